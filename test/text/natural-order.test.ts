import { expect, test } from 'vitest';
import { naturalOrder } from '../../server/src/text/natural-order';

test('numbers are ordered by value, and letters whatever their case', () => {
  const ordered = ['0.9', '0.10', '2026-01-30', '2026-04-17', 'Draft', 'next', 'v2', 'v2.1', 'V10'];
  expect(ordered.toReversed().sort(naturalOrder)).toEqual(ordered);
});
