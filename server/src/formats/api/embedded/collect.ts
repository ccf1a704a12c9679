import { remember } from '../../../base/remember';
import type { Example } from '../../../examples/binding';
import { applyImplied } from '../../../examples/implied';
import { allOperations } from '../../../examples/operations';
import type { JsonNode } from '../../../notation/tree';
import { unlessFaulty, type SchemaFault } from '../../../schema/load/fault';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { Match } from '../../../schema/match';
import type { View } from '../../../schema/visibility';
import { Collection, type EmbeddedExample } from './collection';
import { OpenApiWalk } from './openapi';
import { walkOpenRpc } from './openrpc';

const collections = new WeakMap<SchemaFile, Collection>();

/** Nothing is found in a document that cannot be parsed. */
export function collect(api: SchemaFile): Collection {
  return remember(collections, api, () => {
    const found = new Collection(api);
    const root = unlessFaulty(() => api.root);
    if (!root) return found;
    if (api.apiKind === 'openrpc') walkOpenRpc(root, found);
    else new OpenApiWalk(found).document(root);
    for (const [name, schema] of root.definitions) if (name !== '$ref') found.addSchema(schema);
    return found;
  });
}

/** Throws what `Match` throws. */
export function matchOf(example: EmbeddedExample, payload: JsonNode, onBroken?: (fault: SchemaFault) => void): Example {
  payload.isExample = true;
  const match = new Match(example.schema, payload, viewOf(example), onBroken);
  return { payload, target: [], match, problems: match.outcome.problems, extensions: applyImplied(match) };
}

/** Where a project's schemas tell operations apart, a name such as `createCart` says which this is. */
function viewOf({ use, schema }: EmbeddedExample): View {
  if ('op' in use) return use;
  const known = schema.file.store.derive(allOperations);
  const spaced = known.length > 1 ? (use.operation ?? '').replace(/[A-Z]/g, ' $&') : '';
  const words: string[] = spaced.toLowerCase().match(/[a-z]+/g) ?? [];
  return { op: known.find((op) => words.includes(op)) ?? '', direction: use.direction };
}
