import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from './paths.js';

export const bin = path.join(root, 'dist', 'specimen.cjs');
// Loading extra certificates triples Node's start-up, and nothing here makes a connection.
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** What `specimen check --format json` says of a folder. */
export function checkProject(folder) {
  return JSON.parse(
    spawnSync(process.execPath, [bin, 'check', '--format', 'json'], { cwd: folder, env, maxBuffer: 2 ** 28 }).stdout,
  );
}
