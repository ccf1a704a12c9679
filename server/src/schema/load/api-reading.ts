import { remember } from '../../base/remember';
import { attempt, SchemaFault } from './fault';
import type { Schema } from './schema';
import type { SchemaFile } from './schema-file';

const API_KEYWORD = /(?:readOnly|writeOnly|discriminator)["']?\s*:|properties["']?\s*:[\s{"']*\$ref|\$anchor/;
const OTHER_FILE = /(?:\$ref|externalValue)["']?\s*:\s*["']?([^#"'\s,}]+)/g;

const verdicts = new WeakMap<SchemaFile, boolean>();

/**
 * The schema that a reference from `referrer` gets. What an API document leads to is read a second time, in the API's
 * dialect, unless that could make no difference: so the same file keeps its plain meaning for an example that names it.
 */
export function asReadFrom({ dialect }: SchemaFile, resource: Schema): Schema {
  const { file } = resource;
  if (!dialect.inApi || file.dialect.inApi || file.isVirtual) return resource;
  const keepsDraft = file.root.text('$schema') !== undefined || dialect.draft === file.draft;
  if (keepsDraft && remember(verdicts, file, () => readsAlike(file))) return resource;
  return file.readAs(dialect).schemaAt(resource.path) ?? resource;
}

/** The other files that a text refers to, as written, found without parsing it. */
export function addressesIn(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(OTHER_FILE), (match) => match[1] ?? ''));
}

function readsAlike(start: SchemaFile): boolean {
  const reached = new Set([start]);
  for (const file of reached) {
    if (verdicts.get(file) === true || file.isVirtual || file.apiKind) continue;
    const { store, document, path } = file;
    if (API_KEYWORD.test(document.text) || store.file(path) !== file) return false;
    for (const address of addressesIn(document.text)) {
      const target = attempt(() => store.resolve(file.root, '$ref', address));
      if (target instanceof SchemaFault) return false;
      reached.add(target.file);
    }
  }
  for (const file of reached) verdicts.set(file, true);
  return true;
}
