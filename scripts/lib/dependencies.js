import fs from 'node:fs';
import path from 'node:path';
import { readManifest, root } from './paths.js';
import { npm } from './run.js';

/** Installs the locked dependencies if any is missing, so that a fresh clone needs no separate step. */
export function ensureDependencies() {
  const isInstalled = (name) => fs.existsSync(path.join(root, 'node_modules', name, 'package.json'));
  if (Object.keys(readManifest().devDependencies).every(isInstalled)) return;
  console.error('Installing dependencies...');
  // An outer `npm install --global` or `npm pack --dry-run` hands its flags down, and they must not apply here.
  const here = ['--prefix', root, '--global=false', '--location=project', '--dry-run=false', '--include=dev'];
  npm(['install', ...here, '--no-save', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: root });
}
