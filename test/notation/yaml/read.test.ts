import { describe, expect, test } from 'vitest';
import { descendantsOf } from '../../../server/src/notation/tree';
import { valueOf } from '../../../server/src/notation/value';
import { parseYaml, parseYamlDocuments } from '../../../server/src/notation/yaml/parse';
import { outline } from '../../support/outline';

const FENCE = {
  variables: new Map([
    ['size', '3'],
    ['host', 'a.example'],
  ]),
};

describe('values', () => {
  test.each([
    ['[no, 2026-01-15, 0x1f, 1e3, ~, True, "1", 1_000]', ['no', '2026-01-15', 31, 1000, null, true, '1', '1_000']],
    ['200: a\n1.0: b\n? c\n: d\ne:', { 200: 'a', '1.0': 'b', c: 'd', e: null }],
    ['a: !!str 1\nb: !!int "2"', { a: '1', b: 2 }],
    ['a: |\n  one\n  ...\nb: >-\n  two\n  three\n', { a: 'one\n...\n', b: 'two three' }],
    ['a: &x [1]\nb: *x', { a: [1], b: [1] }],
    [
      '- &x { a: 1, b: 1 }\n- &y { b: 2, c: 2 }\n- a: 3\n  <<: [*x, *y]',
      [
        { a: 1, b: 1 },
        { b: 2, c: 2 },
        { a: 3, b: 1, c: 2 },
      ],
    ],
    ['"<<": 1', { '<<': 1 }],
    ['a: [\n  "b #c", # d\n]\ne: {\n  f: 1\n}', { a: ['b #c'], e: { f: 1 } }],
    ['a: ...\nb: "{{ size }}"', { a: '...', b: '{{ size }}' }],
    ['%YAML 1.2\n---\na: 1\n...\n', { a: 1 }],
  ])('%j in a file', (text, value) => {
    const { root, errors, hasElision } = parseYaml(text);
    expect({ errors, hasElision, value: valueOf(root) }).toEqual({ errors: [], hasElision: false, value });
  });

  test('a name that objects inherit is a name like any other', () => {
    expect(JSON.stringify(valueOf(parseYaml('__proto__: 1').root))).toBe('{"__proto__":1}');
  });

  test('variables expand in a fence', () => {
    const { root } = parseYaml('a: {{ size }}\nb: "{{ size }}"\nc: {{ host }}/x\nd: [{{host}}]', 0, FENCE);
    expect(valueOf(root)).toEqual({ a: 3, b: '3', c: 'a.example/x', d: ['a.example'] });
  });

  test.each(['', '  ', '\t'])('each document of a stream is read alone, behind a margin of %j', (margin) => {
    const text = '---\na: 1\n...\n---\nb: [\n---\n# none\n---\nc: 3\n'.replace(/^(?=.)/gm, margin);
    const documents = parseYamlDocuments(text, 0, FENCE);
    expect(documents.map(({ sound }) => sound)).toEqual([true, false, true]);
    expect(documents[0].hasElision).toBe(false);
    expect(text.slice(documents[2].root.start, documents[2].root.end)).toBe('c: 3');
  });
});

test('ranges take in quotes, brackets and headers, and leave out anchors and comments', () => {
  const text = "a: &x 'b' # c\r\nd: { e: [1, ] } # }\r\nf: |-\r\n  g\r\n\r\nh:\r\n- *x\r\n# i\r\n";
  const nodes = descendantsOf(parseYaml(text, 5).root).slice(1);
  expect(nodes.map(({ start, end }) => text.slice(start - 5, end - 5))).toEqual([
    "'b'",
    '{ e: [1, ] }',
    '[1, ]',
    '1',
    '|-\r\n  g',
    '- *x',
    '*x',
  ]);
});

describe('dots in a fence', () => {
  test.each([
    ['a: ...\nb: "..."\nc: { ... }\nd: [...]', '{a:any,b:any,c:object,d:array}'],
    ['a: "\\u002e\\u002e\\u002e"', '{a:"..."}'],
    ['a:\n  ...\nb: # ...\nc:\n  # ... more', '{a:any,b:any,c:any}'],
    ['a: 1\n...', '{a:1,+}'],
    ['a: 1\n... more fields # b', '{a:1,+}'],
    ['---\ra: 1\r... # the end\r# b\r', '{a:1}'],
    ['a: 1\n"...": "..."', '{a:1,+}'],
    ['...\na: 1', '{a:1,+}'],
    ['---\na: 1\n...\n', '{a:1}'],
    ['---\na:\n  b: 1\n  ...\n', '{a:{b:1,+}}'],
    ['a:\n  b: 1\n...\nc: 2', '{a:{b:1},c:2,+}'],
    ['a:\n  ...\n  b: 1\nc: 2', '{a:{b:1,+},c:2}'],
    ['a:\n  b: 1 # ... and so on\nc: 2', '{a:{b:1,+},c:2}'],
    ['- 1\n- ...\n- a: 1\n  ...\n...\n- 2', '[1,any,{a:1,+},any,2]'],
    ['- ...\n  a: 1', '[{a:1,+}]'],
    ['a: { b: 1, ... }\nc: {\n  ...\n  d: 1\n }', '{a:{b:1,+},c:{d:1,+}}'],
    ['a: {\n  ...\n}\nb: [\n  ...\n]', '{a:object,b:array}'],
    ['a: "b # ..."\nc: |\n  # ...\n  ...\nd: 1 # so ...', '{a:"b # ...",c:"# ...\\n...\\n",d:1}'],
    ['a: &x\n  b: 1\n  ...\nc: *x\nd:\n  <<: *x', '{a:{b:1,+},c:{b:1,+},d:{b:1,+}}'],
    ['...', 'any'],
  ])('%j', (text, expected) => {
    const { root, errors } = parseYaml(text, 0, FENCE);
    expect([errors, outline(root)]).toEqual([[], expected]);
  });
});

