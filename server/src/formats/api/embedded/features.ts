import { remember } from '../../../base/remember';
import { parseFile } from '../../../json/parse-file';
import { locate, pathOf, type JsonNode } from '../../../json/tree';
import { unlessFaulty } from '../../../schema/load/fault';
import { SchemaFile } from '../../../schema/load/schema-file';
import type { Features, Understanding } from '../../../workspace/feature-types';
import type { FileSite } from '../../../workspace/format';
import { apiDocumentAt, ownersOf } from '../documents';
import { collect, matchOf } from './collect';

export const features: Features<FileSite> = { understand };

const halfTyped = new WeakMap<SchemaFile, SchemaFile>();

/** The example that the cursor is in, or on the key of. */
function understand(site: FileSite, offset = -1): Understanding | undefined {
  const api = apiDocumentAt(site);
  const documents = [...(api ? [readable(api)] : []), ...ownersOf(site)];
  const node = locate(parseFile(api?.document ?? site.document).root, offset)?.node;
  if (!node) return undefined;
  const steps = pathOf(node).map(String);
  const example = documents
    .flatMap((each) => collect(each).examples)
    .find(({ value }) => value.file.path === site.path && value.path.every((step, i) => String(step) === steps[i]));
  if (!example) return undefined;
  let payload: JsonNode = node;
  for (let depth = steps.length; depth > example.value.path.length && payload.parent; depth--) payload = payload.parent;
  return matchOf(example, payload);
}

function readable(api: SchemaFile): SchemaFile {
  return unlessFaulty(() => api.root)
    ? api
    : remember(halfTyped, api, () => new SchemaFile(api.store, api.document, { tolerant: true }));
}
