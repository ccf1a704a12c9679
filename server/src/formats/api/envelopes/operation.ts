import { isOperation, USUAL_OPERATIONS } from '../../../examples/operations';
import { unlessFaulty } from '../../../schema/load/fault';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { apiDocumentsOf } from '../../../workspace/api-documents';
import type { FilePlace } from '../../../workspace/format';
import { entriesOf, follow } from '../follow';

/** An HTTP method on a route, or a JSON-RPC method. */
export interface Operation {
  api: SchemaFile;
  /** Such as `GET /carts/{id}`, or `get_cart`. */
  label: string;
  definition: Schema;
}

/** What each of a project's API documents yields, read once. */
export function fromEachApi<T>(place: FilePlace, key: string, read: (root: Schema) => T[]): T[] {
  const { workspace, project } = place;
  const readAll = (apis: SchemaFile[]): T[] => apis.flatMap((api) => unlessFaulty(() => read(api.root)) ?? []);
  return project?.derive(key, () => readAll(apiDocumentsOf(workspace, project))) ?? [];
}

export function followed(part: Schema | undefined): Schema | undefined {
  return part && unlessFaulty(() => follow(part));
}

/** The items of a list, less those whose reference leads nowhere. */
export function followedItems(list: Schema | undefined): Schema[] {
  return entriesOf(list).flatMap(([, item]) => followed(item) ?? []);
}

/** The `op` that a name such as `create_cart` or `createCart` stands for, where schemas tell operations apart. */
export function opNamed(name: string | undefined, { store }: SchemaFile): string | undefined {
  const words = (name ?? '')
    .replace(/[A-Z]/g, ' $&')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  const [first = ''] = words;
  if (first === 'get') return 'read';
  return USUAL_OPERATIONS.includes(first) ? first : words.find((word) => isOperation(store, word));
}
