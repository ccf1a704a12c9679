import { annotationKey } from '../formats/ucp/visibility-keywords';
import { isObject } from '../json/value';
import { unlessFaulty } from '../schema/load/fault';
import { subschemasOf } from '../schema/load/keywords';
import type { Schema } from '../schema/load/schema';
import type { SchemaStore } from '../schema/load/store';
import { DEFAULT_VIEW,DIRECTIONS } from '../schema/visibility';
import { shapesIn } from './shape';

export const USUAL_OPERATIONS = ['read', 'create', 'update', 'complete', 'cancel', 'delete'];

/** The operations that a schema tells apart, in itself or in anything that it refers to. */
export function operationsOf(root: Schema): string[] {
  const reached = new Set(subschemasOf(root));
  for (const schema of reached) {
    const target = unlessFaulty(() => schema.target);
    if (target && !reached.has(target)) for (const part of subschemasOf(target)) reached.add(part);
  }
  return [...new Set([...reached].flatMap(operationsNamedBy))];
}

export function allOperations(store: SchemaStore): string[] {
  return [
    ...new Set([DEFAULT_VIEW.op, ...store.allFiles.flatMap((file) => file.subschemas.flatMap(operationsNamedBy))]),
  ];
}

export function operationsNamedBy(schema: Schema): string[] {
  const annotated = DIRECTIONS.flatMap((direction) => {
    const annotation = schema.get(annotationKey(direction));
    return isObject(annotation) ? Object.keys(annotation).filter((key) => key !== 'transition') : [];
  });
  return [...annotated, ...(schema.parent ? [] : shapesIn(schema).map(({ view }) => view.op))];
}
