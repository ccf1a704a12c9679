import fs from 'node:fs';
import { Script } from 'node:vm';
import { normalize } from 'pathe';
import type { FileStat, FileSystem, FolderEntry, Host } from '../base/host';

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

  read: (path: string): Uint8Array => fs.readFileSync(path),

  list(folder: string): FolderEntry[] {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch {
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

const WORK = Symbol.for('specimen.work');
let runner: Script | undefined;

/** Node can interrupt synchronous code only by running it from a script that has a timeout. */
export function withinTime<T>(milliseconds: number, work: () => T): T | undefined {
  runner ??= new Script(`globalThis[Symbol.for('specimen.work')]()`);
  Reflect.set(globalThis, WORK, work);
  try {
    return runner.runInThisContext({ timeout: milliseconds }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, WORK);
  }
}

export function nodeHost(bundledSchemas: string): Host {
  return { files: nodeFiles, bundledSchemas: normalize(bundledSchemas), now: Date.now, withinTime };
}
