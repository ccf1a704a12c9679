import type { Diagnostic } from '../base/finding';
import { checkPath } from './check';
import { filesOf } from './discover';
import type { Pause } from './format';
import type { Project } from './project';
import type { Report } from './report';
import type { Workspace } from './workspace';

/** Which files of a project break which lines of its schemas, as far as they have been checked. */

/** With those that a report folds into another. */
export function unfolded(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => [diagnostic, ...(diagnostic.folded ?? [])]);
}

/** A project's files, and any other in it that is open. */
export function withOpenFiles(workspace: Workspace, project: Project, paths = filesOf(workspace, project)): string[] {
  const open = workspace.files.openPaths.filter((path) => workspace.projects.of(path) === project);
  return [...new Set([...paths, ...open])];
}

export function noteCauses(project: Project | undefined, { document, diagnostics }: Report): void {
  if (!project) return;
  const ids = unfolded(diagnostics).flatMap(({ cause }) => cause?.id ?? []);
  causesIn(project).set(document.path, ids);
}

/** A file's path for each finding with this cause. Checks whatever has not been noted yet. */
export async function pathsWithCause(
  workspace: Workspace,
  project: Project,
  id: string,
  pause?: Pause,
): Promise<string[]> {
  const found: string[] = [];
  for (const path of withOpenFiles(workspace, project)) {
    await pause?.();
    if (!causesIn(project).has(path)) noteCauses(project, await checkPath(workspace, path, false, pause));
    for (const each of causesIn(project).get(path) ?? []) if (each === id) found.push(path);
  }
  return found;
}

function causesIn(project: Project): Map<string, string[]> {
  return project.derive('causes', () => new Map<string, string[]>());
}
