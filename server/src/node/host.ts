import fs from 'node:fs';
import type { FileStat, FileSystem, FolderEntry, Host } from '../base/host';
import { normalize } from '../base/paths';
import { linearRegExp, withinTime } from './runaway';

export const nodeFiles: FileSystem = {
  stat(path: string): FileStat | undefined {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      const kind = stats && kindOf(stats);
      return kind && { kind, size: stats.size };
    } catch {
      return undefined;
    }
  },

  read(path: string, stat?: FileStat): Uint8Array {
    if (!stat && !kindOf(fs.statSync(path))) throw new Error('it is not a regular file');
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
        const kind = isLink ? nodeFiles.stat(`${folder}/${name}`)?.kind : kindOf(entry);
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

/** Undefined for a pipe or a device, which would block a read for ever. */
function kindOf(entry: fs.Stats | fs.Dirent): FileStat['kind'] | undefined {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : undefined;
}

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
