import { remember } from '../../base/remember';
import { looksLikeApi } from '../../schema/load/dialect';
import type { SchemaFile } from '../../schema/load/schema-file';
import { SCHEMA_EXTENSION, SchemaStore } from '../../schema/load/store';
import { apiDocumentsLeadingTo, partsOf } from '../../workspace/api-documents';
import type { FilePlace, FileSite } from '../../workspace/format';
import type { Workspace } from '../../workspace/workspace';

interface State {
  /** Reads the API documents that belong to no project. */
  store?: SchemaStore;
  /** The parts of each document that has been checked, since a part does not say whose it is. */
  parts: Map<string, ReadonlySet<string>>;
}

const states = new WeakMap<Workspace, State>();
const stateOf = (workspace: Workspace): State => remember(states, workspace, () => ({ parts: new Map() }));

function storeFor({ workspace, project }: FilePlace): SchemaStore {
  if (project) return project.store;
  const { files, formats } = workspace;
  return (stateOf(workspace).store ??= new SchemaStore(files, formats.conventions, [], {
    apiReach: () => workspace.folders,
  }));
}

/** The file as an API document, if it is one. */
export function apiDocumentAt(place: FilePlace | FileSite): SchemaFile | undefined {
  if (!SCHEMA_EXTENSION.test(place.path)) return undefined;
  const document = 'document' in place ? place.document : place.workspace.files.document(place.path);
  const file = document && looksLikeApi(document.text) ? storeFor(place).fileOf(document) : undefined;
  return file?.apiKind ? file : undefined;
}

/** As `apiDocumentAt`, but a document that its store has is not read again. */
function storedAt(place: FilePlace): SchemaFile | undefined {
  const stored = storeFor(place).file(place.path, true);
  return stored?.apiKind ? stored : apiDocumentAt(place);
}

/** The API documents of which the file is a part: its project's, and any that have been checked. */
export function ownersOf({ workspace, project, path }: FilePlace): SchemaFile[] {
  if (!SCHEMA_EXTENSION.test(path)) return [];
  const checked = [...stateOf(workspace).parts].flatMap(([owner, parts]) =>
    parts.has(path) ? (storedAt({ workspace, path: owner, project: workspace.projects.of(owner) }) ?? []) : [],
  );
  return [...new Set([...(project ? apiDocumentsLeadingTo(workspace, project, path) : []), ...checked])];
}

export function noteParts(workspace: Workspace, api: SchemaFile): void {
  stateOf(workspace).parts.set(api.path, partsOf(api));
}

/** Says whether the change bears on other files. */
export function forgetChanged(workspace: Workspace, path: string, moved: boolean): boolean {
  const state = stateOf(workspace);
  if (!state.store?.dependsOn(path, moved)) return false;
  state.store = undefined;
  return moved || [...state.parts].some(([owner, parts]) => (owner === path ? parts.size > 0 : parts.has(path)));
}
