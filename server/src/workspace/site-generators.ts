import { dirname, join } from '../base/paths';
import type { Files } from './files';

const MKDOCS_NAMES = ['mkdocs.yml', 'mkdocs.yaml'];

/** The folders that hold a path, the nearest first. */
export function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/** The configuration of the MkDocs site that a page lies in. */
export function mkdocsConfigOf(files: Files, page: string): string | undefined {
  return foldersAbove(page)
    .flatMap((folder) => MKDOCS_NAMES.map((name) => join(folder, name)))
    .find((path) => files.isFile(path));
}
