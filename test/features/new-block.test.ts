import { describe, expect, test } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { lenses } from '../../server/src/features/decorations';
import { folds } from '../../server/src/features/folding';
import { lineBreakIn } from '../../server/src/features/spare-enter';
import { markupFor } from '../../server/src/lsp/markup';
import { Document } from '../../server/src/text/document';
import { completionsAt, hoverAt } from '../support/checks';
import { fixture } from '../support/fixture';
import { withSchemas } from '../support/lending-library';

const text = { type: 'string' };
const call = (method) => ({ required: ['jsonrpc', 'method'], properties: { jsonrpc: { const: '2.0' }, method } });
const SCHEMAS = {
  'kiln/firing': {
    type: 'object',
    required: ['kiln', 'cone'],
    properties: {
      old: { deprecationMessage: 'Use `cone`.' },
      kiln: { ...text, markdownDescription: 'The **big** one' },
      cone: { enum: ['low', 'high'], enumDescriptions: ['For earthenware', 'For porcelain'] },
      ramp: { defaultSnippets: [{ label: 'Slow', body: { name: '${1:slow} \\$', rate: '^${2:60}', again: '$1' } }] },
    },
  },
  'kiln/repair': { type: 'object', required: ['kiln', 'fault'], properties: { kiln: text, fault: text } },
  rpc: { $defs: { Light: call({ const: 'kiln/light' }), Vent: call({ const: 'kiln/vent' }) } },
};
const inferring = withSchemas(SCHEMAS, { '/specimen.json': { unannotated: 'infer' } });
const demanding = withSchemas(SCHEMAS);
const fence = (body, language = 'json') => `~~~${language}\n${body}\n~~~\n`;
const firing = (body, language?) => `<!-- specimen:example schema=kiln/firing -->\n${fence(body, language)}`;

describe('an empty fence', () => {
  test("offers the project's schemas and methods before the messages that any project has", async () => {
    const { labels, accept } = await completionsAt(fence('$0'), inferring);
    expect(labels.slice(0, 4).sort()).toEqual([
      'kiln/firing',
      'kiln/light · Light in rpc',
      'kiln/repair',
      'kiln/vent · Vent in rpc',
    ]);
    expect(labels).toContain('uai.error.v1');
    expect(accept('kiln/firing')).toBe(fence('{\n  "kiln": "kiln_1",\n  "cone": "low"\n}'));
  });

  test('offers first what its heading names', async () => {
    expect((await completionsAt(`# After a firing\n\n${fence('$0')}`, inferring)).labels[0]).toBe('kiln/firing');
  });

  test('is filled in its own notation', async () => {
    const { accept } = await completionsAt(fence('$0', 'yaml'), inferring);
    expect(accept('kiln/firing')).toBe(fence('kiln: kiln_1\ncone: low', 'yaml'));
  });

  test('gets the annotation that its project demands', async () => {
    const { accept } = await completionsAt(fence('$0'), demanding);
    expect(accept('kiln/firing')).toBe(firing('{\n  "kiln": "kiln_1",\n  "cone": "low"\n}'));
  });
});

test('the opening line of an inferred block says why, in Markdown or plain text', async () => {
  const said = await hoverAt('~~~js$0on\n{ "kiln": "a", "cone": "low" }\n~~~', inferring);
  expect(said).toMatch(/^\*\*Read as kiln\/firing.*\n\n```text\n[^]*schema=kiln\/firing[^]*```$/);
  expect(markupFor([], said).value).toMatch(/^Read as kiln\/firing[^`]*schema=kiln\/firing[^`]*$/);
});

