import { messageOf } from '../base/errors';
import { relative } from '../base/paths';
import { fixAll } from '../features/fix-all';
import { isOutOfRoom, rewriteFile } from '../node/write-file';
import { encode } from '../text/encoding';
import { count } from '../text/wording';
import type { Workspace } from '../workspace/workspace';
import { UsageError, type Terminal } from './command';

/** Applies the fixes that involve no guess, in each file's own encoding. Says whether every file could be written. */
export async function fixFiles(workspace: Workspace, paths: string[], terminal: Terminal): Promise<boolean> {
  let allWritten = true;
  // Configuration and schemas first, since mending one can let pages be checked further.
  for (const path of paths.toSorted((a, b) => Number(workspace.isPage(a)) - Number(workspace.isPage(b)))) {
    const document = workspace.files.document(path);
    if (!document?.encoding) continue;
    const { text, fixed, left } = await fixAll(workspace, document);
    const name = relative(terminal.workingFolder, path);
    if (left > 0)
      terminal.warn(`Left ${count(left, 'finding')} in ${name} unfixed, as the text is not surely an example`);
    if (fixed === 0) continue;
    try {
      await rewriteFile(path, encode(text, document.encoding));
      workspace.changed(path, false);
      terminal.warn(`Fixed ${count(fixed, 'finding')} in ${name}`);
    } catch (error) {
      const message = `${name} is left as it was: ${messageOf(error)}`;
      if (isOutOfRoom(error)) throw new UsageError(message);
      allWritten = false;
      terminal.warn(`specimen: ${message}`);
    }
  }
  return allWritten;
}
