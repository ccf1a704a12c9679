import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Parser, plainResult } from '../../server/src/notation/json/parse';

const variables = new Map([['year', '2026']]);
const DIALECTS = [{}, { variables }, { variables, loose: true }, { variables, loose: true, superset: 'jsonc' }];

const gap = fc.constantFrom('', '', '', ' ', '\n  ', '\r\n\t', ' // why, "a": [\n', '', '', '', ' ', '\n');
const word = fc.constantFrom(
  'a',
  'b',
  'c',
  'd',
  'e',
  '',
  '...',
  '{{ year }}',
  'é\\n\\u002e\\"',
  '\u2028😀',
  '__proto__',
);
const quoted = word.map((text) => `"${text}"`);
const spaced = (part) => fc.tuple(gap, part, gap).map((parts) => parts.join(''));
const { value: sound } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(quoted, fc.constantFrom('0', '-0', '-1.5e+3', '1e999', 'true', 'null', '{ ... }', '[...]', '["..."]')),
    fc.array(spaced(tie('value')), { maxLength: 3 }).map((items) => `[${items.join()}]`),
    fc
      .array(spaced(fc.tuple(quoted, gap, tie('value')).map(([key, space, value]) => `${key}:${space}${value}`)), {
        maxLength: 3,
      })
      .map((members) => `{${members.join()}}`),
  ),
}));
const slip = fc.constantFrom(...',:"{}[]\\/0.e-\t\n\u00a0', '', '...', '// ...\n', '/* */', '"k":');
const damaged = fc
  .tuple(sound, fc.nat(), fc.nat(1), slip)
  .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));

test.each(DIALECTS)('whatever the quick reading takes, it reads as the parser does: %j', (dialect) => {
  let [taken, left] = [0, 0];
  fc.assert(
    fc.property(spaced(fc.oneof(sound, damaged)), (text) => {
      const plain = plainResult(text, 7, dialect);
      if (!plain) return void left++;
      taken++;
      expect(plain).toEqual(new Parser(text, 7, dialect).parse());
    }),
    { seed: 18, numRuns: 1500 },
  );
  expect(Math.min(taken, left)).toBeGreaterThan(100);
});

test('nesting near the limit is left to the parser', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  expect(plainResult(nested(199), 0, {})?.sound).toBe(true);
  expect(plainResult(nested(201), 0, {})).toBeUndefined();
});
