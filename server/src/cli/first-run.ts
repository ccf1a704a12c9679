import { describeSurvey, surveyInSteps, type Survey } from '../examples/infer/survey';
import { createWorkspace } from '../specimen';
import { repositoryRootOf } from '../workspace/git-repository';
import type { WorkspaceOptions } from '../workspace/workspace';
import type { Terminal } from './command';
import { showing } from './progress';

/** What the working folder holds or, if it has no schemas, what the repository around it does. Says what it found. */
export function surveyFor(terminal: Terminal): Survey {
  const { host, workingFolder } = terminal;
  const workspace = createWorkspace(host, { workingFolder });
  const survey = (root: string): Survey => showing('Surveying', surveyInSteps(workspace, root), terminal.progress);
  const here = survey(workingFolder);
  const repository = here.config.schemaBase ? undefined : repositoryRootOf(workspace.files, workingFolder);
  const found = repository === undefined || repository === workingFolder ? here : survey(repository);
  terminal.warn(describeSurvey(found));
  return found;
}

/** The options for `--infer`. Where there is no project, one is assumed from what is found. */
export function inferring(terminal: Terminal, options: WorkspaceOptions): WorkspaceOptions {
  const { workingFolder, host } = terminal;
  const hasProject = createWorkspace(host, { workingFolder }).projects.at(workingFolder) !== undefined;
  const isNamed = options.schemaBase !== undefined;
  return { ...options, infer: true, assumed: hasProject || isNamed ? undefined : surveyFor(terminal) };
}
