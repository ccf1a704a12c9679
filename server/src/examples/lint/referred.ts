import { remember } from '../../base/remember';
import { isObject } from '../../notation/value';
import { unlessFaulty } from '../../schema/load/fault';
import { kindOf } from '../../schema/load/file-kind';
import { subschemasOf } from '../../schema/load/keywords';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import type { SchemaStore } from '../../schema/load/store';
import { VOCABULARY } from '../../schema/load/vocabulary';

/** The schemas in a file that some `$ref` leads to. This reads every file of the store, so ask late. */
export function referredIn(file: SchemaFile): Schema[] {
  return [...(file.store.derive(targetsByFile).get(file) ?? [])];
}

/** A file's subschemas, and those that lie under a key of the author's own where a `$ref` finds them. */
export function schemasUsedIn(file: SchemaFile): Schema[] {
  const hasOwnSection = ({ raw }: Schema): boolean =>
    isObject(raw) && Object.keys(raw).some((key) => !VOCABULARY.has(key) && isObject(raw[key]));
  if (!hasOwnSection(file.root)) return file.subschemas;
  return [...new Set([...file.subschemas, ...referredIn(file).flatMap(subschemasOf)])];
}

/** Whether a key of the author's own is there to hold what a `$ref` leads to. */
export function holdsReferredSchema(schema: Schema, name: string): boolean {
  const path = [...schema.path, name].map(String);
  return (
    isObject(schema.get(name)) &&
    referredIn(schema.file).some((target) => path.every((step, i) => String(target.path[i]) === step))
  );
}

function targetsByFile(store: SchemaStore): Map<SchemaFile, Set<Schema>> {
  const targets = new Map<SchemaFile, Set<Schema>>();
  const reached = new Set(store.allFiles.flatMap((file) => (kindOf(file) === 'data' ? [] : file.subschemas)));
  for (const schema of reached) {
    const target = schema.get('$ref') === undefined ? undefined : unlessFaulty(() => schema.target);
    if (!target) continue;
    remember(targets, target.file, () => new Set<Schema>()).add(target);
    if (!reached.has(target)) for (const part of subschemasOf(target)) reached.add(part);
  }
  return targets;
}
