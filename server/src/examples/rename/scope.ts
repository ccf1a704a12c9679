import { isInside } from '../../base/paths';
import { gradually } from '../../base/steps';
import { gather, providersAt } from '../../features/providers';
import { notationOfFile } from '../../notation/notations';
import { isObject } from '../../notation/value';
import { kindOf } from '../../schema/load/file-kind';
import { subschemasOf } from '../../schema/load/keywords';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import { VOCABULARY } from '../../schema/load/vocabulary';
import { filesInSteps } from '../../workspace/discover';
import type { FileSite, Pause } from '../../workspace/format';
import type { Project } from '../../workspace/project';
import { fileSite } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import { partsOf } from './parts';
import { VALUE_KEYWORDS } from './references';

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
  const own = home ? await gradually(filesInSteps(workspace, home), pause) : [];
  const paths = new Set([path, ...own, ...files.openPaths]);
  for (const root of new Set(roots)) {
    const listing = await gradually(files.listingInSteps(root, 'tracked'), pause);
    for (const each of listing.paths) paths.add(each);
  }
  // A file that has two names is edited once, by the name under which it is open.
  const sites = new Map<string, FileSite>();
  for (const each of paths) {
    if (!notationOfFile(each) && !workspace.isPage(each)) continue;
    await pause?.();
    const project = projects.of(each);
    const document = isRelated(project) && !project?.excludes(each) ? files.document(each) : undefined;
    if (document && workspace.isPage(each)) workspace.includes.note(each, document);
    if (document && (files.isOpen(each) || !sites.has(files.realPath(each))))
      sites.set(files.realPath(each), fileSite(workspace, document, pause));
  }
  return scopeOfSites([...sites.values()], home?.schemas?.allFiles);
}

export async function scopeOfSites(sites: FileSite[], known: SchemaFile[] = []): Promise<Scope> {
  const scope: Scope = { sites, files: new Set(known), schemas: new Set() };
  for (const { workspace, document, path, pause } of sites) {
    if (workspace.isPage(path)) continue;
    await pause?.();
    const providers = await providersAt(workspace, document, undefined, pause);
    for (const schema of await gather(providers, ({ site, features }) => features.schemas?.(site)))
      scope.schemas.add(schema);
    for (const file of await gather(providers, ({ site, features }) => features.schemaFiles?.(site)))
      scope.files.add(file);
  }
  for (const file of scope.files) {
    await sites[0]?.pause?.();
    if (file.apiKind || file.store.mayRead(file.path)) for (const schema of schemasIn(file)) scope.schemas.add(schema);
  }
  return scope;
}

/** With those under keys of the author's own, where a convention may find them although no `$ref` does. */
function schemasIn(file: SchemaFile): Schema[] {
  const found = [...file.subschemas];
  for (const schema of file.apiKind || kindOf(file) === 'data' ? [] : found) {
    for (const [key, value] of Object.entries(isObject(schema.raw) ? schema.raw : {})) {
      if (isObject(value) && !VOCABULARY.has(key) && !VALUE_KEYWORDS.includes(key) && !key.startsWith('x-'))
        for (const part of subschemasOf(file.schemaFor(schema, [key], value))) found.push(part);
    }
  }
  return found;
}

/** Adds what references lead to: a part of an API document, or an API's reading of a file. */
export async function followReferences({ files, schemas }: Scope, pause?: Pause): Promise<void> {
  for (const schema of schemas) {
    await pause?.();
    files.add(schema.file);
    for (const part of partsOf(schema))
      if (!schemas.has(part)) for (const each of subschemasOf(part)) schemas.add(each);
  }
}
