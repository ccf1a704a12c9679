import { unlessFaulty } from '../schema/load/fault';
import { subschemasOf } from '../schema/load/keywords';
import type { Schema } from '../schema/load/schema';
import type { SchemaStore } from '../schema/load/store';
import { DEFAULT_VIEW } from '../schema/visibility';
import { conventionsOf } from './convention';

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

function operationsNamedBy(schema: Schema): string[] {
  return conventionsOf(schema.file.store).flatMap((convention) => convention.operationsNamedBy?.(schema) ?? []);
}
