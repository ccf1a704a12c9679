import type { FileSystem } from '../base/host';
import { basename, dirname, isInside, join } from '../base/paths';
import { remember } from '../base/remember';

/** The names by which the core has reached files and folders through symbolic links. */
export class Links {
  /** Kept when a target goes, since it may come back. */
  private readonly targets = new Map<string, string>();
  /** Spares each keystroke a walk along its file's path. */
  private readonly reals = new Map<string, Set<string>>();

  constructor(private readonly disk: FileSystem) {}

  /** Remembers where a path leads, and returns that. */
  follow(path: string): string {
    const real = this.realPath(path);
    if (real !== path) this.targets.set(path, real);
    return real;
  }

  diskChanged(): void {
    this.reals.clear();
  }

  /** The other paths at which a change to this one shows. */
  otherNames(path: string): string[] {
    const reals = remember(this.reals, path, () => new Set([this.inRealFolder(path), this.realPath(path)]));
    const names = new Set(reals);
    for (const real of reals) {
      for (const [name, target] of this.targets) {
        if (isInside(target, real)) names.add(join(name, real.slice(target.length)));
        else if (isInside(real, target)) names.add(name);
      }
    }
    names.delete(path);
    return [...names];
  }

  /** Resolves as much of the path as exists. */
  private realPath(path: string): string {
    return this.disk.stat(path) ? this.disk.realPath(path) : this.inRealFolder(path);
  }

  private inRealFolder(path: string): string {
    const folder = dirname(path);
    const real = folder === path ? folder : this.realPath(folder);
    return real === folder ? path : join(real, basename(path));
  }
}
