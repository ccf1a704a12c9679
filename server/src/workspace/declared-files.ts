import picomatch from 'picomatch';
import { isPage, resolve } from '../base/paths';
import { atOnce, type Steps } from '../base/steps';
import { holdsData } from './data-files';
import { addressesNamedIn, schemaAt } from './own-schema';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** The pages and data files that a project's rules could select, known by their paths alone. */
export function* reachOfRules({ files, projects }: Workspace, project: Project): Steps<string[]> {
  const globs = project.rules.all.flatMap(({ globs = ['**'] }) => globs).filter((glob) => !glob.startsWith('!'));
  const reached = new Set<string>();
  for (const start of new Set(globs.map((glob) => resolve(project.root, picomatch.scan(glob).base)))) {
    const listing = files.isFolder(start) ? yield* project.listingInSteps(start) : undefined;
    for (const path of listing?.paths ?? (files.isFile(start) ? [start] : [])) {
      const isReached = isPage(path) ? project.rules.reaching(path).length > 0 : !!project.ruleForFile(path);
      if (isReached && !project.excludes(path) && projects.of(path) === project) reached.add(path);
    }
  }
  return [...reached];
}

/** Finds the data files that may name their own schema. Each is read once, until it changes. */
export function* findDeclaredFiles(workspace: Workspace, project: Project): Steps<void> {
  const { files, schemasNamed: known } = workspace;
  yield* reachOfRules(workspace, project);
  if (project.store.folders.length === 0) return;
  for (const path of (yield* files.listingInSteps(project.root, 'tracked')).paths) {
    if (known.has(path) || !holdsData(path) || project.excludes(path)) continue;
    known.set(path, addressesNamedIn(files.document(path)?.text ?? ''));
    yield;
  }
}

/** What the rules reach, and the files that name their own schema, so far as `findDeclaredFiles` has found them. */
export function declaredFilesOf(workspace: Workspace, project: Project): string[] {
  const selfNaming = [...workspace.schemasNamed].filter(
    ([path, addresses]) =>
      addresses.some((address) => schemaAt(project, path, address)) && workspace.projects.of(path) === project,
  );
  return [...atOnce(reachOfRules(workspace, project)), ...selfNaming.map(([path]) => path)];
}
