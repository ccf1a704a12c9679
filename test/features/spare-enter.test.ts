import { expect, test } from 'vitest';
import { complete } from '../../server/src/features/completion';
import { lineBreakIn } from '../../server/src/features/spare-enter';
import { TRIGGER_CHARACTERS } from '../../server/src/features/triggers';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { completionsAt } from '../support/checks';
import { fixture } from '../support/fixture';
import { withSchemas } from '../support/lending-library';

const lamp = {
  type: 'object',
  properties: {
    colour: { enum: ['red', 'reddish', 'dark_red', 'rendered', 'x'] },
    name: { type: 'string', examples: ['Annabel'] },
    watts: { type: 'integer', default: 100 },
    level: { enum: [1, 10, 100] },
    lit: { type: 'boolean' },
    tags: { type: 'array', items: { type: 'string' }, examples: [['hall']] },
    socket: { const: { pins: 2 } },
    parts: { type: 'array', items: { $ref: '#' } },
  },
};
const answers = { responses: { 200: { description: 'Done' } } };
const query = [
  { name: 'lit', in: 'query', schema: { type: 'boolean' } },
  { name: 'owner', in: 'query', schema: { type: 'string', examples: ['annabel'] } },
];
const api = {
  openapi: '3.1.0',
  info: { title: 'Lamps', version: '1' },
  paths: {
    '/lamps': { get: { ...answers, parameters: query } },
    '/lamps/spare': { get: answers },
    '/lamps/{number}': { get: answers },
  },
};
const options = withSchemas({ lamp, lamp_shade: lamp }, { '/specimen.json': { apis: 'api' }, '/api/lamps.json': api });

function isMatched(filter, typed) {
  const letters = Array.from(typed, (letter: string) => letter.replace(/\W/, '\\$&'));
  const wordStart = /^[a-z]/i.test(typed) ? '(?<![a-z])' : '';
  return new RegExp(wordStart + letters.join('.*'), 'i').test(filter);
}

/** Types as into VS Code, where a list stays open while any item matches, and gives the lines whose Enter it would take. */
async function linesThatLoseEnter(path, text, opensOnLetters, after = text.startsWith('~~~http') ? '\n~~~\n' : '\n') {
  const { workspace } = fixture('//- /unused.txt\n', options);
  const lost = [];
  let [list, opened] = [[], 0];
  for (let offset = 1; offset <= text.length; offset++) {
    const [key, typed] = [text[offset - 1], text.slice(0, offset)];
    if (key === '\n') {
      if (list.length > 0 && list[0].label !== '↵') lost.push(`${typed.split('\n').at(-2)} → ${list[0].label}`);
      list = [];
      continue;
    }
    const trigger = TRIGGER_CHARACTERS.includes(key) ? key : undefined;
    if (trigger || (opensOnLetters && list.length === 0 && /\w/.test(key))) {
      const document = new Document(path, typed + after);
      const found = await complete(workspace, document, offset, trigger);
      list = [...lineBreakIn(document, offset, found, trigger), ...found];
    }
    list = list.filter((item) => isMatched(item.filterText ?? item.label, typed.slice(item.start)));
    if (list.length > 0) opened++;
  }
  expect(opened).toBeGreaterThan(0);
  return lost;
}

const block = (language, body) => `<!-- specimen:example schema=lamp -->\n~~~${language}\n${body}\n~~~\n`;
const JSON_VALUES = ['"red"', '"Ann"', '1', '10', 'true', '...', '"..."', '[\n]', '{\n}', '\n1'];
const YAML_VALUES = ['red', 'reddish', 'x', 'Ann', '1', '10', 'true', '.', '...', '"red"', '', '[\n  ]'];
const each = (values, write) => Object.keys(lamp.properties).flatMap((key) => values.map((value) => write(key, value)));

test.each([false, true])(
  'Enter gives a line break after any value (lists open on letters: %s)',
  async (onLetters) => {
    const blocks = [
      ...each(JSON_VALUES, (key, value) => block('json', `{\n  "${key}": ${value}\n}`)),
      ...each(YAML_VALUES, (key, value) => block('yaml', `${key}: ${value}`)),
      block('yaml', 'parts:\n  - \n    lit: true\n  - colour: red\n    tags:\n      - hall'),
    ];
    for (const text of blocks) expect(await linesThatLoseEnter('/docs/a.md', text, onLetters)).toEqual([]);
  },
  60_000,
);

