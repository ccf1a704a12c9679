import type { Finding } from '../../base/finding';
import { isObject } from '../../notation/value';
import { assertsNothing } from '../../schema/constraints';
import { VOCABULARY } from '../../schema/load/vocabulary';
import { spanOf } from '../../text/span';
import { listOf, quote } from '../../text/wording';
import type { Binding } from '../binding';

/** Says so if the schema that an annotation names would pass any example. */
export function emptySchema({ annotation, shape }: Binding): Finding[] {
  const named = annotation.given.get('def') ?? annotation.given.get('schema');
  if (!named || !assertsNothing(shape)) return [];
  const unread = isObject(shape.raw) ? Object.keys(shape.raw).filter((key) => !VOCABULARY.has(key)) : [];
  const cause = unread.length > 0 ? `; JSON Schema does not read its ${listOf(unread.map(quote), 'or')}` : '';
  return [
    {
      ...spanOf(named),
      code: 'annotation/empty-schema',
      message: `${named.name}=${named.value} asserts nothing, so any example passes${cause}`,
      related: shape.cite('the schema'),
    },
  ];
}
