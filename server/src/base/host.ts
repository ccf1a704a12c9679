/** Paths are absolute and use `/` on every system, as `pathe` writes them. */
export interface FileSystem {
  /** Follows symbolic links. Undefined when nothing is there. */
  stat(path: string): FileStat | undefined;
  /** Throws an error that names the cause. `stat` is what the caller has just learnt of the path, if anything. */
  read(path: string, stat?: FileStat): Uint8Array;
  /** Sorted by name; empty when the folder cannot be listed. `onFault` hears of that (with no name), and of broken links. */
  list(folder: string, onFault?: (name: string, cause: string) => void): FolderEntry[];
  /** The path with symbolic links resolved, or as given when it leads nowhere. */
  realPath(path: string): string;
}

export interface FileStat {
  kind: 'file' | 'folder';
  size: number;
}

export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder';
  isLink: boolean;
}

/** All that the core knows of the machine. */
export interface Host {
  files: FileSystem;
  /** Where Specimen's own `schemas/` folder is. */
  bundledSchemas: string;
  /** Milliseconds since 1970. */
  now(): number;
  /** The pattern for an engine that never backtracks; undefined if that engine lacks a feature which it uses. */
  linearRegExp(source: string): RegExp | undefined;
  /** Runs synchronous work, and gives undefined if it had to be stopped. */
  withinTime<T>(milliseconds: number, work: () => T): T | undefined;
}
