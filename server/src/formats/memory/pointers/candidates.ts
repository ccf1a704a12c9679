import { basename, dirname, isInside, join } from '../../../base/paths';
import { nearMiss } from '../../../text/near-miss';
import { PACKAGE, packageOf } from '../layout';
import { isArchived, type MemoryFile } from '../memory-file';
import { pointersOf, targetsOf, type Pointer } from './pointers';
import { isAbsolute } from './written-path';

/** What a pointer that leads nowhere may have been meant for. */
export function candidatesFor(file: MemoryFile, pointer: Pointer): string[] {
  const { disk, coordinator, kind, document } = file;
  const { role, path, location } = pointer;
  if (role === 'coordinator' && coordinator && kind !== 'coordinator') return [coordinator];
  const sought = location.state === 'missing' ? location.path : path;
  const isFolder = role === 'project root' || role === 'wiki root' || path.endsWith('/') || basename(path) === PACKAGE;
  const ownPackage = role === 'memory' ? packageFor(file, pointer, sought) : undefined;
  const files = ownPackage ? disk.walk(ownPackage) : disk.walkTracked(searchedFolder(file));
  const taken = role === 'memory' ? [] : targetsOf(pointersOf(file), role);
  const pool = (isFolder ? foldersOf(files, ownPackage ?? searchedFolder(file)) : files).filter(
    (each) => each !== document.path && !taken.includes(each) && !isArchived(file, each),
  );
  const name = basename(sought).toLowerCase();
  const namesakes = pool.filter((each) => basename(each).toLowerCase() === name && fits(file, pointer, each));
  if (namesakes.length > 0 || location.state !== 'missing') return mostAlike(sought, namesakes);
  const slips = pool.filter(
    (each) => dirname(each) === dirname(sought) && nearMiss(basename(sought), [basename(each)]),
  );
  if (slips.length > 0) return slips;
  // A folder that was renamed is known by what it holds.
  if (role === 'wiki root') return pool.filter((folder) => holdsWiki(file, folder));
  const hasPackage = (folder: string): boolean => disk.kindAt(join(folder, PACKAGE)) === 'folder';
  return role === 'project root' && kind === 'coordinator' ? pool.filter(hasPackage) : [];
}

/** The package that the pointer leads into, if that is there: its file is not to be found in another project's. */
function packageFor({ disk, owner, kind }: MemoryFile, { path }: Pointer, sought: string): string | undefined {
  const named = path.includes('/') || !owner ? packageOf(sought) : join(owner, PACKAGE);
  if (named && disk.kindAt(named) && !isAbsolute(path)) return named;
  return owner && kind !== 'coordinator' && !packageOf(`/${path}/`) ? join(owner, PACKAGE) : undefined;
}

/** A coordinator above the folders that are open may stand over a whole disk, which is not ours to search. */
function searchedFolder({ disk, top, home }: MemoryFile): string {
  const { folders } = disk.workspace;
  return folders.some((folder) => isInside(folder, top)) ? top : home;
}

function foldersOf(files: string[], root: string): string[] {
  const folders = new Set<string>();
  for (const path of files) {
    for (let folder = dirname(path); folder.length > root.length && !folders.has(folder); folder = dirname(folder)) {
      folders.add(folder);
    }
  }
  return [...folders];
}

/** Many folders have an `index.md`, and every project has a `.uai/`. */
function fits(file: MemoryFile, { role, path }: Pointer, candidate: string): boolean {
  if (role === 'wiki index' || role === 'wiki log') {
    return /wiki/i.test(candidate.slice(file.top.length)) || holdsWiki(file, dirname(candidate));
  }
  if (role === 'project root') return !/(^|\/)(wiki|\.uai)\//i.test(candidate.slice(file.top.length));
  if (role !== 'memory') return true;
  const project = dirname(packageOf(`${candidate}/`) ?? candidate);
  const isAnothers = project !== file.home && project !== file.owner;
  return !isAnothers || path.split('/').includes(basename(project)) || isRenamed(file, path, project);
}

/** The coordinator knows a project by another name than its folder now has. */
function isRenamed(file: MemoryFile, path: string, project: string): boolean {
  const isRegistered = targetsOf(pointersOf(file), 'project root').includes(project);
  return file.kind === 'coordinator' && !isRegistered && !path.startsWith(`${PACKAGE}/`);
}

function holdsWiki({ disk }: MemoryFile, folder: string): boolean {
  return ['index.md', 'log.md'].every((name) => disk.kindAt(join(folder, name)) === 'file');
}

/** Those whose paths end most like the one sought. */
function mostAlike(sought: string, paths: string[]): string[] {
  const wanted = sought.toLowerCase().split('/').reverse();
  const likeness = paths.map((path) => {
    const segments = path.toLowerCase().split('/').reverse();
    const differing = segments.findIndex((segment, i) => segment !== wanted[i]);
    return differing < 0 ? segments.length : differing;
  });
  const best = likeness.reduce((most, each) => Math.max(most, each), 0);
  return paths.filter((_, i) => likeness[i] === best);
}
