import fs from 'node:fs';
import type { FileStat, FileSystem, FolderEntry, Host } from '../base/host';
import { normalize } from '../base/paths';
import { linearRegExp, withinTime } from './runaway';

export const nodeFiles: FileSystem = {
  stat(path: string): FileStat | undefined {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      // A pipe or a device would block a read for ever.
      if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
      return { kind: stats.isFile() ? 'file' : 'folder', size: stats.size };
    } catch {
      return undefined;
    }
  },

  read(path: string, stat?: FileStat): Uint8Array {
    const stats = stat ? undefined : fs.statSync(path);
    if (stats && !stats.isFile() && !stats.isDirectory()) throw new Error('it is not a regular file');
    return fs.readFileSync(path);
  },

  list(folder: string, onFault?: (name: string, cause: string) => void): FolderEntry[] {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      onFault?.('', `the folder cannot be listed (${(error as NodeJS.ErrnoException).code})`);
      return [];
    }
    return entries
      .flatMap((entry): FolderEntry[] => {
        const { name } = entry;
        const isLink = entry.isSymbolicLink();
        const kind = isLink
          ? nodeFiles.stat(`${folder}/${name}`)?.kind
          : entry.isDirectory()
            ? 'folder'
            : entry.isFile() && 'file';
        if (onFault && isLink && !kind && leadsNowhere(`${folder}/${name}`))
          onFault(name, 'it is a link to something that does not exist');
        return kind ? [{ name, kind, isLink }] : [];
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  },

  realPath(path: string): string {
    try {
      return normalize(fs.realpathSync.native(path));
    } catch {
      return path;
    }
  },
};

/** False for a link that loops, which stands for nothing. */
function leadsNowhere(link: string): boolean {
  try {
    return fs.statSync(link, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

export function nodeHost(bundledSchemas: string): Host {
  return { files: nodeFiles, bundledSchemas: normalize(bundledSchemas), now: Date.now, linearRegExp, withinTime };
}