describe('a half-typed block', () => {
  test.each([
    ['{ "kiln": "a", "$0" }', ['cone', 'fault', 'old', 'ramp']],
    ['{ "kiln": "a", "cone": "low", "$0" }', ['old', 'ramp']],
    ['{\n"jsonrpc": "2.0",\n"method": "$0\n}', ['"kiln/light"', '"kiln/vent"']],
    ['{ "jsonrpc": "2.0", "method": "kiln/light$0" }', ['"kiln/light"', '"kiln/vent"']],
  ])('%j is completed from every schema that it may be', async (body, expected) => {
    expect((await completionsAt(fence(body), inferring)).labels.sort()).toEqual(expected);
  });

  test('keeps its lens', async () => {
    const { workspace } = fixture('', inferring);
    const titleOf = async (body) => (await lenses(workspace, new Document('/docs/a.md', fence(body))))[0]?.title;
    expect(await titleOf('{ "tabs": 1 }')).toBeUndefined();
    const title = await titleOf('{ "kiln": "a", "cone": "low" }');
    expect(title).toMatch(/^Read as kiln\/firing/);
    expect(await titleOf('{ "x "kiln": "a", "cone": "low" }')).toBe(title);
    expect(await titleOf('{ "tabs": 1 }')).toBe('No schema plainly matches');
  });
});

test.each([
  ['<!-- specimen:example schema=firing$0 -->', 'kiln/firing', 'kiln/firing'],
  ['<!-- specimen:example schema=kiln/firing$0 -->', 'kiln/firing', 'kiln/firing'],
  ['<!-- specimen:example schema=$0', 'kiln/firing', 'firing kiln/firin'],
  ['<!-- specimen:example schema=rpc def$0', 'def', 'def'],
])('in %s, %s matches to its last letter, and no line break comes first', async (line, label, filterText) => {
  const { workspace, document, offset } = fixture(`${line}\n${fence('{}')}`, demanding);
  const items = await complete(workspace, document, offset);
  expect(items.find((item) => item.label === label).filterText).toBe(filterText);
  expect(lineBreakIn(document, offset, items)).toEqual([]);
});

test('objects and lists fold, with their closing brackets in sight', async () => {
  const page = firing('{\n"a": [\n1\n],\n"b": {\n}\n}') + firing('a:\n  b: 1\n  c: 2\nd: 3', 'yaml');
  const { workspace, document } = fixture(page, demanding);
  expect((await folds(workspace, document)).map(Object.values)).toEqual([
    [2, 7],
    [3, 4],
    [12, 14],
  ]);
  expect(await folds(workspace, workspace.files.document('/schemas/rpc.json'))).toEqual([]);
});

describe("VS Code's keywords", () => {
  test.each([
    ['{ "ki$0ln": "a" }', 'The **big** one'],
    ['{ "cone": "hi$0gh" }', '`"high"`: For porcelain'],
    ['{ "o$0ld": 1 }', 'Deprecated: Use `cone`.'],
  ])('show in the hover on %s', async (body, said) => {
    expect(await hoverAt(firing(body), demanding)).toContain(said);
  });

  test('describe values, and put a deprecated field last', async () => {
    const values = await completionsAt(firing('{ "cone": "$0" }'), demanding);
    expect(values.items.map(({ markdown }) => markdown)).toEqual(['For earthenware', 'For porcelain']);
    const keys = await completionsAt(firing('{ "$0" }'), demanding);
    expect(keys.items.at(-1)).toMatchObject({ label: 'old', isDeprecated: true });
  });

  test.each([
    ['json', '{ "ramp": $0 }', '{ "name": "slow $", "rate": 60, "again": "" }'],
    ['toml', 'ramp = $0', '{ name = "slow $", rate = 60, again = "" }'],
  ])('give a snippet in %s, with its stops', async (language, body, written) => {
    const [{ label, text, stops }] = (await completionsAt(firing(body, language), demanding)).items;
    expect([label, text]).toEqual(['Slow', written]);
    expect(stops.map(({ order, start, end }) => `${order} ${text.slice(start, end)}`)).toEqual([
      '1 slow',
      '2 60',
      '1 ',
    ]);
  });

  test.each([
    ['![x](https://example.com/a.png)', '\\![x](https://example.com/a.png)'],
    ['[run](command:a.b) <b>$(bug)', '\\[run\\](command:a.b) \\<b\\>\\$(bug)'],
    ['- `a`\n\n~~~json\n"```"\n~~~', '- `a`\n\n````json\n"```"\n````'],
  ])('a description %j can load and run nothing', async (markdownDescription, shown) => {
    const options = withSchemas({ 'kiln/firing': { properties: { kiln: { markdownDescription } } } });
    expect(await hoverAt(firing('{ "ki$0ln": 1 }'), options)).toContain(`\n\n${shown}\n\n`);
  });
});
