import { dirname, join, resolve } from '../base/paths';
import { parseFile } from '../notation/parse-file';
import { childrenOf, type JsonNode } from '../notation/tree';
import type { Include } from '../page/include';
import type { Document } from '../text/document';
import type { Files } from './files';

export const MKDOCS_NAMES = ['mkdocs.yml', 'mkdocs.yaml'];
/** What lies in the folder that VitePress, Sphinx or a remark plugin takes for the root. */
const ROOT_MARKS = ['.vitepress', 'conf.py', 'package.json'];

/** The configuration of the MkDocs site that a page lies in. */
export function mkdocsConfigOf(files: Files, page: string): string | undefined {
  return foldersAbove(page)
    .flatMap((folder) => MKDOCS_NAMES.map((name) => join(folder, name)))
    .find((path) => files.isFile(path));
}

/**
 * The folders that an include may start from, the likeliest first. Most sites set their root in code, which is never
 * run, so every folder above the page is among them.
 */
export function basesFor(
  files: Files,
  page: string,
  { base }: Include,
  isAllowed: (path: string) => boolean,
): string[] {
  const above = foldersAbove(page).filter(isAllowed);
  if (base === 'page') return [dirname(page)];
  const config = base === 'mkdocs' ? mkdocsConfigOf(files, page) : undefined;
  const document = config !== undefined && isAllowed(config) ? files.document(config) : undefined;
  if (document) {
    const named = basePathsOf(document).map((path) => resolve(dirname(document.path), path));
    return [...named, dirname(document.path), ...above];
  }
  const isRoot = (folder: string): boolean => ROOT_MARKS.some((name) => files.host.files.stat(join(folder, name)));
  return [...(base === 'site' ? above.filter(isRoot) : []), ...above.toReversed()];
}

/** Each include asks, and the file is read afresh for each. */
let lastRead = { text: '', basePaths: [] as string[] };

function basePathsOf(config: Document): string[] {
  const { text } = config;
  if (text !== lastRead.text) lastRead = { text, basePaths: basePathsIn(parseFile(config).root) };
  return lastRead.basePaths;
}

function basePathsIn(node: JsonNode): string[] {
  if (node.member?.name !== 'base_path') return childrenOf(node).flatMap(basePathsIn);
  return [node, ...childrenOf(node)].flatMap((each) => (each.kind === 'string' ? each.value : []));
}

/** The nearest first. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}
