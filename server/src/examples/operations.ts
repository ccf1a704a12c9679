import { remember } from '../base/remember';
import { unlessFaulty } from '../schema/load/fault';
import { subschemasOf } from '../schema/load/keywords';
import type { Schema } from '../schema/load/schema';
import type { SchemaFile } from '../schema/load/schema-file';
import type { SchemaStore } from '../schema/load/store';
import { DEFAULT_VIEW, DIRECTIONS, visibilityKeyword, type Direction } from '../schema/visibility';
import { conventionsOf } from './convention';

export const USUAL_OPERATIONS = ['read', 'create', 'update', 'complete', 'cancel', 'delete'];

/** What each HTTP method usually means. */
export const OPERATION_OF_METHOD: Record<string, string> = {
  GET: 'read',
  POST: 'create',
  PUT: 'update',
  PATCH: 'update',
  DELETE: 'delete',
};

/** The operations that a schema tells apart, in itself or in anything that it refers to. */
export function operationsOf(root: Schema): string[] {
  return [...new Set(reachedFrom(root).flatMap(operationsNamedBy))];
}

/** The directions in which a schema, or anything that it refers to, hides or requires a field. */
export function directionsToldApart(root: Schema): Direction[] {
  const schemas = reachedFrom(root, undirected);
  const directions = DIRECTIONS.filter((direction) =>
    schemas.some((schema) => visibilityKeyword(schema, direction) !== undefined),
  );
  if (directions.length === 0) for (const schema of schemas) undirected.add(schema);
  return directions;
}

/** Those known to tell no direction apart. In a large API, each schema may reach most of the others. */
const undirected = new WeakSet<Schema>();
const insides = new WeakMap<Schema, Schema[]>();

function reachedFrom(root: Schema, leftOut?: WeakSet<Schema>): Schema[] {
  const insideOf = (schema: Schema): Schema[] => remember(insides, schema, () => subschemasOf(schema));
  const reached = new Set(insideOf(root));
  for (const schema of reached) {
    const target = schema.get('$ref') === undefined ? undefined : unlessFaulty(() => schema.target);
    if (target && !reached.has(target) && !leftOut?.has(target)) for (const part of insideOf(target)) reached.add(part);
  }
  return [...reached];
}

export function allOperations(store: SchemaStore): string[] {
  return [
    ...new Set([DEFAULT_VIEW.op, ...store.allFiles.flatMap((file) => file.subschemas.flatMap(operationsNamedBy))]),
  ];
}

/** Whether `allOperations` has it, told without going through the schemas of files that lack the word. */
export function isOperation(store: SchemaStore, word: string): boolean {
  const names = (file: SchemaFile): boolean =>
    file.document.text.includes(word) && file.subschemas.some((schema) => operationsNamedBy(schema).includes(word));
  return remember(store.derive(answersByWord), word, () => word === DEFAULT_VIEW.op || store.allFiles.some(names));
}

const answersByWord = (): Map<string, boolean> => new Map();

function operationsNamedBy(schema: Schema): string[] {
  return conventionsOf(schema.file.store).flatMap((convention) => convention.operationsNamedBy?.(schema) ?? []);
}
