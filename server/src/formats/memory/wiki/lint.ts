import type { Finding } from '../../../base/finding';
import { basename, dirname, isInside, join, relative } from '../../../base/paths';
import { remember } from '../../../base/remember';
import { markdownText } from '../../../text/escape';
import { closest } from '../../../text/near-miss';
import { replace, spanOf } from '../../../text/span';
import { count, listOf, quote } from '../../../text/wording';
import { kindOf } from '../layout';
import { isArchived, neighbour, startOfFile, type MemoryFile } from '../memory-file';
import { isAbsolute, linkTarget } from '../pointers/written-path';
import { stateOf } from '../state';
import { linksIn } from './links';
import { appendEntry, subWikisOf } from './sub-wikis';
import { isIndex, LABELS, Wiki } from './wiki';
import { wikiMapsAround } from './wikis';

/** What a wiki's keeper looks for after each ingest: dead links, pages out of reach, and missing labels. */
export function lintWikiPage(file: MemoryFile): Finding[] {
  const { disk, document } = file;
  const maps = wikiMapsAround(file);
  const logs = maps.flatMap((map) => map.logs);
  const [root] = maps.flatMap(({ roots }) => roots.filter((each) => isInside(each, document.path))).sort();
  /** A log and an archive tell of the past, and a template of nothing yet. */
  const isCurrent = (page: string): boolean =>
    kindOf(page) === 'page' &&
    !logs.includes(page) &&
    !isArchived(file, page) &&
    !/(^|\/)([._]|templates?[/.]|(change)?log\.md$)/i.test(relative(root ?? page, page));
  if (root === undefined || !isCurrent(document.path)) return [];
  const wiki = remember(stateOf(disk.workspace).wikis, root, () => new Wiki(disk.workspace, root)) as Wiki;
  const indexes = maps.flatMap((map) => map.indexes).filter((index) => isInside(root, index) && disk.kindAt(index));
  const isArticle = (page: string): boolean => isCurrent(page) && !isIndex(page) && !indexes.includes(page);
  return [
    ...deadLinks(file, wiki),
    ...outOfReach(file, wiki, indexes, (page) => !isCurrent(page)),
    ...(isArticle(document.path) ? missingLabels(file, wiki, isArticle) : []),
  ];
}

function deadLinks({ disk, document, folder, top }: MemoryFile, wiki: Wiki): Finding[] {
  const exists = (path: string): boolean => disk.kindAt(path) !== undefined;
  return linksIn(document).flatMap((link) => {
    const { path, form } = link;
    const isElsewhere = isAbsolute(path) ? !path.startsWith('/') : !isInside(top, join(folder, path));
    if (form === 'mention' || isElsewhere || wiki.follow(document.path, link, exists)) return [];
    const others = form === 'link' ? wiki.pages.map((page) => relative(folder, page)) : [];
    const moved = others.filter((other) => basename(other) === basename(path));
    const meant = moved.length === 1 ? moved[0] : closest(path, others);
    const anchor = /#.*/.exec(document.slice(link))?.[0] ?? '';
    const fixes = meant ? [{ title: `Change to ${meant}`, edits: [replace(link, linkTarget(meant) + anchor)] }] : [];
    const message = `this link leads nowhere: there is no ${form === 'name' ? 'page named ' : ''}${quote(path)}`;
    return { ...spanOf(link), code: 'memory/dead-link', message, fixes };
  });
}

/** Where a whole folder is cut off, only its own index is faulted. */
function outOfReach(file: MemoryFile, wiki: Wiki, indexes: string[], isPast: (page: string) => boolean): Finding[] {
  const { path } = file.document;
  const index = neighbour(file, indexes[0]);
  if (!index) return [];
  const starts = isIndex(path) ? indexes : [...indexes, ...wiki.derive('indexes', () => wiki.pages.filter(isIndex))];
  const deadEnds = wiki.derive('past', () => wiki.pages.filter(isPast));
  if (wiki.reachedFrom(indexes, deadEnds).size === indexes.length) {
    const unlisted = wiki.pages.some((page) => !isPast(page) && !isIndex(page) && !indexes.includes(page));
    const message = 'this index leads to no page yet, so pages that it leaves out are not looked for';
    const isSaidHere = unlisted && path === index.document.path;
    return isSaidHere ? [{ ...startOfFile(file.document), code: 'memory/orphan-page', severity: 'info', message }] : [];
  }
  if (isIndex(path) && dirname(path) === wiki.root) return [];
  if (wiki.reachedFrom(starts, deadEnds).has(path) || subWikisOf(index).includes(path)) return [];
  const [name, target] = [relative(file.folder, index.document.path), relative(index.folder, path)];
  const entry = `- [${markdownText(target.replace(/\.\w+$/, ''))}](${linkTarget(target)})`;
  return [
    {
      ...startOfFile(file.document),
      code: 'memory/orphan-page',
      message: `no link leads from the wiki's index, ${quote(name)}, to this page`,
      fixes: [{ title: `List it in ${name}`, path: index.document.path, edits: [appendEntry(index.document, entry)] }],
    },
  ];
}

/** Its fellows are the pages of its folder, since kinds of page differ, or else those of the whole wiki. */
function missingLabels({ document, folder }: MemoryFile, wiki: Wiki, isArticle: (page: string) => boolean): Finding[] {
  const articles = wiki.derive('articles', () => wiki.pages.filter(isArticle));
  const { fellows, having } = wiki.derive(`labels ${folder}`, () => {
    const beside = articles.filter((page) => dirname(page) === folder);
    const pages = beside.length > 1 ? beside : articles;
    const having = new Map<string, number>();
    for (const label of pages.flatMap((page) => wiki.labelsOf(page))) having.set(label, (having.get(label) ?? 0) + 1);
    return { fellows: pages.length - 1, having };
  });
  const own = wiki.labelsOf(document.path);
  const lacking = [...LABELS.keys()].filter((label) => !own.includes(label) && (having.get(label) ?? 0) * 2 > fellows);
  if (lacking.length === 0 || fellows < 1) return [];
  const others = fellows === 1 ? 'its fellow page gives' : `most of its ${count(fellows, 'fellow page')} give`;
  const message = `this page gives no ${listOf(lacking, 'or')}, which ${others}`;
  return [{ ...startOfFile(document), code: 'memory/missing-label', message }];
}
