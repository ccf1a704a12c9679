/* eslint-disable no-restricted-imports -- the one file that wraps pathe */
import * as pathe from 'pathe';

export { basename, isAbsolute } from 'pathe';

/**
 * The `//host/share` that a path lies on, or nothing. It is a root, as a drive is: `pathe` does not know that, and
 * climbing above it would contact another share or host.
 */
function shareOf(path: string): string {
  return /^[\\/]{2}[^\\/]+[\\/][^\\/]+/.exec(path)?.[0].replaceAll('\\', '/') ?? '';
}

function withinShare(path: string, work: (local: string) => string): string {
  const share = shareOf(path);
  if (!share) return work(path);
  const local = work(path.slice(share.length) || '/');
  return local === '/' ? share : local.startsWith('/') ? share + local : local;
}

/** Absolute, below a folder, and with nothing to normalise: nearly every path is, and needs none of `pathe`'s slow work. */
const TIDY = /^(?:[A-Z]:)?(?:\/(?!\.\.?(?:\/|$))[^/\\:]+){2,}$/;

export function dirname(path: string): string {
  return TIDY.test(path) ? path.slice(0, path.lastIndexOf('/')) : withinShare(path, pathe.dirname);
}

export function normalize(path: string): string {
  return TIDY.test(path) ? path : pathe.normalize(path);
}

export function join(folder: string, ...names: string[]): string {
  const rest = names.join('/');
  const joined = `${folder}/${rest}`;
  if (folder && TIDY.test(joined)) return joined;
  if (rest.startsWith('../') && rest.length > 3 && TIDY.test(folder)) return join(dirname(folder), rest.slice(3));
  return withinShare(folder, (local) => pathe.join(local, ...names));
}

/** Never leads to a share other than the folder's own, so no file can make Specimen contact a host. */
export function resolve(folder: string, written = ''): string {
  if (shareOf(written) && shareOf(written) === shareOf(folder)) return resolve(written);
  return withinShare(folder, (local) => pathe.resolve(local, written));
}

/** `to` itself, if it lies on another drive or share. */
export function relative(from: string, to: string): string {
  if (to.startsWith(`${from}/`) && TIDY.test(from) && TIDY.test(to)) return to.slice(from.length + 1);
  return shareOf(from).toLowerCase() === shareOf(to).toLowerCase()
    ? pathe.relative(from.slice(shareOf(from).length) || '/', to.slice(shareOf(to).length) || '/')
    : to;
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

export function isPage(path: string): boolean {
  return /\.(md|markdown|mdx)$/i.test(path);
}

export function isJsonFile(path: string): boolean {
  return /\.json(ld)?$/i.test(path);
}
