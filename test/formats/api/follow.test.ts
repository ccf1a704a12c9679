import { expect, test, vi } from 'vitest';
import { entriesOf, follow } from '../../../server/src/formats/api/follow';
import { looksLikeApi } from '../../../server/src/schema/load/dialect';
import { fixture } from '../../support/fixture';

test('a chain of references is walked once, however many parts enter it', () => {
  const link = (i) => (i < 99 ? { $ref: `#/components/responses/r${i + 1}` } : { description: 'The end' });
  const responses = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`r${i}`, link(i)]));
  const files = {
    '/specimen.json': {},
    '/schemas/api.json': { openapi: '3.1.0', info: {}, components: { responses } },
  };
  const { store } = fixture('//- /unused.txt\n', { files }).workspace.projects.of('/schemas/api.json');
  const resolve = vi.spyOn(store, 'resolve');
  const ends = entriesOf(store.file('/schemas/api.json').root.child('components', 'responses')).map(([, part]) =>
    follow(part),
  );
  expect(ends.map((end) => end.text('description'))).toEqual(Array(100).fill('The end'));
  expect(resolve).toHaveBeenCalledTimes(99);
});

test('a non-breaking space after "openapi:" does not hide the document', () => {
  expect(looksLikeApi('openapi:\u00a03.1.0\ninfo: {}\n')).toBe(true);
  expect(looksLikeApi('openapi:\u00a0soon\ninfo: {}\n')).toBe(false);
});
