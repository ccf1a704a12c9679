import { isPage } from '../base/paths';
import type { Steps } from '../base/steps';
import { apiDocumentsOf, partsOf, unreadApisOf } from './api-documents';
import { holdsData } from './data-files';
import { declaredFilesOf, findDeclaredFiles } from './declared-files';
import type { Project } from './project';
import { fileSupportsFor } from './sites';
import type { Workspace } from './workspace';

/** The files at or under a path that could hold something to check. */
export function candidatesIn(workspace: Workspace, root: string): string[] {
  const { files, projects } = workspace;
  if (files.isFile(root)) return [root];
  const isCandidate = (path: string): boolean =>
    isPage(path) || holdsData(path) || fileSupportsFor({ workspace, path, project: projects.of(path) }).length > 0;
  return files.walkTracked(root).filter(isCandidate);
}

export function pagesOf({ files }: Workspace, project: Project): string[] {
  const paths = project.docs.flatMap((docs) => (files.isFile(docs) ? [docs] : project.listingOf(docs).paths));
  return [...new Set(paths)].filter((path) => isPage(path) && !project.excludes(path));
}

/** Has the workspace know which files a project's docs show. After that, it hears of each page that changes. */
export function* findIncludes(workspace: Workspace, project: Project): Steps<void> {
  const { includes } = workspace;
  if (includes.searched.has(project)) return;
  for (const docs of project.docs) if (workspace.files.isFolder(docs)) yield* project.listingInSteps(docs);
  for (const page of pagesOf(workspace, project)) {
    if (includes.knows(page)) continue;
    includes.note(page);
    yield;
  }
  includes.searched.add(project);
}

/** As `filesOf`, for a host that has other things to do while large folders are walked. */
export function* filesInSteps(workspace: Workspace, project: Project): Steps<string[]> {
  yield* project.findSchemas();
  yield* findDeclaredFiles(workspace, project);
  yield* findIncludes(workspace, project);
  return filesOf(workspace, project);
}

/** A project's configuration, pages, schemas, API documents and scaffolds, and the files that are examples themselves. */
export function filesOf(workspace: Workspace, project: Project): string[] {
  const { configFile, schemas, scaffolds } = project;
  const inputs = schemas ? [...schemas.paths, ...schemas.pathsIn(scaffolds)] : [];
  const apis = apiDocumentsOf(workspace, project).flatMap((api) => [api.path, ...partsOf(api)]);
  const shown = [
    ...pagesOf(workspace, project),
    ...declaredFilesOf(workspace, project),
    ...workspace.includes.filesShownIn(project),
  ];
  const config = configFile ? [configFile.path] : [];
  return [...new Set([...config, ...shown, ...inputs, ...apis, ...unreadApisOf(workspace, project)])];
}
