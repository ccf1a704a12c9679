import { relative } from '../../base/paths';
import { checkPath } from '../../workspace/check';
import type { Report } from '../../workspace/report';
import { Twins } from '../../workspace/twins';
import type { Workspace } from '../../workspace/workspace';
import type { Scope } from './coverage';
import { mendedIn } from './mended';
import { passedOver } from './passed-over';
import { Results } from './results';

/** Checks the paths that a scope covers, and warns of what it should have covered and did not. */
export async function runCheck(
  workspace: Workspace,
  scope: Scope,
  paths: string[],
  progress?: (text: string) => void,
): Promise<Results> {
  workspace.twins = new Twins();
  const reports = await checkAll(workspace, paths, scope, progress);
  workspace.twins = undefined;
  const all = [...reports, ...passedOver(workspace, scope, paths, reports)];
  return new Results(workspace, scope.workingFolder, all, mendedIn(workspace, scope, paths, all));
}

/** Also checks the configuration, scaffolds and oddly encoded schemas that the paths rely on, as they bear on the verdicts. */
async function checkAll(
  workspace: Workspace,
  paths: string[],
  { named, workingFolder }: Scope,
  progress?: (text: string) => void,
): Promise<Report[]> {
  // Pages come first, since they say which other files they show.
  const queue = new Set([...paths.filter((path) => workspace.isPage(path)), ...paths]);
  const reports = new Map<string, Report>();
  const repeated = new Set<string>();
  let done = 0;
  for (const path of queue) {
    progress?.(`Checking ${Math.min(++done, queue.size)} of ${queue.size}: ${relative(workingFolder, path)}`);
    const report = await checkPath(workspace, path, named.includes(path));
    const project = workspace.projects.of(path);
    const guessed = report.examples.length > 0 ? project?.schemas?.guessedPaths : undefined;
    // A part of an API document is known as one only once that document has been checked.
    for (const used of workspace.isPage(path) || repeated.has(path) ? [] : report.uses) {
      if (queue.delete(used)) repeated.add(used);
    }
    for (const used of [report.uses, guessed ?? [], project?.configFile?.path ?? []].flat()) queue.add(used);
    if (report.examples.length + report.diagnostics.length > 0 || workspace.isPage(path)) reports.set(path, report);
  }
  return [...new Set([...paths, ...reports.keys()])].flatMap((path) => reports.get(path) ?? []);
}
