import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collect } from '../../server/src/base/lists';
import { hasFormat } from '../../server/src/schema/explain/string-formats';
import { matchesOf } from '../../server/src/text/matches';

const joined = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((each) => each.join(''));

test('a URI is judged as the full grammar judges it', () => {
  const start = fc.constantFrom('https://a.example', 'http://', 'urn:', 'did:web', 'x', '');
  const rest = joined(...'a_.-/:@?=&#$% é', '%41');
  fc.assert(
    fc.property(start, rest, (head, tail) => {
      expect(hasFormat('uri', head + tail)).toBe(fullFormats.uri(head + tail));
      expect(hasFormat('uri-reference', head + tail)).toBe(fullFormats['uri-reference'].test(head + tail));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([/a+/g, /(a?)(b?)/g, /^b/gm])('the matches of %s are those of matchAll', (pattern) => {
  fc.assert(
    fc.property(joined('a', 'b', '\n', 'c'), (text) => {
      expect(matchesOf(pattern, text)).toEqual([...text.matchAll(pattern)]);
    }),
    { seed: 1 },
  );
});

test('collect flattens one level, and leaves out only undefined', () => {
  expect(collect([[1, [2]], undefined, 0, [], 'ab'], (item) => item)).toEqual([1, [2], 0, 'ab']);
});
