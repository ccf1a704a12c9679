import { join } from '../base/paths';
import type { Survey } from '../examples/infer/survey';
import { CONFIG_FILE, type Config } from '../workspace/config';
import type { Workspace } from '../workspace/workspace';
import { createFiles } from './create-files';

/** Writes the `specimen.json` for a folder that is in no project, and gives its path. Throws with the reason if it does not. */
export function initProject(workspace: Workspace, folder: string, surveyed: () => Survey): string {
  const project = workspace.projects.at(folder);
  if (project?.configFile) throw new Error(`there is a ${CONFIG_FILE} already: ${project.configFile.path}`);
  // A checkout that is recognised by its layout keeps that layout.
  const { root, config: found } = project ? { root: project.root, config: {} } : surveyed();
  if (!project && !('schemaBase' in found))
    throw new Error(`no ${CONFIG_FILE} is written, as no schema or API document was found`);
  // Pages that are added later, anywhere, are checked too.
  const config: Config = { ...found, docs: '.', unannotated: 'infer' };
  const path = join(root, CONFIG_FILE);
  createFiles([{ path, text: `${JSON.stringify(config, null, 2)}\n` }]);
  workspace.changed(path, true);
  return path;
}
