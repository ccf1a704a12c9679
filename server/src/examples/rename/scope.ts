import { isInside } from '../../base/paths';
import { gather, providersAt } from '../../features/providers';
import { subschemasOf } from '../../schema/load/keywords';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../../schema/load/store';
import { filesOf } from '../../workspace/discover';
import type { FileSite, Pause } from '../../workspace/format';
import type { Project } from '../../workspace/project';
import { fileSite } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import { partsOf } from './parts';

/** Everything that a change to a schema could bear on. */
export interface Scope {
  sites: FileSite[];
  files: Set<SchemaFile>;
  schemas: Set<Schema>;
}

/** The files of the project at `path`, and of any other in the workspace that reads the same schema folders. */
export async function scopeOf(
  workspace: Workspace,
  path: string,
  home: Project | undefined,
  pause?: Pause,
): Promise<Scope> {
  const { files, projects } = workspace;
  const overlaps = (a: string, b: string): boolean => isInside(a, b) || isInside(b, a);
  const isRelated = (project: Project | undefined): boolean =>
    project === home ||
    !!project?.store.folders.some((folder) => home?.store.folders.some((own) => overlaps(own, folder)));
  const roots = [...workspace.folders.filter((folder) => isInside(folder, path)), ...(home ? [home.root] : [])];
  const paths = new Set([path, ...(home ? filesOf(workspace, home) : []), ...files.openPaths]);
  for (const root of new Set(roots)) {
    await pause?.();
    for (const each of files.walkTracked(root)) paths.add(each);
  }
  // A file that has two names is edited once, by the name under which it is open.
  const sites = new Map<string, FileSite>();
  for (const each of paths) {
    if (!SCHEMA_EXTENSION.test(each) && !workspace.isPage(each)) continue;
    await pause?.();
    const project = projects.of(each);
    const document = isRelated(project) && !project?.excludes(each) ? files.document(each) : undefined;
    if (document && (files.isOpen(each) || !sites.has(files.realPath(each))))
      sites.set(files.realPath(each), fileSite(workspace, document, pause));
  }
  return scopeOfSites([...sites.values()]);
}

export async function scopeOfSites(sites: FileSite[]): Promise<Scope> {
  const scope: Scope = { sites, files: new Set(), schemas: new Set() };
  for (const { workspace, document, path, pause } of sites) {
    if (workspace.isPage(path)) continue;
    await pause?.();
    const providers = await providersAt(workspace, document, undefined, pause);
    for (const schema of await gather(providers, ({ site, features }) => features.schemas?.(site)))
      scope.schemas.add(schema);
    for (const file of await gather(providers, ({ site, features }) => features.schemaFiles?.(site)))
      scope.files.add(file);
  }
  for (const file of scope.files)
    if (file.apiKind || file.store.holds(file.path)) for (const schema of file.subschemas) scope.schemas.add(schema);
  return scope;
}

/** Adds what references lead to: a mapped folder, a section of the author's own, or an API's reading of a file. */
export async function followReferences({ files, schemas }: Scope, pause?: Pause): Promise<void> {
  for (const schema of schemas) {
    await pause?.();
    files.add(schema.file);
    for (const part of partsOf(schema))
      if (!schemas.has(part)) for (const each of subschemasOf(part)) schemas.add(each);
  }
}
