import { describe, expect, test } from 'vitest';
import { parseToml } from '../../server/src/notation/toml/parse';
import { valueOf } from '../../server/src/notation/value';
import { outline } from '../support/outline';

const FENCE = { loose: true, variables: new Map([['size', '3']]) };

test.each([
  ['a = 0x1f\nb = 1_000\nc = -inf\nd = true', { a: 31, b: 1000, c: -Infinity, d: true }],
  [
    'a = 2026-01-02\nb = 2026-01-02 03:04:05+01:00\nc = 07:30',
    { a: '2026-01-02', b: '2026-01-02T03:04:05+01:00', c: '07:30:00' },
  ],
  ['a = """\r\n[b]\r\nc = 1"""\nd = \'#\\\'', { a: '[b]\nc = 1', d: '#\\' }],
  ['a = {\n  b.c = 1, # d\n  b.e = "\\e\\x41",\n}', { a: { b: { c: 1, e: '\x1bA' } } }],
  ['[a.b]\n[c]\n[a]\n"d.e" = 1', { a: { b: {}, 'd.e': 1 }, c: {} }],
  ['[[a]]\n[a.b]\nc = 1\n[[a]]\n[[a.d]]', { a: [{ b: { c: 1 } }, { d: [{}] }] }],
  ['a = [\n[true],\n["b"]\n]', { a: [[true], ['b']] }],
  ['a = "..."\nb = "{{ size }}"\n# ...', { a: '...', b: '{{ size }}' }],
  ['# nothing', {}],
])('%j in a file', (text, value) => {
  const { root, errors, duplicates, hasElision } = parseToml(text);
  expect([errors, duplicates, hasElision, valueOf(root)]).toEqual([[], [], false, value]);
});

test.each([
  ['a = ...\nb = "..."\nc = { ... }\nd = [...]\ne = ["..."]', '{a:any,b:any,c:object,d:array,e:array}'],
  ["a = '...'", '{a:"..."}'],
  ['[a]\nb = 1\n... more\n[c]', '{a:{b:1,+},c:{},+}'],
  ['[a]\n# ...', '{a:{+},+}'],
  ['a = [1, ..., 2]\nb = { c = 1, ... }\nd = [\n  1,\n  # ...\n]', '{a:[1,any,2],b:{c:1,+},d:[1,any]}'],
  ['a = {{ size }}\nb = "{{ size }}"\nc = [{{ size }}]', '{a:3,b:"3",c:[3]}'],
  ['{% if a %}\nb = {{ c | d }}\n{% endif %}', '{b:any,+}'],
  ['  a = """\n  b\n    c"""', '{a:"b\\n  c"}'],
])('%j in a fence', (text, expected) => {
  const { root, errors } = parseToml(text, 0, FENCE);
  expect([errors, outline(root)]).toEqual([[], expected]);
});

test.each([
  ['a = "b', '"b', 'this string is not closed', 'a:?'],
  ['a = """b\nc d\n', '"""b', 'this string is not closed', 'a:?'],
  ['a = ["b]', '"b]', 'this string is not closed', 'a:?'],
  ['a = "C:\\data"', '"C:\\data"', 'unknown escape', 'a:?'],
  ['a = b c # d', 'b c', 'text needs quotes', 'a:?'],
  ['a = 1.2.3', '1.2.3', 'text needs quotes', 'a:?'],
  ['a\u00a0=\u00a01', '\u00a0', 'non-breaking', 'a:1'],
  ['a = “b”', '“b”', 'smart quotes', 'a:?'],
  ['a = {\n  b =\n    1\n}', '1', 'must start on the line of its key', 'a:?'],
  ['a = True', 'True', 'lower case', 'a:?'],
  ['a = null', 'null', 'TOML has no null', 'a:?'],
  ['a =', 'a', 'this key has no value', 'a:?'],
  ['a =\n  "b"', 'a', 'this key has no value', 'a:?'],
  ['a: 1', ':', 'TOML puts =', 'a:?'],
  ['a = 1 // b', '//', 'a comment starts with #', 'a:?'],
  ['a b = 1', 'b', 'an equals sign is missing', ''],
  ['a = [1,\n2', '[', 'this bracket is not closed', 'a:?'],
  ['a = { b = 1', '{', 'this bracket is not closed', 'a:?'],
  ['a = [1 2]', '2', 'a comma is missing', 'a:[1,2]'],
  ['a = [\n  1,\n  b,\n  2,\n]', 'b', 'not valid TOML', 'a:[1,any,2]'],
  ['a = {{ sise }}', '{{ sise }}', 'the variable "sise" is not set', 'a:?'],
])('%j is told once, and the rest is read', (slip, at, message, read) => {
  const text = `${slip}\nz = 2`;
  const { root, errors, sound } = parseToml(text, 0, FENCE);
  expect(errors.map((error) => [text.slice(error.start, error.end), error.message])).toEqual([
    [at, expect.stringContaining(message)],
  ]);
  expect([sound, outline(root).replace(',+', '')]).toEqual([true, `{${read && `${read},`}z:2}`]);
});

test.each([
  ['a = 1\na = 2', '{a:2}'],
  ['[a]\nb = 1\n[a]\nc = 2', '{a:{b:1,c:2}}'],
  ['a = { b = 1 }\n[a]\nc = 2', '{a:{c:2}}'],
  ['[a]\n[[a]]', '{a:[{}]}'],
])('%j defines a key twice', (text, expected) => {
  const { root, duplicates } = parseToml(text);
  expect([duplicates.map(({ start }) => start), outline(root)]).toEqual([[text.lastIndexOf('a')], expected]);
});

describe('limits', () => {
  const nest = (depth) => `a = ${'['.repeat(depth)}${']'.repeat(depth)}`;
  const dotted = (depth) => Array(depth).fill('a').join('.');

  test('depth counts as in JSON, by brackets, headers and dotted keys together', () => {
    expect(parseToml(nest(199)).sound).toBe(true);
    for (const text of [nest(200), nest(50_000), `[${dotted(5000)}]`, `[${dotted(90)}]\n${dotted(90)}.${nest(90)}`])
      expect(parseToml(text).limit.message).toBe('TOML nested over 200 levels deep is not checked');
  });

  test('too many values are refused unread', () => {
    expect(parseToml(`a = [${'1,'.repeat(500_001)}]`).limit.message).toBe(
      'TOML with over 500000 values is not checked',
    );
  });

  test('a string too long for the parser is refused', () => {
    expect(parseToml(`a = "${'b'.repeat(90_000)}"`).sound).toBe(true);
    expect(parseToml(`a = "${'b'.repeat(2_000_000)}"`).limit.message).toContain('a single value this long');
  });

  test('a long text with many slips is given up, and not taken for sound', () => {
    const { sound, errors } = parseToml(`z = 1\n${'a = {\n'.repeat(20_000)}`);
    expect([sound, errors.length]).toEqual([false, 1]);
  });
});
