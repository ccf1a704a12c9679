import fs from 'node:fs';
import path from 'node:path';
import { findOnPath } from '../../../scripts/lib/paths.js';

/** Desktop VS Code, where it can be had. With no `executable`, `@vscode/test-electron` downloads one. */
export function findDesktop({ mayDownload }) {
  const executable = process.env.SPECIMEN_VSCODE ?? installedExecutable();
  return executable || mayDownload ? { executable } : undefined;
}

/** `code` on the PATH is a launcher that returns at once; the program is one folder up from it. */
function installedExecutable() {
  const launcher = findOnPath('code');
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!launcher || !hasDisplay) return undefined;
  const folder = path.dirname(fs.realpathSync(launcher));
  return ['../code', '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron']
    .map((name) => path.join(folder, name))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}
