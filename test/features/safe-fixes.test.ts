import { describe, expect, test } from 'vitest';
import { blocksOf, PLACES } from '../support/typed-block';

const text = { type: 'string' };
const box = { type: 'object', required: ['side'], properties: { side: { type: 'integer' }, lid: { type: 'object' } } };
const schema = {
  additionalProperties: false,
  properties: {
    name: text,
    note: text,
    version: { enum: ['1.9', '1.10'] },
    code: { pattern: '^[A-Z]+$', patternErrorMessage: 'Use capitals.' },
    steps: { type: 'array', items: text },
    boxes: { type: 'array', items: box },
    box: { ...box, additionalProperties: false },
  },
};

describe.each(PLACES)('in a YAML fence that is %s', (_, prefix, eol) => {
  const { open, expectFix } = blocksOf(schema, 'yaml', prefix, eol);

  test.each([
    ['Change to "02134"', 'name: 02134', 'name: "02134"'],
    ['Change to "1.10"', 'name: 1.10 # a', 'name: "1.10" # a'],
    ['Change to "1.10"', 'version: 1.10', 'version: "1.10"'],
    ['Change to "True"', 'name: True', 'name: "True"'],
    [
      'Add "side", elided',
      'box:\n  lid:\n    a: |+\n      b\n\nname: c',
      'box:\n  lid:\n    a: |+\n      b\n\n  side: ...\nname: c',
    ],
    ['Move "lid" to "box"', 'box: { side: 1 }\nlid:\n  a: 1.10', 'box: { side: 1, lid: { a: 1.10 } }'],
    ['Put it in a list', 'steps: mix # a', 'steps: [mix] # a'],
    ['Put it in a list', 'steps: &a mix\nname: *a', 'steps: [&a mix]\nname: *a'],
    ['Put it in a list', 'steps: mix, pour', 'steps:\n  - mix, pour'],
    ['Put it in a list', 'steps: |\n  mix\n  pour\nname: a', 'steps:\n  - |\n    mix\n    pour\nname: a'],
    ['Put it in a list', 'boxes:\n  side: 1 # a\n  lid: {}', 'boxes:\n  - side: 1 # a\n    lid: {}'],
  ])('%s: %j', expectFix);

  test.each([
    ['name: echo "a: 1" # b', 'holds a colon and a space needs quotes', `name: 'echo "a: 1"' # b`],
    ['name: {tool} test', 'starts with { is read as an object', 'name: "{tool} test"'],
    ['name: [a] b [c]', 'starts with [ is read as a list', 'name: "[a] b [c]"'],
    ['name: "a" b', 'text follows the closing quote', `name: '"a" b'`],
    ["name: 'it's'", 'text follows the closing quote', `name: "it's"`],
    ["name: ''a b''", 'text follows the closing quote', 'name: "a b"'],
    ['steps:\n  - @a/b', 'starts with @ needs quotes', 'steps:\n  - "@a/b"'],
    ['name: * * * 1 *\nnote: a', 'starts with * needs quotes', 'name: "* * * 1 *"\nnote: a'],
    ['name: >= 1.2', 'starts with > needs quotes', 'name: ">= 1.2"'],
    ['name: *.md', 'if it is text, put it in quotes', 'name: "*.md"'],
    ['steps:\n  - !*.md', 'if it is text, put it in quotes', 'steps:\n  - "!*.md"'],
    ['steps:\n  - echo "a: 1"', 'a colon and a space make a key', `steps:\n  - 'echo "a: 1"'`],
    ['name: {tool}', 'a { starts an object', 'name: "{tool}"'],
    ['name: #fff # a', 'a # starts a comment', 'name: "#fff" # a'],
  ])('%j is told why it needs quotes', async (before, cause, after) => {
    expect((await open(before)).findings).toEqual([expect.stringContaining(cause)]);
    await expectFix('Put the value in quotes', before, after);
  });
});

describe('in YAML', () => {
  const { open } = blocksOf(schema, 'yaml');
  const titles = async (body) => (await (await open(body)).offers()).map(({ title }) => title);

  test('a value that needs quotes leaves the rest checked', async () => {
    const { findings } = await open('name: a: b\nbox: c: d\nnote: 1');
    expect(findings.map((finding) => finding.split(':', 1)[0])).toEqual([
      'example/syntax «a',
      'example/syntax «c',
      'example/invalid «1»',
    ]);
  });

  test.each([
    ['Remove "zzz"', 'zzz: &a b\nname: c', 'zzz: &a b\nname: *a'],
    ['Remove "zzz"', 'note: &a c\nzzz: &a b\nname: d', 'note: &a c\nzzz: &a b\nname: *a'],
    ['Remove "zzz"', 'note: |\n  a\nzzz: 1\n\nname: b', 'note: |+\n  a\nzzz: 1\n\nname: b'],
    ['Elide this value', '§box: { side: &a 1 }', '§box: { side: &a 1 }\nboxes: [{ side: *a }]'],
    ['Put it in a list', 'steps: a', 'steps: 1'],
  ])('%s is offered in %j, but not in %j', async (title, harmless, harmful) => {
    expect(await titles(harmless)).toContain(title);
    expect(await titles(harmful)).not.toContain(title);
  });

  test("a pattern is told in its schema's words", async () => {
    expect((await open('code: a')).findings).toEqual([
      'example/invalid «a»: "code" does not fit its pattern: Use capitals.',
    ]);
  });
});

test.each([
  ['Change to "1.10"', '{ "name": 1.10 }', '{ "name": "1.10" }'],
  ['Change to "12345678901234567890"', '{ "name": 12345678901234567890 }', '{ "name": "12345678901234567890" }'],
  ['Put it in a list', '{ "boxes": { "side": 1 } }', '{ "boxes": [{ "side": 1 }] }'],
])('in JSON, %s: %j', blocksOf(schema, 'json').expectFix);
