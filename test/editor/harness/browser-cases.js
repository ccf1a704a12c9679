import os from 'node:os';
import path from 'node:path';

/** Runs the named cases of one file, each in a window and a workspace of its own. */
export async function runBrowserCases(rig, { file, names, tests, workspace }) {
  const run = (name) =>
    rig.withWorkbench(workspace, async (workbench) => {
      try {
        await tests[name](workbench, rig);
        return { name };
      } catch (error) {
        const picture = path.join(os.tmpdir(), `specimen-${path.parse(file).name}-${Date.now()}.png`);
        await workbench.page.screenshot({ path: picture });
        return { name, error: `${error.stack}\nThe window at that moment: ${picture}` };
      }
    });
  const results = [];
  for (const name of names) results.push(await run(name));
  return results;
}
