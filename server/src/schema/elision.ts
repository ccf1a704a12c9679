import type { ElidedNode } from '../notation/tree';
import { conjunctsOf } from './all-of';
import type { Schema } from './load/schema';

/** The shape of elision that shows a reader the right kind of value. */
export function shapeFor(schemas: Schema[]): ElidedNode['shape'] {
  const type = typeOf(schemas);
  return type === 'object' || type === 'array' ? type : 'any';
}

/** The type that the schemas ask for or suggest; of several, the first that is not null. */
export function typeOf(schemas: Schema[]): string | undefined {
  const parts = conjunctsOf(schemas).map(({ keywords }) => keywords);
  const lists = parts.flatMap(({ types }) => (types ? [types] : []));
  const allows = (list: string[], type: string): boolean =>
    list.includes(type) || (type === 'integer' && list.includes('number'));
  const common = lists.flat().filter((type) => lists.every((list) => allows(list, type)));
  if (common.length > 0) return common.find((type) => type !== 'null') ?? 'null';
  if (parts.some(({ object }) => object)) return 'object';
  return parts.some(({ array }) => array) ? 'array' : undefined;
}
