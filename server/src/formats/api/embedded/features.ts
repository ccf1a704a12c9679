import { remember } from '../../../base/remember';
import { referenceDefinition, referenceLinks } from '../../../examples/features/reference-links';
import { parseFile } from '../../../notation/parse-file';
import { locate, pathOf, type JsonNode } from '../../../notation/tree';
import { asReadFrom } from '../../../schema/load/api-reading';
import { unlessFaulty } from '../../../schema/load/fault';
import { SchemaFile } from '../../../schema/load/schema-file';
import { partsOf } from '../../../workspace/api-documents';
import type { Features, Understanding } from '../../../workspace/feature-types';
import type { FileSite } from '../../../workspace/format';
import { apiDocumentAt, ownersOf } from '../documents';
import { collect, matchOf } from './collect';

export const features: Features<FileSite> = {
  understand,
  definition: (site, offset) => referenceDefinition(ownFileOf(site), offset),
  links: (site) => referenceLinks(ownFileOf(site)),
  schemaFiles: (site) =>
    documentsOf(site).flatMap((api) => [api, ...[...partsOf(api)].flatMap((path) => readingOf(api, path) ?? [])]),
  schemas: (site) => documentsOf(site).flatMap((api) => collect(api).all('schemas')),
  examples: (site) =>
    documentsOf(site)
      .flatMap((api) =>
        collect(api)
          .all('examples')
          .filter(({ value }) => site.path === api.path || site.path === value.file.path),
      )
      .map((example) => {
        const { file, path } = example.value;
        const payload = file.nodeAt(path);
        return { document: file.document, payload, understand: () => matchOf(example, payload) };
      }),
};

function documentsOf(site: FileSite): SchemaFile[] {
  return [apiDocumentAt(site) ?? [], ownersOf(site)].flat();
}

/** A schema of the project's has its links from the examples' format. */
function ownFileOf(site: FileSite): SchemaFile | undefined {
  const [owner] = site.project?.holdsSchema(site.path) ? [] : ownersOf(site);
  return apiDocumentAt(site) ?? (owner && readingOf(owner, site.path));
}

function readingOf(api: SchemaFile, path: string): SchemaFile | undefined {
  const part = api.store.file(path, true);
  return part && (unlessFaulty(() => asReadFrom(api, part.root).file) ?? part);
}

const halfTyped = new WeakMap<SchemaFile, SchemaFile>();

/** The example that the cursor is in, or on the key of. */
function understand(site: FileSite, offset = -1): Understanding | undefined {
  const api = apiDocumentAt(site);
  const documents = [...(api ? [readable(api)] : []), ...ownersOf(site)];
  const node = locate(parseFile(api?.document ?? site.document).root, offset)?.node;
  if (!node) return undefined;
  const steps = pathOf(node).map(String);
  const example = documents
    .flatMap((each) => collect(each).shares.get(site.path)?.examples ?? [])
    .find(({ value }) => value.path.every((step, i) => String(step) === steps[i]));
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
