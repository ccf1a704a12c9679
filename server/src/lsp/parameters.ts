import { URI } from 'vscode-uri';
import { EVIDENCE_REQUEST, HAS_MESSAGE_REQUEST, PREVIEW_REQUEST } from '../formats/messages/keyless/protocol';
import { STATUS_REQUEST } from './protocol';
import { ID_REQUEST, RESOLVE_REQUEST, SIGN_REQUEST } from './requests/manifest-protocol';
import { START_WIKI_PLAN_REQUEST, SUGGEST_WIKI_PAGES_REQUEST } from './requests/memory-protocol';
import { ANNOTATE_REQUEST, INIT_REQUEST } from './requests/project-protocol';

/** Says what is wrong with a value, if anything is. */
type Shape = (value: unknown, name: string) => string | undefined;

const kind =
  (wanted: string, fits: (value: unknown) => boolean): Shape =>
  (value, name) =>
    fits(value) ? undefined : `${name} must be ${wanted}`;

const optional =
  (shape: Shape): Shape =>
  (value, name) =>
    value === undefined || value === null ? undefined : shape(value, name);

const list =
  (item: Shape): Shape =>
  (value, name) =>
    Array.isArray(value)
      ? value.map((each, i) => item(each, `${name}[${i}]`)).find(Boolean)
      : `${name} must be an array`;

/** An array passes for an object, since Lua clients write an empty table as one. */
const object =
  (members: Record<string, Shape>): Shape =>
  (value, name) =>
    typeof value === 'object' && value !== null
      ? Object.entries(members)
          .map(([key, shape]) => shape((value as Record<string, unknown>)[key], `${name}.${key}`))
          .find(Boolean)
      : `${name} must be an object`;

function isUri(value: unknown): boolean {
  try {
    return typeof value === 'string' && URI.parse(value, true).scheme !== '';
  } catch {
    return false;
  }
}

const text = kind('a string', (value) => typeof value === 'string');
const count = kind('a whole number, 0 or more', (value) => Number.isInteger(value) && (value as number) >= 0);
const uri = kind('a URI', isUri);
const position = object({ line: count, character: count });
const range = object({ start: position, end: position });
const textDocument = object({ uri });
const withUris = list(object({ uri }));

/** Only what the handlers rely on. */
const SHAPES = new Map<string, Shape>(
  Object.entries({
    initialize: object({ capabilities: object({}), rootUri: optional(text), workspaceFolders: optional(withUris) }),
    'textDocument/didOpen': object({ textDocument: object({ uri, text }) }),
    'textDocument/didChange': object({ textDocument, contentChanges: list(object({ text, range: optional(range) })) }),
    'textDocument/didClose': object({ textDocument }),
    'textDocument/diagnostic': object({ textDocument }),
    'textDocument/codeLens': object({ textDocument }),
    'textDocument/documentSymbol': object({ textDocument }),
    'textDocument/documentLink': object({ textDocument }),
    'textDocument/hover': object({ textDocument, position }),
    'textDocument/definition': object({ textDocument, position }),
    'textDocument/references': object({ textDocument, position }),
    'textDocument/prepareRename': object({ textDocument, position }),
    'textDocument/rename': object({ textDocument, position, newName: text }),
    'workspace/willRenameFiles': object({ files: list(object({ oldUri: uri, newUri: uri })) }),
    'textDocument/completion': object({ textDocument, position }),
    'textDocument/inlayHint': object({ textDocument, range }),
    'textDocument/codeAction': object({ textDocument, range, context: object({ only: optional(list(text)) }) }),
    'workspace/didChangeWatchedFiles': object({ changes: withUris }),
    'workspace/didChangeWorkspaceFolders': object({ event: object({ added: withUris, removed: withUris }) }),
    [INIT_REQUEST]: object({ uri }),
    [ANNOTATE_REQUEST]: object({ uri }),
    [STATUS_REQUEST]: object({ uri }),
    [HAS_MESSAGE_REQUEST]: object({ uri, position }),
    [PREVIEW_REQUEST]: object({ uri, position }),
    [EVIDENCE_REQUEST]: object({ uri, position }),
    [ID_REQUEST]: object({ uri, offset: count }),
    [SIGN_REQUEST]: object({ uri, offset: count, keyPath: optional(text) }),
    [RESOLVE_REQUEST]: object({ wanted: text, resolver: text }),
    [SUGGEST_WIKI_PAGES_REQUEST]: object({ folder: text }),
    [START_WIKI_PLAN_REQUEST]: object({ folder: text }),
  }),
);

export function faultIn(method: string, params: unknown): string | undefined {
  return SHAPES.get(method)?.(params, 'params');
}
