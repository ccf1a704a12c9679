import { dirname, isInside, relative } from '../../base/paths';
import type { Document } from '../../text/document';
import type { Disk } from './disk';
import { kindOf, packageOf, surroundingsOf, type Kind } from './layout';

/** A file, and where it stands among packages and projects. */
export interface MemoryFile {
  disk: Disk;
  document: Document;
  kind: Kind;
  folder: string;
  /** The folder that its paths start from: for a file in a `.uai/`, the folder that holds that. */
  home: string;
  /** The nearest folder with a `.uai/`. */
  owner?: string;
  coordinator?: string;
  /** The outermost folder that belongs to the same memory. */
  top: string;
}

export function memoryFile(disk: Disk, document: Document): MemoryFile {
  const { path } = document;
  const folder = dirname(path);
  const home = dirname(packageOf(path) ?? path);
  const { owner, coordinator } = surroundingsOf(disk.workspace, folder);
  const roots = [coordinator && dirname(coordinator), owner].filter((root) => root !== undefined);
  const top = roots.reduce((outer, root) => (isInside(root, outer) ? root : outer), home);
  return { disk, document, kind: kindOf(path) ?? 'page', folder, home, owner, coordinator, top };
}

export function neighbour({ disk }: MemoryFile, path: string | undefined): MemoryFile | undefined {
  const document = path === undefined ? undefined : disk.document(path);
  return document && memoryFile(disk, document);
}

/** A record of the past, whose pointers were true when it was written. */
export function isArchived({ top }: MemoryFile, path: string): boolean {
  return /(^|\/)(raw|_?archive[sd]?|backups?|snapshots?)\/|(^|\/)(change-?log|history|session-log)\.uai$/i.test(
    relative(top, path),
  );
}

export function startOfFile(document: Document): { start: number; end: number } {
  return document.lineAt(Math.max(0, document.text.search(/[^\s-]/)));
}