describe('mistakes', () => {
  test.each([
    ['a: 1\nb\nc: 2', 'b', 'a colon and a space are missing after this key'],
    ['a: "b\nc: 2\nd: 3', 'a: "b', 'this string is not closed'],
    ['a: [1,\nc: 2', 'a: [1,', 'a bracket on this line is not closed, or what it holds is not indented'],
    ['a:b\nc: 2', 'a:b', 'a colon and a space are missing after this key'],
    ['a:\n\u00a0b: 1\nc: 2', '\u00a0b', 'a non-breaking space does not indent YAML; use plain spaces'],
    [
      'a: "C:\\data"\nc: 2',
      'a: "C:\\data"',
      'in double quotes a backslash starts an escape; write it as \\\\, or use single quotes',
    ],
    ['c: 2\n…', '…', 'the single ellipsis character (…) does not elide; use three dots'],
    ['a:\n\tb: 1\nc: 2', 'b: 1', 'YAML is indented with spaces, not tabs'],
    ['a:\n    b: 1\n  d: 1\nc: 2', 'd: 1', 'this line does not line up with the fields or items around it'],
    ['a: *.md\nc: 2', '*.md', 'there is no anchor "&.md" before this alias; if it is text, put it in quotes'],
    ['a: &x [*x]\nc: 2', '*x', 'this alias stands within its own anchor, so the value has no end'],
    ['a: !*.md b\nc: 2', 'b', '"!*.md" is read as a tag, and does not fit this value; if it is text, put it in quotes'],
    ['<<: 1\nc: 2', '<<', '"<<" merges an object, or a list of objects'],
    ['[a]: 1\nc: 2', '[a]', 'a key must be text; put this one in quotes'],
    ['a: {{ b }}\nc: 2', '{{ b }}', 'the variable "b" is not set; add it to "variables" in specimen.json'],
    ['c: 2\n---\nd: 1', 'd', 'a second YAML document starts here; only one is read'],
  ])('%j is told once, and the rest is still read', (text, at, message) => {
    const { errors, sound, root } = parseYaml(text, 0, FENCE);
    expect(errors.map((error) => [text.slice(error.start, error.end), error.message])).toEqual([[at, message]]);
    expect(sound).toBe(false);
    expect(valueOf(root)).toMatchObject({ c: 2 });
  });
});

describe('limits', () => {
  test('aliases that multiply are refused', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `- &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
    const { limit, sound } = parseYaml(['- &a0 x', ...levels].join('\n'));
    expect([sound, limit.message]).toEqual([false, expect.stringMatching(/whose aliases stand for over \d+ values/)]);
  });

  test('aliases may stand for more in a longer text, up to a point', () => {
    const repeated = (items, uses, padding) =>
      parseYaml(`- &a [${Array(items).fill(1)}]\n- [${Array(uses).fill('*a')}]\n${'#'.repeat(padding)}`);
    expect(repeated(20, 20, 0).sound).toBe(true);
    expect(repeated(100, 100, 0).limit.message).toContain('over 2555 values');
    expect(repeated(100, 100, 3000).sound).toBe(true);
    expect(repeated(400, 400, 100_000).limit.message).toContain('over 100000 values');
  });

  test.each([`&a ${'a'.repeat(200_000)}`, `&a {? ${'a'.repeat(200_000)}: 1}`])(
    'a long text counts as many (%#)',
    (anchor) => {
      expect(parseYaml(`- ${anchor}\n${'- *a\n'.repeat(10)}`).sound).toBe(true);
      expect(parseYaml(`- ${anchor}\n${'- *a\n'.repeat(100)}`).limit.message).toContain('over 100000 values');
    },
  );

  test('too many values are refused unread', () => {
    expect(parseYaml('- a\n'.repeat(500_001)).limit.message).toBe('YAML with over 500000 values is not checked');
    expect(parseYaml(`a: ${'long '.repeat(500_001)}`).sound).toBe(true);
  });

  test('depth counts as in JSON, and through aliases', () => {
    const nest = (depth, inner = '1') => '['.repeat(depth) + inner + ']'.repeat(depth);
    const message = 'YAML nested over 200 levels deep is not checked';
    expect(parseYaml(nest(200)).sound).toBe(true);
    for (const text of [nest(201), nest(50_000), '- '.repeat(50_000), `- &a ${nest(150)}\n- ${nest(150, '*a')}`])
      expect(parseYaml(text).limit.message).toBe(message);
  });
});
