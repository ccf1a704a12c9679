import { isObject } from '../notation/value';
import { conjunctsOf } from './all-of';
import type { Schema } from './load/schema';
import { VOCABULARY } from './load/vocabulary';

/** The keywords written in a schema that can make a value invalid, whether or not its draft heeds them. */
export function constraintsIn({ raw }: Schema): string[] {
  return isObject(raw) ? Object.keys(raw).filter((keyword) => VOCABULARY.get(keyword)?.asserts) : [];
}

/** Before 2019-09, a `$ref` stands for its whole schema. */
export function hidesSiblings(schema: Schema): boolean {
  return schema.dialect.draft < 2019 && schema.get('$ref') !== undefined;
}

/** Neither it nor anything that it includes has a constraint. Faulty parts are left out. */
export function assertsNothing(schema: Schema): boolean {
  const isEmpty = (part: Schema): boolean =>
    part.raw !== false &&
    (hidesSiblings(part) || constraintsIn(part).every((keyword) => keyword === '$ref' || keyword === 'allOf'));
  return isEmpty(schema) && conjunctsOf([schema]).every(isEmpty);
}
