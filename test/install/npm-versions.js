import fs from 'node:fs';
import path from 'node:path';
import { cachedFolder, cachedPackage } from '../../scripts/lib/cache.js';

export const NPM_VERSIONS = ['10.9.11', '11.19.1', '12.2.3'];
// npm 12 does not run on Node 20.
const NODE_VERSION = '24.23.0';
const NODE_PACKAGE = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;

/** An environment whose `npm` is that version, with nothing handed down from an outer `npm run`. */
export function environmentWithNpm(version) {
  const cli = path.join(cachedPackage('npm', version), 'bin/npm-cli.js');
  const folders = [cachedFolder(`npm-${version}-bin`, (draft) => fs.symlinkSync(cli, path.join(draft, 'npm')))];
  if (Number.parseInt(version) >= 12) folders.push(path.join(cachedPackage(NODE_PACKAGE, NODE_VERSION), 'bin'));
  const isHandedDown = (name) => /^npm_(?!config_(registry|cache|userconfig)$)/.test(name);
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isHandedDown(name))),
    PATH: [...folders, process.env.PATH].join(path.delimiter),
  };
}
