import { remember } from '../../base/remember';
import type { Step } from '../../notation/tree';
import { patternSchemas } from '../../schema/evaluate/objects';
import { unlessFaulty } from '../../schema/load/fault';
import type { Keywords } from '../../schema/load/keywords';
import type { Schema } from '../../schema/load/schema';

/** The ways from a schema to others, with no example at hand. A faulty schema leads nowhere. */

export function keywordsOf(schema: Schema): Partial<Keywords> {
  return unlessFaulty(() => schema.keywords) ?? {};
}

/** The schemas that speak of the same value as this one, other than its alternatives. */
export function partsOf(schema: Schema): Schema[] {
  const { allOf = [], not, condition, object, dynamicRef } = keywordsOf(schema);
  return [
    unlessFaulty(() => schema.target),
    dynamicRef && unlessFaulty(() => schema.file.store.resolve(schema, dynamicRef.keyword, dynamicRef.reference)),
    ...allOf,
    not,
    condition?.if,
    condition?.then,
    condition?.else,
    ...(object?.dependentSchemas.map(([, dependent]) => dependent) ?? []),
  ].filter((part) => part !== undefined);
}

/** Its `anyOf`, and its `oneOf`. */
export function choicesOf(schema: Schema): Schema[][] {
  const { anyOf, oneOf } = keywordsOf(schema);
  return [anyOf, oneOf].filter((branches) => branches !== undefined);
}

const closures = new WeakMap<Schema, Set<Schema>>();

/** The schema and all that may speak of the same value on its behalf. */
export function inPlace(schema: Schema): ReadonlySet<Schema> {
  return remember(closures, schema, () => {
    const found = new Set([schema]);
    for (const each of found) for (const part of [partsOf(each), ...choicesOf(each)].flat()) found.add(part);
    return found;
  });
}

/** What the schema's own keywords say of one member or item. */
export function schemasBelow(schema: Schema, step: Step): Schema[] {
  const { object, array } = keywordsOf(schema);
  if (typeof step === 'number')
    return [array?.prefix[step] ?? array?.rest ?? array?.unevaluated ?? [], array?.contains?.schema ?? []].flat();
  const named = [object?.properties.get(step) ?? [], unlessFaulty(() => patternSchemas(schema, step)) ?? []].flat();
  return named.length > 0 ? named : [object?.additional ?? object?.unevaluated ?? []].flat();
}

/** A step to each kind of member or item that the schema tells apart. The empty name stands for any other. */
export function stepsFrom(schema: Schema): Step[] {
  const { object, array } = keywordsOf(schema);
  return [
    ...(object ? [...object.properties.keys(), ''] : []),
    ...(array ? [...array.prefix.keys(), array.prefix.length] : []),
  ];
}
