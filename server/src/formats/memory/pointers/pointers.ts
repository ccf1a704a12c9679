import { basename, dirname, join } from '../../../base/paths';
import { remember } from '../../../base/remember';
import type { Document } from '../../../text/document';
import { isEvidenceTable } from '../evidence/fields';
import { PACKAGE } from '../layout';
import { neighbour, type MemoryFile } from '../memory-file';
import { mentionsIn, type Mention } from '../text/mentions';
import { isHedged } from './hedges';
import { readingOf, type Reading, type Role } from './roles';
import { locate, pathIn, type Location } from './written-path';

export interface Pointer extends Mention, Reading {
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

/** The text says that the path is there today, so it is a mistake if it is not. */
export function isClaim(file: MemoryFile, pointer: Pointer): boolean {
  const { isSure, line, table, path, form, role } = pointer;
  if (!isSure || line.isQuoted || line.isHeading || (table && isEvidenceTable(table))) return false;
  const isOrdinaryEntry = file.kind === 'entry' && file.folder !== file.top && !isProjectEntry(file);
  if (isOrdinaryEntry && role !== 'memory' && role !== 'coordinator') return false;
  const isAnyPackage = path === `${PACKAGE}/` && form === 'code' && !isProjectEntry(file);
  return !isAnyPackage && !isHedged(file.document, pointer, role);
}

function locateAll(file: MemoryFile): Pointer[] {
  const read = mentionsIn(file.document).flatMap((mention) => readMention(file, mention) ?? []);
  const isRoot = ({ role }: Unlocated): boolean => role === 'project root' || role === 'wiki root';
  const bases = basesOf(file);
  const place = (pointer: Unlocated, more: string[]): Pointer => ({
    ...pointer,
    location: locate(file, pointer.path, bases(pointer, more)),
  });
  const roots = judgedByPeers(read.filter(isRoot).map((pointer) => place(pointer, [])));
  const wikis = targetsOf(roots, 'wiki root');
  const projects = file.kind === 'coordinator' ? targetsOf(roots, 'project root') : [];
  const registered = new Set(file.kind === 'coordinator' ? [] : registeredRoots(file).map((root) => basename(root)));
  const others = read
    .filter((pointer) => !isRoot(pointer))
    .map((pointer): Pointer => {
      const isSibling = pointer.role === 'related' && /^\.\.\//.test(pointer.path) && pointer.form !== 'word';
      if (isSibling && registered.has(basename(pointer.path))) {
        return place({ ...pointer, role: 'project root', isSure: true }, []);
      }
      return place(pointer, pointer.role === 'memory' ? projects : [...wikis, ...projects]);
    });
  return [...roots, ...others].sort((a, b) => a.start - b.start);
}

function judgedByPeers(roots: Pointer[]): Pointer[] {
  const mannerOf = ({ form, line, label }: Pointer): string => `${form} ${line.sections[0]} ${label === ''}`;
  const proven = new Set(
    roots.filter((root) => root.isLikeItsPeers && !root.isSure && root.location.state === 'found').map(mannerOf),
  );
  return roots.map((root) => (root.isLikeItsPeers && proven.has(mannerOf(root)) ? { ...root, isSure: true } : root));
}

function readMention(file: MemoryFile, given: Mention): Unlocated | undefined {
  const mention = withSpaces(file, given);
  const path = pathIn(mention);
  const reading = path === undefined ? undefined : readingOf(mention, path, file.kind);
  return reading && path !== undefined ? { ...mention, ...reading, path } : undefined;
}

/** Takes all of a plain value as the path where that is there, or where only its first word cannot be one. */
function withSpaces(file: MemoryFile, mention: Mention): Mention {
  const { whole, written, start, form } = mention;
  const path = whole && whole !== written && /[/\\]|^(\S+ ){1,2}\S+$/.test(whole) && pathIn({ written: whole, form });
  if (!whole || !path || /\s(in|at|on|to|is|the|under|see|and|or)\s/i.test(` ${whole}`)) return mention;
  const isSplit = /[/\\][^/\\.]+$/.test(written) && /^\S+( [^\s./\\]+)* [^\s./\\]+[/\\]\S*$/.test(whole);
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
