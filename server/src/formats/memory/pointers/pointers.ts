import { basename, dirname, join } from '../../../base/paths';
import { remember } from '../../../base/remember';
import type { Document } from '../../../text/document';
import { isEvidenceTable } from '../evidence/fields';
import { PACKAGE } from '../layout';
import { neighbour, type MemoryFile } from '../memory-file';
import { mentionsIn, type Mention } from '../text/mentions';
import { rootsAmong } from './registry';
import { couldBePointer, roleOf, type Role } from './roles';
import { stanceOf, type Stance } from './stance';
import { locate, pathIn, type Location } from './written-path';

export interface Pointer extends Mention {
  role: Role;
  path: string;
  location: Location;
}

type Unlocated = Omit<Pointer, 'location'>;

const located = new WeakMap<object, Map<Document, Pointer[]>>();

/** The paths in a file that name memory, a wiki or a project's root, and where each leads. */
export function pointersOf(file: MemoryFile): Pointer[] {
  const known = remember(located, file.disk, () => new Map<Document, Pointer[]>());
  return remember(known, file.document, () => locateAll(file));
}

/** The project folders that the coordinator over a file registers, of those that are there. */
export function registeredRoots(file: MemoryFile): string[] {
  const coordinator = file.kind === 'coordinator' ? file : neighbour(file, file.coordinator);
  const roots = coordinator ? targetsOf(pointersOf(coordinator), 'project root') : [];
  return roots.filter((root) => file.disk.kindAt(root) === 'folder');
}

export function targetsOf(pointers: Pointer[], wanted: Role): string[] {
  const found = pointers.flatMap(({ role, location }) =>
    role === wanted && location.state === 'found' ? [location.path] : [],
  );
  return [...new Set(found)];
}

/** The folder of an `AGENTS.md` is a project if it has a package, or is registered. */
export function isProjectEntry(file: MemoryFile): boolean {
  return file.kind === 'entry' && (file.owner === file.folder || registeredRoots(file).includes(file.folder));
}

export function stanceTo(file: MemoryFile, pointer: Pointer): Stance {
  const { line, table, path, form, role } = pointer;
  if (role === 'related' || line.isQuoted || line.isHeading || (table && isEvidenceTable(table))) return 'excuses';
  const isInnerEntry = file.kind === 'entry' && file.folder !== file.top;
  // Outside a project's own entry, `.uai/` stands for any package, and `wiki/` for any wiki.
  const isGeneric = (path === `${PACKAGE}/` && form === 'code') || (isInnerEntry && !/memory|coordinator/.test(role));
  return isGeneric && !isProjectEntry(file) ? 'excuses' : stanceOf(file.document, pointer);
}

function locateAll(file: MemoryFile): Pointer[] {
  const read = readPointers(file);
  const isRoot = ({ role }: Unlocated): boolean => role === 'project root' || role === 'wiki root';
  const bases = basesOf(file);
  const place = (pointer: Unlocated, more: string[]): Pointer => ({
    ...pointer,
    location: locate(file, pointer.path, bases(pointer, more)),
  });
  const roots = read.filter(isRoot).map((pointer) => place(pointer, []));
  const wikis = targetsOf(roots, 'wiki root');
  const projects = file.kind === 'coordinator' ? targetsOf(roots, 'project root') : [];
  const others = read
    .filter((pointer) => !isRoot(pointer))
    .map((pointer) => place(pointer, pointer.role === 'memory' ? projects : [...wikis, ...projects]));
  return [...roots, ...others].sort((a, b) => a.start - b.start);
}

function readPointers(file: MemoryFile): Unlocated[] {
  const paths = mentionsIn(file.document).flatMap((given) => {
    const mention = withSpaces(file, given);
    const path = pathIn(mention);
    return path === undefined ? [] : [{ ...mention, path, role: roleOf(file, mention, path) }];
  });
  const open = paths.filter(
    (each) => !/memory|coordinator|wiki|raw/.test(each.role ?? '') && couldBePointer(each, each.path),
  );
  const isCoordinator = file.kind === 'coordinator';
  const siblings = new Set(isCoordinator ? [] : registeredRoots(file).map((root) => basename(root)));
  const roots = isCoordinator
    ? rootsAmong(file, open)
    : open.filter(({ path, form }) => path.startsWith('../') && form !== 'word' && siblings.has(basename(path)));
  for (const root of roots) root.role = 'project root';
  return paths.filter((each): each is Unlocated => each.role !== undefined);
}

/** Takes all of a plain value as the path where that is there, or where a space splits one folder's name. */
function withSpaces(file: MemoryFile, mention: Mention): Mention {
  const { whole, written, start, form } = mention;
  const path = whole && whole !== written && /[/\\]|^(\S+ ){1,2}\S+$/.test(whole) && pathIn({ written: whole, form });
  if (!whole || !path) return mention;
  const isSplit = /^\S*[/\\][^\s./\\]+ [^\s./\\]+[/\\]\S*$/.test(whole);
  const isOnePath = isSplit || locate(file, path, [file.home, file.folder]).state === 'found';
  return isOnePath ? { ...mention, written: whole, end: start + whole.length } : mention;
}

/** Where a relative path may start, the likeliest first. */
function basesOf(file: MemoryFile): (pointer: Unlocated, more: string[]) => string[] {
  const { folder, home, owner, coordinator, kind } = file;
  const isProject = owner === home || (kind === 'entry' && isProjectEntry(file));
  const project = isProject ? home : (owner ?? home);
  const outer = coordinator ? [dirname(coordinator)] : [];
  return ({ form, path, role }, more) => {
    if (form === 'link') return [folder, home];
    if (form === 'directive' && !/^\.(\.?|uai)\//.test(path)) return [home, folder, join(project, PACKAGE)];
    if (form === 'directive' || /^\.\.?(\/|$)/.test(path)) return [home, folder];
    // Another package's file of the same name must not stand in for this project's.
    if (path.startsWith(`${PACKAGE}/`)) return [project, ...more];
    const packages = role === 'memory' ? [project, ...more].map((root) => join(root, PACKAGE)) : [];
    return [home, folder, project, ...packages, ...more, ...outer];
  };
}
