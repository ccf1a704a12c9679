import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasFormat } from '../../server/src/schema/explain/string-formats';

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
