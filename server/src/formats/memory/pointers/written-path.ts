import { isInside, resolve } from '../../../base/paths';
import { unescape } from '../../../schema/load/references';
import type { MemoryFile } from '../memory-file';
import type { Token } from '../text/path-tokens';

export interface Location {
  state: 'found' | 'missing' | 'elsewhere';
  /** Where it is, or was first looked for. */
  path: string;
}

const PATTERN = /[*?<>{}[\]|…$=]|%\w+%|\.\.\.|(^|\/)path\/to\/|YYYY|(^|\/)[A-Z_]*(NAME|SLUG)(\/|\.|$)/;

/** With `/`, and without an anchor or line number. Undefined for a URL, a pattern or a placeholder. */
export function pathIn({ written, form }: Pick<Token, 'written' | 'form'>): string | undefined {
  const isUri = form === 'link' || written.startsWith('file:');
  const bare = written.replace(isUri ? /[#?].*/ : /(?<=\.\w{2,8})(#.*|:\d+(-\d+)?)$/, '');
  const path = (isUri ? unescape(bare) : bare)
    .replace(/^file:\/\/(\/(?=[a-z]:))?/i, '')
    .replace(/(?<!^)\\\\|\\/g, '/')
    .replace(/^~(?=\w)/, './~');
  return path === '' || PATTERN.test(path) || path.replace(/^[a-z]:\//i, '').includes(':') ? undefined : path;
}

export function linkTarget(path: string): string {
  return path.replace(/[\t\r\n ()<>%#?]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function isAbsolute(path: string): boolean {
  return /^([a-z]:|~)?\//i.test(path);
}

export function isFolderPath(path: string): boolean {
  return /\/$|^(\.\.?|[a-z]:)\//i.test(path);
}

/** A relative path is looked for in each of `bases`, since these files have no rule for where one starts. */
export function locate({ disk, home, top }: MemoryFile, path: string, bases: string[]): Location {
  const isOnDrive = (each: string): boolean => /^[a-z]:\//i.test(each);
  // Merely looking at a network share would contact its host.
  if (/^[~/]\//.test(path) || (isOnDrive(path) && !isOnDrive(top))) return { state: 'elsewhere', path };
  const places = isAbsolute(path)
    ? [resolve(path), ...(isOnDrive(path) ? [] : [home, top].map((root) => resolve(root, `.${path}`)))]
    : bases.map((base) => resolve(base, path));
  const found = places.find((place) => disk.kindAt(place) ?? disk.kindAt(place.normalize('NFD')));
  if (found) return { state: 'found', path: disk.kindAt(found) ? found : found.normalize('NFD') };
  const [first = path, fromHome = first] = places;
  if (!isAbsolute(path) || isInside(top, first)) return { state: 'missing', path: first };
  return /^\/(\.uai\/|workspace\.uai$)/.test(path)
    ? { state: 'missing', path: fromHome }
    : { state: 'elsewhere', path };
}
