import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { runTests } from '@vscode/test-electron';
import { eventually } from './eventually.js';
import { createWorkspace } from './workspace.js';

const extensionTestsPath = fileURLToPath(new URL('api-entry.cjs', import.meta.url));

/** Runs the named cases of one file in one window, in desktop VS Code if `desktop` is given, else in code-server. */
export async function runApiCases(rig, { file, names, workspace: description }, desktop) {
  const workspace = createWorkspace(rig.folder, description);
  const resultFile = path.join(workspace.home, 'results.json');
  const extensions = path.join(workspace.home, 'extensions');
  const env = { SPECIMEN_API_RUN: JSON.stringify({ file, names, resultFile }) };
  const payload = { extensionDevelopmentPath: await rig.stagedExtension(), extensionTestsPath };
  const readResults = () => JSON.parse(fs.readFileSync(resultFile, 'utf8'));

  if (desktop) {
    await runTests({
      ...payload,
      vscodeExecutablePath: desktop.executable,
      extensionTestsEnv: env,
      launchArgs: [workspace.folder, `--user-data-dir=${workspace.userData}`, `--extensions-dir=${extensions}`],
    });
    return readResults();
  }
  const timeout = 60_000 * (names.length + 1);
  return rig.withPage(workspace, { extensions, payload, env }, () => eventually(readResults, timeout));
}
