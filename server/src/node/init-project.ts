import { join } from '../base/paths';
import type { Survey } from '../examples/infer/survey';
import { proposeRules } from '../examples/propose-rules';
import { CONFIG_FILE, type Config } from '../workspace/config';
import type { ExampleRule } from '../workspace/example-rules';
import type { Pause } from '../workspace/format';
import { Workspace } from '../workspace/workspace';
import { createFiles } from './create-files';

/** Writes the `specimen.json` for a folder that is in no project. Throws with the reason if it does not. */
export async function setUpProject(
  workspace: Workspace,
  folder: string,
  surveyed: () => Survey,
  pause?: Pause,
): Promise<{ path: string; rules: ExampleRule[] }> {
  const project = workspace.projects.at(folder);
  if (project?.configFile) throw new Error(`there is a ${CONFIG_FILE} already: ${project.configFile.path}`);
  // A checkout that is recognised by its layout keeps that layout.
  const { root, config: found } = project ? { root: project.root, config: {} } : surveyed();
  if (!project && !('schemaBase' in found))
    throw new Error(`no ${CONFIG_FILE} is written, as no schema or API document was found`);
  // Pages that are added later, anywhere, are checked too.
  const configWith = (examples: ExampleRule[]): Config => ({
    ...found,
    docs: '.',
    unannotated: 'infer',
    ...(examples.length > 0 && { examples }),
  });
  const assuming = (examples: ExampleRule[]): Workspace =>
    new Workspace(workspace.host, workspace.formats, {
      workingFolder: root,
      assumed: { root, config: configWith(examples) },
    });
  const rules = await proposeRules(root, assuming, pause);
  const path = join(root, CONFIG_FILE);
  createFiles([{ path, text: `${JSON.stringify(configWith(rules), null, 2)}\n` }]);
  workspace.changed(path, true);
  return { path, rules };
}
