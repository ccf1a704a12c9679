import type { Finding } from '../../../base/finding';
import { basename, dirname, isInside, join, relative } from '../../../base/paths';
import type { Document } from '../../../text/document';
import { markdownText } from '../../../text/escape';
import { insert, type TextEdit } from '../../../text/span';
import { quote } from '../../../text/wording';
import type { Disk } from '../disk';
import { startOfFile, type MemoryFile } from '../memory-file';
import { registeredRoots } from '../pointers/pointers';
import { linkTarget, pathIn } from '../pointers/written-path';
import { wordsOf } from '../text/outline';
import { tokensIn } from '../text/path-tokens';
import { wikiMapsAround } from './wikis';

const SHELF = /^(sites|projects|wikis|sub-?wikis)$/i;
/** The folders into which one wiki sorts its own pages. */
const CATEGORY =
  /^[._]|^(concepts?|entit(y|ies)|sources?|topics?|people|decisions?|episod\w+|logs?|raw|archives?|assets|templates?|reports?|synthes[ei]s|comparisons?|summaries|notes|pages|drafts|runbooks?|guides?|research|glossary)$/i;

/** The index of each folder that could be a sub-wiki: those in the root, and in a `sites/` or the like there. */
export function indexesBelow(disk: Disk, root: string): string[] {
  const foldersIn = (parent: string): string[] =>
    disk.list(parent).flatMap(({ name, kind }) => (kind === 'folder' ? [join(parent, name)] : []));
  const folders = foldersIn(root).flatMap((folder) => (SHELF.test(basename(folder)) ? foldersIn(folder) : [folder]));
  return folders.flatMap((folder) => {
    const names = disk.list(folder).map(({ name }) => name);
    const index = names.find((name) => /^index\.md$/i.test(name)) ?? names.find((name) => /^readme\.md$/i.test(name));
    return index ? [join(folder, index)] : [];
  });
}

export function listEntry(folder: string, index: string): string {
  return `- [${markdownText(basename(dirname(index)))}](${linkTarget(relative(folder, index))})`;
}

export function appendEntry(index: Document, entry: string): TextEdit {
  const { text, eol } = index;
  const lastLine = text.slice(index.lineAt(text.trimEnd().length).start);
  const gap = (/[\r\n]/.test(text.slice(-1)) ? '' : eol) + (/^\s*[-*+] /.test(lastLine) ? '' : eol);
  return insert(text.length, gap + entry + eol);
}

export function unlistedSubWikis(file: MemoryFile): Finding[] {
  const { document, folder } = file;
  const subWikis = subWikisOf(file);
  const listed = new Set(subWikis.length > 0 ? foldersNamedIn(file) : []);
  return subWikis
    .filter((index) => !listed.has(dirname(index).normalize().toLowerCase()))
    .map((index) => {
      const path = relative(folder, index);
      return {
        ...startOfFile(document),
        code: 'memory/plan-incomplete',
        message: `the root index of a multi-site wiki must list each sub-wiki's index, but leaves out ${quote(path)}`,
        fixes: [{ title: `List ${path}`, edits: [appendEntry(document, listEntry(folder, index))] }],
      };
    });
}

/** None, unless the page is the root index of a wiki that several sites share. */
export function subWikisOf(file: MemoryFile): string[] {
  const { disk, document, folder } = file;
  const maps = wikiMapsAround(file);
  const indexes = maps.flatMap((map) => map.indexes);
  // A site's plan may name only its own sub-wiki.
  const ofThisWiki = maps.filter(
    (map) =>
      map.indexes.includes(document.path) ||
      map.roots.some((root) => join(dirname(root), 'index.md') === document.path && /wiki/i.test(basename(folder))),
  );
  const isInner = indexes.some(
    (index) => dirname(index) !== folder && isInside(dirname(index), folder) && disk.kindAt(index),
  );
  if (ofThisWiki.length === 0 || isInner) return [];
  const projects = registeredRoots(file);
  const isShared =
    ofThisWiki.some(({ source }) => /multi[- _]?site|sub[- _]?wiki/i.test(source.document.text)) ||
    (projects.length > 1 && !projects.some((root) => root !== file.top && isInside(root, folder)));
  const siteNames = new Set(projects.map((root) => wordsOf(basename(root))));
  return indexesBelow(disk, folder).filter((index) => {
    const name = basename(dirname(index));
    return siteNames.has(wordsOf(name)) || indexes.includes(index) || (isShared && !CATEGORY.test(name));
  });
}

/** By a link, a path or a `[[wiki link]]`, to a folder or its index, from the wiki's root or from above it. */
function foldersNamedIn({ document, folder, top }: MemoryFile): string[] {
  const lines = document.text
    .replace(/(`[^`\r\n]*`)|<!--[^]*?(?:-->|$)/g, '$1')
    .replace(/\[\[([^[\]|]*)[^[\]]{0,200}\]\]|href="([^"]*)"/g, ' [](<$1$2>) ')
    .split(/[\r\n]/);
  return lines
    .flatMap((line) => tokensIn(line, 0))
    .flatMap(({ written, form }) => {
      const path = pathIn({ written: written.replace(/^\w+:(\/\/[^/]*)?/, ''), form }) ?? '';
      const named = path.replace(/\/((index|readme)(\.\w+)?)?$/i, '');
      const bases = form === 'link' || path.includes('/') ? [folder, dirname(folder), top] : [];
      return bases.map((base) => join(base, named).normalize().toLowerCase());
    });
}