test.each([
  ['/docs/a.md', '<!--\n-->\n\n<!-- \n-->\n\n<!-- specimen:example\n\n<!-- specimen:example schema=lamp\n'],
  ['/docs/a.mdx', '{/*\n*/}\n\n{/* specimen:example schema=lamp op=read */}\n~~~json\n{\n}\n~~~\n'],
  ['/docs/a.md', '~~~json\n{\n}\n~~~\n\n<!-- ucp:example skip reason="why" -->\n'],
  ...['/', '/lamps', '/lamps/', '/lamps/b', '/lamps/{number}', '/lamps?lit', '/lamps?lit=true', '/lamps?owner=ann'].map(
    (target) => ['/docs/a.md', `~~~http\n  \nGET ${target}\n\nHTTP/1.1 200\n\nHTTP/1.1 200 OK\n~~~\n`],
  ),
])('Enter gives a line break in %s: %j', async (path, text) => {
  for (const onLetters of [false, true]) expect(await linesThatLoseEnter(path, text, onLetters)).toEqual([]);
});

test.each([
  ['/docs/a.md', block('json', '{\n  "lit": true,\n  "level": 1\n}')],
  ['/docs/a.md', block('yaml', 'colour: red\ntags:\n  - hall')],
  ['/docs/a.mdx', '{/* specimen:example schema=lamp */}\n```yaml\ncolour: red\n```\n'],
])('Enter gives a line break at the very end of %s: %j', async (path, text) => {
  for (const onLetters of [false, true]) expect(await linesThatLoseEnter(path, text, onLetters, '')).toEqual([]);
});

test.each(['```', '```json', '> ```yaml'])('nothing is offered on the opening line %s', async (line) => {
  const page = `${line.startsWith('>') ? '> ' : ''}<!-- specimen:example schema=lamp -->\n${line}`;
  const { workspace } = fixture('//- /unused.txt\n', options);
  expect(await complete(workspace, new Document('/docs/a.md', page), page.length)).toEqual([]);
});

test('a value that is only begun is still completed by Enter', async () => {
  expect(await linesThatLoseEnter('/docs/a.md', block('yaml', 'colour: dar'), false)).toEqual([
    'colour: dar → dark_red',
  ]);
});

test.each([
  ['json', '{ "parts": .$0 }', '[ ... ]', '{ "parts": [ ... ] }'],
  ['json', '{\n  "name": ..$0\n}', '"..."', '{\n  "name": "..."\n}'],
  ['yaml', 'name: .$0', '...', 'name: ...'],
])('a dot brings up the elision in %s: %j', async (language, before, label, after) => {
  const { accept } = await completionsAt(block(language, before), { ...options, trigger: '.' });
  expect(accept(label)).toBe(block(language, after));
});

test('the comment is offered at the colon in its name', async () => {
  const { labels } = await completionsAt('<!-- specimen:$0', { ...options, trigger: ':' });
  expect(labels).toEqual(['specimen:example', 'specimen:example skip']);
});

test('the line break keeps what is typed, the indentation and the line ending', async () => {
  const { workspace, document, offset } = fixture(block('yaml', 'parts:\n  - name: .$0'), { ...options, eol: '\r\n' });
  const edits = lineBreakIn(document, offset, await complete(workspace, document, offset, '.'), '.');
  expect(applyEdits(document.text, edits)).toContain('  - name: .\r\n  \r\n~~~');
});

test('a space opens no list once a value follows it', async () => {
  expect((await completionsAt(block('yaml', 'tags: $0.'), { ...options, trigger: ' ' })).labels).toEqual([]);
});

test("no line break stands before the comment at its name's colon", async () => {
  const { workspace, document, offset } = fixture('<!-- specimen:$0', options);
  expect(lineBreakIn(document, offset, await complete(workspace, document, offset, ':'), ':')).toEqual([]);
});
