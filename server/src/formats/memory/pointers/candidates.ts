import { basename, dirname, isInside, join } from '../../../base/paths';
import { nearMiss } from '../../../text/near-miss';
import { ENTRY, foldersOf, PACKAGE, packageOf } from '../layout';
import { isArchived, type MemoryFile } from '../memory-file';
import { pointersOf, registeredRoots, targetsOf, type Pointer } from './pointers';

const NAMES_PROJECT = /[^./]\/(\.uai(\/|$)|AGENTS\.md$)/i;
const projectOf = (path: string): string => dirname(packageOf(`${path}/`) ?? path);

/** What a pointer that leads nowhere may have been meant for. */
export function candidatesFor(file: MemoryFile, pointer: Pointer): string[] {
  const { disk, coordinator, kind, document, top } = file;
  const { role, location } = pointer;
  const sought = location.path;
  if (role === 'coordinator' && coordinator && kind !== 'coordinator') return [coordinator];
  if (role === 'project root') return projectsFor(file, sought);
  const taken = role === 'memory' ? [] : targetsOf(pointersOf(file), role);
  const pool = (role === 'memory' ? memoryFor(file, pointer) : around(file).flat()).filter(
    (each) => each !== document.path && !taken.includes(each) && !isArchived(file, each),
  );
  const holdsWiki = (folder: string): boolean =>
    ['index.md', 'log.md'].every((name) => disk.kindAt(join(folder, name)));
  // Many folders have an `index.md`.
  const isOfWiki = (page: string): boolean => /wiki/i.test(page.slice(top.length)) || holdsWiki(dirname(page));
  const alike = mostAlike(sought, role === 'wiki index' || role === 'wiki log' ? pool.filter(isOfWiki) : pool);
  // A folder that was renamed is known by what it holds.
  return alike.length === 0 && role === 'wiki root' && location.state === 'missing' ? pool.filter(holdsWiki) : alike;
}

/** A lost project is no other entry's folder, nor a part of one. */
function projectsFor(file: MemoryFile, sought: string): string[] {
  const { top } = file;
  const others = pointersOf(file)
    .flatMap(({ role, path, location }) =>
      role === 'project root' ? [location.path] : NAMES_PROJECT.test(path) ? [projectOf(location.path)] : [],
    )
    .filter((other) => other !== sought);
  const owned = [...registeredRoots(file).filter((root) => root !== top), join(top, 'wiki')];
  const folders = [top, ...around(file)[1]].filter((folder) => !isArchived(file, folder));
  const projects = new Set(folders.filter((folder) => basename(folder) === PACKAGE).map(dirname));
  const free = folders.filter(
    (folder) =>
      (projects.has(folder) || !(packageOf(folder) ?? owned.some((root) => isInside(root, folder)))) &&
      others.every((other) => likeness(other, folder) < Math.max(1, likeness(sought, folder))),
  );
  const alike = mostAlike(sought, free);
  // Of two entries that have lost their folders, either could own one that nobody names.
  const isOnlyLoss = others.every((other) => folders.some((folder) => likeness(other, folder) > 0));
  const isRenamed = alike.length === 0 && isOnlyLoss && file.kind === 'coordinator' && isInside(top, sought);
  return isRenamed ? free.filter((folder) => folder !== top && projects.has(folder)) : alike;
}

/** Only the project that the pointer leads into is searched: every other has files of the same names. */
function memoryFor(file: MemoryFile, { path, location }: Pointer): string[] {
  const { disk, owner } = file;
  const named = projectOf(location.path);
  const isThere = location.state === 'missing' && disk.kindAt(join(named, PACKAGE));
  const projects = isThere ? [named] : NAMES_PROJECT.test(path) ? projectsFor(file, named) : owner ? [owner] : [];
  return projects.flatMap((project) => {
    const files = disk.walk(join(project, PACKAGE));
    return [...files, ...foldersOf(files, project), ...[join(project, ENTRY)].filter((entry) => disk.kindAt(entry))];
  });
}

/** A coordinator above the folders that are open may stand over a whole disk, which is not ours to search. */
function around({ disk, top, home }: MemoryFile): [files: string[], folders: string[]] {
  const root = disk.workspace.folders.some((folder) => isInside(folder, top)) ? top : home;
  const files = disk.walkTracked(root);
  return [files, foldersOf(files, root)];
}

/** How many segments two paths end in alike. */
function likeness(one: string, other: string): number {
  if (basename(one).toLowerCase() !== basename(other).toLowerCase()) return 0;
  return dirname(one) === one ? 1 : 1 + likeness(dirname(one), dirname(other));
}

/** Those that end most like the path sought or, failing that, its neighbours whose name is a near miss. */
function mostAlike(sought: string, paths: string[]): string[] {
  const best = paths.reduce((most, path) => Math.max(most, likeness(sought, path)), 0);
  if (best > 0) return paths.filter((path) => likeness(sought, path) === best);
  return paths.filter((path) => dirname(path) === dirname(sought) && nearMiss(basename(sought), [basename(path)]));
}
