import type { Finding, Fix } from '../../../base/finding';
import { basename, join, relative } from '../../../base/paths';
import { replace, spanOf } from '../../../text/span';
import { didYouMean, listOf, quote } from '../../../text/wording';
import { PACKAGE } from '../layout';
import { isArchived, type MemoryFile } from '../memory-file';
import { candidatesFor } from './candidates';
import { pointersOf, stanceTo, type Pointer } from './pointers';
import { linkTarget } from './written-path';

const code = 'memory/stale-pointer';
/** Each search goes through every file's name. */
const MOST_SEARCHES = 50;

export function stalePointers(file: MemoryFile): Finding[] {
  if (isArchived(file, file.document.path)) return [];
  return pointersOf(file)
    .filter((pointer) => pointer.location.state !== 'found')
    .map((pointer) => ({ pointer, stance: stanceTo(file, pointer) }))
    .filter(({ pointer, stance }) => stance !== 'excuses' && !namesAFile(file, pointer))
    .map(({ pointer, stance }, index): Finding => {
      const candidates = index < MOST_SEARCHES ? candidatesFor(file, pointer) : [];
      const paths = candidates.map((candidate) => spell(file, pointer, candidate));
      const [only] = paths.length === 1 ? paths : [];
      const found = { ...spanOf(pointer), code, fixes: only === undefined ? [] : [repoint(pointer, only)] };
      const subject = `${nounFor(pointer)} ${quote(pointer.path)}`;
      if (pointer.location.state === 'elsewhere') {
        const message = `${subject} is a path of another machine, so it was not checked; a relative path works everywhere`;
        return { ...found, severity: 'info', message };
      }
      const advice = paths.length > 1 ? `; it may be ${listOf(paths.map(quote), 'or')}` : didYouMean(only);
      const message = `${subject} does not exist${advice || '; correct the path, or remove the pointer'}`;
      return { ...found, message, ...(stance === 'mentions' && { severity: 'warning' }) };
    });
}

/** A name without a folder stands for the file of that name anywhere in the package. */
function namesAFile({ disk, owner }: MemoryFile, { path, form, role }: Pointer): boolean {
  if (!owner || role !== 'memory' || path.includes('/') || form === 'link' || form === 'directive') return false;
  return disk.walk(join(owner, PACKAGE)).some((each) => each.endsWith(`/${path}`));
}

function nounFor({ role, path }: Pointer): string {
  if (role !== 'memory') return `the ${role}`;
  return path.endsWith('/') || basename(path) === PACKAGE ? 'the memory folder' : 'the memory file';
}

/** The way to a target, in the manner of the path that it replaces. */
function spell({ folder, home }: MemoryFile, { form, path }: Pointer, target: string): string {
  const way = relative(form === 'link' ? folder : home, target) || '.';
  const prefix = path.startsWith('./') && !/^\.\.?(\/|$)/.test(way) ? './' : '';
  return prefix + way + (path.endsWith('/') ? '/' : '');
}

function repoint(pointer: Pointer, path: string): Fix {
  const { written, form, whole } = pointer;
  const anchor = /#.*/.exec(written)?.[0] ?? '';
  const separator = /^(?![a-z]:).*?(\\+)/i.exec(written)?.[1] ?? '/';
  const isBare = form === 'word' || whole !== undefined;
  const text = form === 'link' ? linkTarget(path) : path.replaceAll('/', separator);
  const edit = replace(pointer, isBare && /[ (),;]/.test(text) ? `"${text}${anchor}"` : text + anchor);
  return { title: `Point to ${path}`, edits: [edit], preferred: true };
}
