import type { FileSystem } from './host';
import { dirname, isInside, join } from './paths';
import { remember } from './remember';

/** Windows and macOS open a file by any case, so only a folder's listing tells whether Linux would find a name too. */
export class Spellings {
  private readonly listings = new Map<string, Set<string>>();

  constructor(private readonly disk: FileSystem) {}

  /** The path in the disk's own case. The folders that it shares with `start` are taken as they are. */
  of(path: string, start: string): string {
    const parent = dirname(path);
    if (isInside(path, start) || path === parent) return path;
    const folder = this.of(parent, start);
    return join(folder, this.nameIn(folder, path.slice(path.lastIndexOf('/') + 1)));
  }

  private nameIn(folder: string, written: string): string {
    const names = remember(this.listings, folder, () => new Set(this.disk.list(folder).map(({ name }) => name)));
    // macOS may list an accented letter in another Unicode form than git and the author use.
    if (names.has(written) || names.has(written.normalize('NFD'))) return written;
    const folded = (name: string): string => name.normalize().toLowerCase();
    return [...names].find((name) => folded(name) === folded(written)) ?? written;
  }
}
