import { expect, test } from 'vitest';
import { canonicalJson } from '../../server/src/notation/canonical';

const canonical = (text) => canonicalJson(JSON.parse(text));

test('keys sort by UTF-16 code unit, even those that look like indices', () => {
  expect(canonical('{"\uff21":1,"\u{1f52d}":2,"9":3,"10":4,"a":5}')).toBe(
    '{"10":4,"9":3,"a":5,"\u{1f52d}":2,"\uff21":1}',
  );
});

test('toJSON and __proto__ are ordinary keys', () => {
  expect(canonical('{"toJSON":{"b":1},"__proto__":{"toJSON":"x"}}')).toBe(
    '{"__proto__":{"toJSON":"x"},"toJSON":{"b":1}}',
  );
});

test('numbers and strings take their shortest form', () => {
  expect(canonical('[1.50, 1E3, -0, 1e21, "\\u00e9\\/\\u001f"]')).toBe('[1.5,1000,0,1e+21,"é/\\u001f"]');
});

test('a number beyond a double has no canonical form', () => {
  expect(() => canonical('[1e999]')).toThrow(/Infinity/);
});
