import fs from 'node:fs';
import { messageOf } from '../base/errors';
import { dirname } from '../base/paths';

/** Creates every file or none, and never replaces one, or writes through a link that leads nowhere. */
export function createFiles(files: readonly { path: string; text: string }[]): void {
  const undo: (() => void)[] = [];
  const makeFolder = (folder: string): void => {
    if (fs.existsSync(folder) || folder === dirname(folder)) return;
    makeFolder(dirname(folder));
    fs.mkdirSync(folder);
    undo.push(() => fs.rmdirSync(folder));
  };
  try {
    for (const { path, text } of files) {
      makeFolder(dirname(path));
      const descriptor = fs.openSync(path, 'wx');
      undo.push(() => fs.rmSync(path));
      try {
        fs.writeFileSync(descriptor, text);
      } finally {
        fs.closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw new Error(`nothing was written: ${messageOf(error)}`, { cause: error });
  }
}
