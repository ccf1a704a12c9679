import { describe, expect, test } from 'vitest';
import { parseJson } from '../../server/src/notation/json/parse';
import { valueOfFile } from '../../server/src/notation/parse-file';
import { joinParsed, readBlock } from '../../server/src/notation/read-block';
import { sketchesShape } from '../../server/src/notation/sketch';
import { Document } from '../../server/src/text/document';
import { outline } from '../support/outline';

function read(language, body, annotations = []) {
  const document = new Document('/a.md', body);
  const parsed = joinParsed(
    readBlock({ language, body, bodyStart: 0, annotations }, document, new Map([['size', '3']])),
  );
  return {
    ...parsed,
    messages: parsed.errors.map(({ message }) => message),
    isSketch: sketchesShape(parsed, document),
  };
}

describe('a template directive is an elision', () => {
  test.each([
    ['yaml', 'a:\n  b: 1\n\n{{% part file="c.md" %}}\n', '{a:{b:1},+}'],
    ['yaml', 'a:\n  {{- if .B }}\n  b: 1\n  {{- else }}\n  b: 2\n  {{ end }}\nc: {{ size }}', '{a:{b:2,+},c:3}'],
    ['yaml', 'a: {{ .B | quote }}-c # d\ne:\n  {{ toYaml .F }}\ng: [1, {{ h }}]', '{a:any,e:any,g:[1,any]}'],
    ['yaml', '{% for a in b %}\n- c: "{{ a }}"\n- <%= d %>\n{% endfor %}', '[any,{c:"{{ a }}"},any,any]'],
    ['yaml', 'a: |\n  {{ .B }}\nc: d, {{ .E }}', '{a:"{{ .B }}\\n",c:"d, {{ .E }}"}'],
    ['json', '{ "a": {{ b | json }},\n{% if c %}\n"d": {{ size }},\n{% endif %}\n}', '{a:any,d:3,+}'],
    ['json', '{% raw %}\n{ "a": [{{ b }}, 1], "c": "{{ d }}" }\n{% endraw %}', '{a:[any,1],c:"{{ d }}"}'],
    ['json', '{ "a": 1,\n--8<-- "b.json"\n}', '{a:1,+}'],
    ['yaml', 'a:\n  b: 1\n  [...]\nc: 2\n(...)', '{a:{b:1,+},c:2,+}'],
    ['json', '{ "a": 1, ..., }', '{a:1,+}'],
  ])('%s %j', (language, body, expected) => {
    const { messages, duplicates, root } = read(language, body);
    expect([messages, duplicates, outline(root)]).toEqual([[], [], expected]);
  });

  test.each(['json', 'yaml'])('but %s of nothing else is not read', (language) => {
    expect(read(language, '{{< part "a" >}}\n').sound).toBe(false);
  });

  test.each(['json', 'yaml'])('but under an annotation, a variable in %s must be set', (language) => {
    expect(read(language, '{ "a": {{ sise }} }', [{}]).messages).toEqual([
      expect.stringContaining('"sise" is not set'),
    ]);
  });

  test('but a brace too many is a mistake', () => {
    expect(read('json', '{ "a": {{ "b": 1 }} }').sound).toBe(false);
  });
});

describe("a tool's own YAML tag", () => {
  test('hides its value and no more', () => {
    const { messages, root } = read(
      'yaml',
      '!Stack\na: !Ref b\nc: !reset []\nd: !merge\n  e: &f 1\ng: *f\nh: !!python/name:i',
    );
    expect([messages, outline(root)]).toEqual([[], '{a:any,c:any,d:any,g:1,h:any}']);
  });

  test('leaves a file its value, as .nan does', () => {
    expect(valueOfFile(new Document('/a.yaml', 'a: !Sub b\nc: .nan\nd: 1'))).toEqual({ a: '...', c: '...', d: 1 });
  });
});

test('an alias with no anchor is an elision only in an unannotated block that sets none', () => {
  expect(outline(read('yaml', 'a: *b\nc:\n  <<: *d\n  e: 1').root)).toBe('{a:any,c:{e:1,+}}');
  expect([read('yaml', 'a: &b 1\nc: *d').sound, read('yaml', 'a: *b', [{}]).sound]).toEqual([false, false]);
});

describe('a missing comma', () => {
  test('leaves the values to be checked', () => {
    const { sound, messages, root } = read('json', '{ "a": { "b": 1 }\n"c": [1\n2] }');
    expect([sound, messages.length, outline(root)]).toEqual([true, 2, '{a:{b:1},c:[1,2]}']);
  });

  test('is the one error where the rest cannot be read', () => {
    const { sound, messages } = read('json', '{ "a": "say "b" c", "d": 1 "e": 2 }');
    expect([sound, messages]).toEqual([false, ['a comma is missing before "b"']]);
  });

  test("stops UCP's reading", () => {
    expect(parseJson('{ "a": 1 "b": 2 }', 0, { variables: new Map() }).sound).toBe(false);
  });
});

test.each([
  ['json', '{ "a": <id> }', true],
  ['json', '{ a?: string }', true],
  ['json', '{ "a": "<id>" "b": 1 }', false],
  ['yaml', 'a: "b" | "c"', true],
  ['yaml', 'a: ${ .b }\nc: d: e', false],
  ['yaml', 'a: ${ { b: .c } }', false],
])('whether %s %j sketches a shape', (language, body, expected) => {
  expect(read(language, body)).toMatchObject({
    isSketch: expected,
    errors: expect.arrayContaining([expect.anything()]),
  });
});
