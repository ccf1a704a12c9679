import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { demoFolder, findOnPath, root } from './lib/paths.js';
import { run } from './lib/run.js';

console.log('Checking the demo in examples/. Its mistakes are deliberate.\n');
const check = spawnSync(process.execPath, [path.join(root, 'dist/specimen.js'), 'check'], {
  cwd: demoFolder,
  stdio: ['ignore', 'pipe', 'inherit'],
  encoding: 'utf8',
  env: process.stdout.isTTY ? { FORCE_COLOR: '1', ...process.env } : process.env,
});
process.stdout.write(check.stdout ?? '');

// Findings and a crash both exit with 1; only a check that ran ends on its summary.
if (![0, 1].includes(check.status) || !/\d+ passed/.test(check.stdout)) {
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
