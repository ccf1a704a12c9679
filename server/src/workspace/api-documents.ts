import { dirname, join } from '../base/paths';
import { remember } from '../base/remember';
import { addressesIn } from '../schema/load/api-reading';
import { looksLikeApi } from '../schema/load/dialect';
import { unescape } from '../schema/load/references';
import type { SchemaFile } from '../schema/load/schema-file';
import { SCHEMA_EXTENSION, type SchemaStore } from '../schema/load/store';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** A project's OpenAPI, Swagger and OpenRPC documents: those under its `apis`, then any among its schemas. */
export function apiDocumentsOf(workspace: Workspace, project: Project): SchemaFile[] {
  return project.derive('API documents', () => {
    const { store } = project;
    return [...new Set([...pathsUnderApis(workspace, project), ...store.paths])].flatMap((path) => {
      const file = !project.excludes(path) && looksLikeApi(store.textOf(path)) ? store.file(path, true) : undefined;
      return file?.apiKind ? [file] : [];
    });
  });
}

/** The files under a project's `apis` that have no text to know them by, as when they are too large. */
export function unreadApisOf(workspace: Workspace, project: Project): string[] {
  return pathsUnderApis(workspace, project).filter((path) => project.store.textOf(path) === '');
}

function pathsUnderApis({ files }: Workspace, project: Project): string[] {
  return project.apis
    .flatMap((path) => (files.isFile(path) ? [path] : project.listingOf(path).paths))
    .filter((path) => SCHEMA_EXTENSION.test(path));
}

const parts = new WeakMap<SchemaFile, Set<string>>();
const namedByPath = (): Map<string, string[]> => new Map();

/** The paths of the other files that an API document refers to, directly or through one another. None is parsed. */
export function partsOf(api: SchemaFile): ReadonlySet<string> {
  return remember(parts, api, () => {
    const { store, document } = api;
    const reached = new Set([api.path]);
    for (const path of reached) {
      const read = (): string[] => filesNamedIn(store, path, path === api.path ? document.text : store.textOf(path));
      for (const part of path === api.path ? read() : remember(store.derive(namedByPath), path, read))
        reached.add(part);
    }
    reached.delete(api.path);
    return reached;
  });
}

export function apiDocumentsLeadingTo(workspace: Workspace, project: Project, path: string): SchemaFile[] {
  return apiDocumentsOf(workspace, project).filter((api) => partsOf(api).has(path));
}

function filesNamedIn(store: SchemaStore, path: string, text: string): string[] {
  return Array.from(addressesIn(text), (address) => join(dirname(path), unescape(address))).filter(
    (part) => SCHEMA_EXTENSION.test(part) && store.textOf(part) !== '',
  );
}
