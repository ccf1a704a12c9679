import { describe, expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { complete } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { definition } from '../../server/src/features/navigation';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';

const text = { type: 'string' };
const bed = {
  type: 'object',
  required: ['crop'],
  additionalProperties: false,
  properties: {
    crop: { enum: ['kale', 'leek', 'no'], description: 'What grows there.' },
    rows: { type: 'integer' },
    tags: { type: 'array', items: { enum: ['dry', 'wet'] } },
  },
};
const files = {
  '/specimen.json': { schemaBase: 'schemas' },
  '/schemas/plot.json': {
    type: 'object',
    required: ['name', 'main'],
    additionalProperties: false,
    properties: { name: text, note: text, main: bed, beds: { type: 'array', items: bed } },
  },
};

const PLACES = [
  ['plain', '', '\n'],
  ['indented, with CRLF', '    ', '\r\n'],
  ['quoted', '> ', '\n'],
];

describe.each(PLACES)('in a YAML fence that is %s', (_, prefix, eol) => {
  const page = (yaml: string, attributes = '') =>
    `<!-- specimen:example schema=plot${attributes} -->\n\`\`\`yaml\n${yaml}\n\`\`\`\n`
      .replace(/^(?=[^])/gm, prefix)
      .replaceAll('\n', eol);

  /** `§` is the cursor. */
  async function open(yaml: string, attributes = '') {
    const marked = page(yaml, attributes);
    const found = await findingsOf(marked.replace('§', ''), { files });
    return { ...found, offset: marked.includes('§') ? marked.indexOf('§') : found.diagnostics[0]?.start };
  }

  test.each([
    [
      'Rename to "rows"',
      "name: a\nmain:\n  crop: kale\n  'rosw': 1 # b",
      "name: a\nmain:\n  crop: kale\n  'rows': 1 # b",
    ],
    ['Change to "kale"', 'name: a\nmain: { crop: kael } # b', 'name: a\nmain: { crop: kale } # b'],
    ['Change to "no"', 'name: a\nmain:\n  crop: # b', 'name: a\nmain:\n  crop: "no" # b'],
    ['Change to "12"', 'name: &n 12\nmain: ...', 'name: &n "12"\nmain: ...'],
    ['Add "name", elided', 'main:\n  crop: kale # b\n  # c\n# d', 'main:\n  crop: kale # b\n  # c\nname: ...\n# d'],
    ['Add "crop" with a real value', 'main:\n  rows: 1\nname: a', 'main:\n  rows: 1\n  crop: kale\nname: a'],
    [
      'Add "main" with a real value',
      'name: |\n  a\nbeds:\n    - crop: leek',
      'name: |\n  a\nbeds:\n    - crop: leek\nmain:\n    crop: kale',
    ],
    ['Add "crop", elided', 'name: a\nmain: ...\nbeds:\n- rows: 1', 'name: a\nmain: ...\nbeds:\n- rows: 1\n  crop: ...'],
    ['Add "main" with a real value', '{\n  name: a # b\n}', '{\n  name: a, # b\n  main: { crop: kale }\n}'],
    [
      'Add "crop", elided',
      'name: a\nmain: &m { rows: 1 }\nbeds: [*m]',
      'name: a\nmain: &m { rows: 1, crop: ... }\nbeds: [*m]',
    ],
    ['Remove "zzz"', 'name: a\n# b\nzzz:\n  - 1\nmain: ...', 'name: a\n# b\nmain: ...'],
    ['Remove "zzz"', 'name: a\nzzz: 1 # b\nmain: ...', 'name: a\n# b\nmain: ...'],
    ['Remove "zzz"', 'name: a\nmain: ...\nbeds:\n- zzz: 1\n  crop: kale', 'name: a\nmain: ...\nbeds:\n- crop: kale'],
    ['Remove "zzz"', '{ name: a, zzz: 1, main: ... }', '{ name: a, main: ... }'],
    [
      'Move "note" to the example',
      'name: a\nmain:\n  crop: kale\n  note: |\n    b\n    c',
      'name: a\nmain:\n  crop: kale\nnote: |\n  b\n  c',
    ],
    [
      'Move "tags" to "main"',
      'name: a\nmain:\n  crop: kale\ntags:\n  - dry # b\n  - wet',
      'name: a\nmain:\n  crop: kale\n  tags:\n    - dry # b\n    - wet',
    ],
    [
      'Move "tags" to "main"',
      'name: a\nmain: { crop: kale }\ntags:\n  - dry',
      'name: a\nmain: { crop: kale, tags: [dry] }',
    ],
    ['Elide this value', 'name: a\n§main: # b\n  crop: kale\nnote: c', 'name: a\nmain: { ... } # b\nnote: c'],
    ['Elide this value', 'name: §a # b\nmain: ...', 'name: ... # b\nmain: ...'],
    ['Fill in this elision', 'name: a\nmain: §{ ... } # b', 'name: a\nmain: # b\n  crop: kale'],
    ['Fill in this elision', 'name: a\nmain:\n  §...', 'name: a\nmain:\n  crop: kale'],
    ['Change to { ... }', 'name: a\nmain: [...]', 'name: a\nmain: { ... }'],
    ['Use three dots', 'name: a\nmain: …', 'name: a\nmain: ...'],
    ['Write a valid example', '', 'name: name_1\nmain:\n  crop: kale'],
  ])('%s: %j', async (title, before, after) => {
    const { workspace, document, offset } = await open(before);
    const offered = await actions(workspace, document, { start: offset, end: offset });
    expect(offered.map((action) => action.title)).toContain(title);
    expect(applyEdits(document.text, offered.find((action) => action.title === title).edits)).toBe(page(after));
  });

  test.each([
    ['name: a\n§', 'main,note,beds', 'main', 'name: a\nmain:\n  '],
    ['name: a\nno§\nmain: ...', 'note,beds', 'note', 'name: a\nnote: \nmain: ...'],
    ['main:\n  cr§', 'crop,rows,tags', 'crop', 'main:\n  crop: '],
    ['main:\n  crop: kale\n  §\nname: a', 'rows,tags', 'tags', 'main:\n  crop: kale\n  tags:\n    - \nname: a'],
    ['beds:\n- §', 'crop,rows,tags', 'rows', 'beds:\n- rows: '],
    ['na§m: a\nmain: ...', 'name,note,beds', 'name', 'name: a\nmain: ...'],
    ['main:\n  crop: §', 'kale,leek,"no",...', 'leek', 'main:\n  crop: leek'],
    ['main:\n  crop:§', 'kale,leek,"no",...', 'leek', 'main:\n  crop: leek'],
    ['main:\n  crop: l§x # a', 'kale,leek,"no"', 'leek', 'main:\n  crop: leek # a'],
    ['main:\n  crop: "l§\nname: a', '"kale","leek","no"', '"leek"', 'main:\n  crop: "leek"\nname: a'],
    ['main:\n  tags:\n  - §', 'dry,wet', 'wet', 'main:\n  tags:\n  - wet'],
    ['main: { crop: kale, § }', 'rows,tags', 'tags', 'main: { crop: kale, tags: [] }'],
    ['main: { tags: [dry, §', 'dry,wet', 'wet', 'main: { tags: [dry, wet'],
    ['name: "a\nmain:\n  ro§', 'crop,rows,tags', 'rows', 'name: "a\nmain:\n  rows: '],
    ['§', 'plot example,name,main,note,beds', 'plot example', 'name: name_1\nmain:\n  crop: kale'],
  ])('completes %j', async (before, labels, label, after) => {
    const { workspace, document, offset } = await open(before);
    const items = await complete(workspace, document, offset);
    expect(items.map((item) => item.label).join()).toBe(labels);
    expect(applyEdits(document.text, [items.find((item) => item.label === label)])).toBe(page(after));
  });

  test.each([
    ['main:§', ':', 0],
    ['main: §', ' ', 0],
    ['name: §', ' ', 0],
    ['name: a §', ' ', 0],
    ['main:\n  crop: §', ' ', 3],
    ['main:\n  # crop: §', undefined, 0],
    ['note: |\n  a\n  §\n  b', undefined, 0],
  ])('opens a list at %j only if there is something to choose', async (yaml, trigger, count) => {
    const { workspace, document, offset } = await open(yaml);
    expect(await complete(workspace, document, offset, trigger)).toHaveLength(count);
  });

  test('hover and navigation reach the schema', async () => {
    const { workspace, document, offset } = await open('name: a\n---\nbeds:\n- cr§op: kale');
    const shown = await hover(workspace, document, offset);
    expect([document.slice(shown), shown.markdown]).toEqual(['crop', expect.stringContaining('What grows there')]);
    const [place] = await definition(workspace, document, offset);
    expect(workspace.files.document(place.path).slice(place)).toBe('"crop"');
  });

  test.each([
    ['main: &m { crop: kale, rows: x }\nbeds: [*m, *m, *m, *m, *m]', 'x'],
    ['main: &m { rows: 1 }\nbeds: [*m, *m, *m, *m, *m]', 'main'],
    ['main: &m { crop: kale, zzz: 1 }\nbeds: [{ <<: *m }, { <<: *m, rows: 1 }]', 'zzz'],
    ['main: { crop: &c oats }\nbeds: [{ crop: *c }, { crop: *c }]', 'oats'],
    ['note: &c oats\nmain: { crop: *c }', '*c'],
    ['main: ...\nbeds:\n- rows: 1', '-'],
    ['main: ...\nnote:', 'note'],
    ['main:\n  - 1', '- 1'],
  ])('%j has one mistake, on %j', async (yaml, at) => {
    const { document, diagnostics } = await open(`name: a\n${yaml}`);
    expect(diagnostics.map((diagnostic) => document.slice(diagnostic))).toEqual([at]);
  });

  test('an excerpt is checked with what it merges', async () => {
    const { findings } = await open('main:\n  <<: { rows: x }', ' partial');
    expect(findings).toEqual(['example/invalid «x»: "rows" must be an integer, not a string']);
  });
});

describe('in a YAML file', () => {
  const DRAFT_7 = '$schema: http://json-schema.org/draft-07/schema#\n';
  const api = (example: string) =>
    `openapi: 3.1.0\ninfo: { title: Plots, version: '1' }\ncomponents:\n  schemas:\n    Bed:\n      required: [crop]\n      properties:\n        crop: { enum: [kale, leek] }\n        rows: { type: integer }\n      examples:\n${example}`;

  test.each([
    ['Change to "required"', "type: object\n'requierd': [a] # b\n", "type: object\n'required': [a] # b\n"],
    [
      'Move "$ref" into "allOf"',
      `${DRAFT_7}properties:\n  a:\n    $ref: plot.json # b\n    minProperties: 3\n`,
      `${DRAFT_7}properties:\n  a:\n    allOf:\n      - $ref: plot.json # b\n    minProperties: 3\n`,
    ],
    [
      'Move "$ref" into "allOf"',
      `${DRAFT_7}items: { $ref: plot.json, minProperties: 3 }\n`,
      `${DRAFT_7}items: { allOf: [{ $ref: plot.json }], minProperties: 3 }\n`,
    ],
    [
      'Add "crop" with a real value',
      api('        - rows: 1 # a\n'),
      api('        - rows: 1 # a\n          crop: kale\n'),
    ],
  ])('%s', async (title, before, after) => {
    const { workspace, document, diagnostics } = await findingsOf(before, { files }, '/schemas/a.yaml');
    const offered = await actions(workspace, document, diagnostics[0]);
    expect(applyEdits(before, offered.find((action) => action.title === title).edits)).toBe(after);
  });

  test('a mistake in an anchor that several examples use is told once', async () => {
    const examples =
      '        - &a { crop: oats }\n        - *a\n        - <<: *a\n        - &b { rows: 1 }\n        - *b\n';
    const { document, diagnostics } = await findingsOf(api(examples), { files }, '/api.yaml');
    expect(diagnostics.map((diagnostic) => document.slice(diagnostic))).toEqual(['oats', '{']);
  });

  test.each([
    ['        - crop: kale\n          ro', 'rows'],
    ['        - crop: ', 'kale,leek'],
  ])('an example is completed at %j', async (typed, labels) => {
    const { workspace, document } = await findingsOf(`${api(typed)}\n`, { files }, '/api.yaml');
    const items = await complete(workspace, document, api(typed).length);
    expect(items.map(({ label }) => label).join()).toBe(labels);
  });
});
