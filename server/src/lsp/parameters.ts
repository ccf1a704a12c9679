import { remember } from '../base/remember';
import { EVIDENCE_REQUEST, HAS_MESSAGE_REQUEST, PREVIEW_REQUEST } from '../formats/messages/keyless/protocol';
import { formatPath } from '../notation/path';
import { pathOf } from '../notation/tree';
import { treeOf, type JsonObject, type JsonValue } from '../notation/value';
import { explain } from '../schema/explain/explain';
import type { Schema } from '../schema/load/schema';
import { SchemaFile } from '../schema/load/schema-file';
import type { SchemaStore } from '../schema/load/store';
import { Match } from '../schema/match';
import { Document } from '../text/document';
import { STATUS_REQUEST } from './protocol';
import { ID_REQUEST, RESOLVE_REQUEST, SIGN_REQUEST } from './requests/manifest-protocol';
import { START_WIKI_PLAN_REQUEST, SUGGEST_WIKI_PAGES_REQUEST } from './requests/memory-protocol';
import { ANNOTATE_REQUEST, ANNOTATION_PLAN_REQUEST, INIT_REQUEST } from './requests/project-protocol';

function object(required: Record<string, JsonObject>, optional: Record<string, JsonObject> = {}): JsonObject {
  const nullable = Object.entries(optional).map(([name, schema]): [string, JsonObject] => [
    name,
    { anyOf: [schema, { type: 'null' }] },
  ]);
  return {
    type: 'object',
    required: Object.keys(required),
    properties: { ...required, ...Object.fromEntries(nullable) },
  };
}

const list = (items: JsonObject): JsonObject => ({ type: 'array', items });
/** Lua clients write an empty table as an array. */
const table = { type: ['object', 'array'] };
const text = { type: 'string' };
const count = { type: 'integer', minimum: 0 };
const uri = { type: 'string', pattern: '^\\w[\\w+.-]*:' };
const position = object({ line: count, character: count });
const range = object({ start: position, end: position });
const textDocument = object({ uri });
const withUris = list(object({ uri }));

/** Only what the handlers rely on. */
const PARAMETERS: JsonObject = {
  initialize: object({ capabilities: table }, { rootUri: text, workspaceFolders: withUris }),
  'textDocument/didOpen': object({ textDocument: object({ uri, text }) }),
  'textDocument/didChange': object({ textDocument, contentChanges: list(object({ text }, { range })) }),
  'textDocument/didClose': object({ textDocument }),
  'textDocument/diagnostic': object({ textDocument }),
  'textDocument/codeLens': object({ textDocument }),
  'textDocument/documentSymbol': object({ textDocument }),
  'textDocument/documentLink': object({ textDocument }),
  'textDocument/foldingRange': object({ textDocument }),
  'textDocument/hover': object({ textDocument, position }),
  'textDocument/definition': object({ textDocument, position }),
  'textDocument/references': object({ textDocument, position }),
  'textDocument/prepareRename': object({ textDocument, position }),
  'textDocument/rename': object({ textDocument, position, newName: text }),
  'workspace/willRenameFiles': object({ files: list(object({ oldUri: uri, newUri: uri })) }),
  'textDocument/completion': object({ textDocument, position }),
  'textDocument/inlayHint': object({ textDocument, range }),
  'textDocument/codeAction': object({
    textDocument,
    range,
    context: { ...object({}, { only: list(text) }), ...table },
  }),
  'codeAction/resolve': object({}, { data: object({ path: text, cause: text, title: text }) }),
  'workspace/didChangeWatchedFiles': object({ changes: withUris }),
  'workspace/didChangeWorkspaceFolders': object({ event: object({ added: withUris, removed: withUris }) }),
  [INIT_REQUEST]: object({ uri }),
  [ANNOTATE_REQUEST]: object({ uri }),
  [ANNOTATION_PLAN_REQUEST]: object({ uri }),
  [STATUS_REQUEST]: object({ uri }),
  [HAS_MESSAGE_REQUEST]: object({ uri, position }),
  [PREVIEW_REQUEST]: object({ uri, position }),
  [EVIDENCE_REQUEST]: object({ uri, position }),
  [ID_REQUEST]: object({ uri, offset: count }),
  [SIGN_REQUEST]: object({ uri, offset: count }, { keyPath: text }),
  [RESOLVE_REQUEST]: object({ wanted: text, resolver: text }),
  [SUGGEST_WIKI_PAGES_REQUEST]: object({ folder: text }),
  [START_WIKI_PLAN_REQUEST]: object({ folder: text }),
};

const schemas = new WeakMap<SchemaStore, Schema>();

export function faultIn(store: SchemaStore, method: string, params: unknown): string | undefined {
  const read = (): Schema =>
    new SchemaFile(store, new Document('/lsp.json', JSON.stringify({ $defs: PARAMETERS }))).root;
  const schema = remember(schemas, store, read).definition(method);
  const match = schema && new Match(schema, treeOf((params ?? {}) as JsonValue));
  const [first] = match?.outcome.failed ? explain(match, new Document('', '')) : [];
  return first && `params${formatPath(pathOf(first.problem.node)).slice(1)}: ${first.remark.message}`;
}
