import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { demoFolder, findOnPath, root } from './lib/paths.js';
import { run } from './lib/run.js';

const check = (stdio) =>
  spawnSync(process.execPath, [path.join(root, 'dist/specimen.cjs'), 'check'], {
    cwd: demoFolder,
    stdio,
    encoding: 'utf8',
  });

console.log('Checking the demo in examples/. Its mistakes are deliberate.\n');
// On the terminal itself, so that the findings keep their colours.
check('inherit');

// Findings and a crash both exit with 1; only a check that ran ends on its summary.
if (!/^\d+ passed/m.test(check('pipe').stdout)) {
  console.error('The check did not run to its end.');
  process.exit(1);
}

const code = findOnPath('code');
if (code && process.stdout.isTTY) {
  console.log('\nOpening the demo in VS Code.');
  const page = path.join(demoFolder, 'docs/observations.md');
  try {
    run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, demoFolder, page], { stdio: 'inherit' });
  } catch (error) {
    console.error(`VS Code did not open: ${error.message}`);
  }
} else {
  console.log('\nTo see this in VS Code: run `npm run package`, install specimen.vsix, and open examples/.');
}
