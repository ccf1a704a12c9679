import { LIMITS } from '../base/limits';
import { dirname, join, resolve } from '../base/paths';
import type { Files } from './files';
import { readGitIndex, type GitIndex } from './git-index';

/** The nearest folder at or above this one that is the root of a working tree. */
export function repositoryRootOf(files: Files, folder: string): string | undefined {
  if (files.host.files.stat(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? undefined : repositoryRootOf(files, dirname(folder));
}

/** A working tree, known from git's own files. Git is never run, since a repository's settings can make it run anything. */
export class GitRepository {
  readonly ignoresCase: boolean;
  /** The text of `info/exclude`. */
  readonly exclusions: string;
  /** Known once `tracks` has been asked. */
  hasUnreadIndex = false;
  private readonly gitFolder: string;
  private readonly hashBytes: number;
  private tracked: Set<string> | undefined;

  constructor(
    private readonly files: Files,
    readonly root: string,
  ) {
    const textOf = (folder: string, name: string): string => files.document(join(folder, name))?.text ?? '';
    // In a submodule or a linked worktree, `.git` is a file that says where the folder is.
    this.gitFolder = resolve(root, /^gitdir: (.+)/.exec(textOf(root, '.git'))?.[1] ?? '.git');
    const commonFolder = resolve(this.gitFolder, textOf(this.gitFolder, 'commondir').trim());
    const config = textOf(commonFolder, 'config');
    this.ignoresCase = /^[ \t]*ignorecase[ \t]*(=[ \t]*(true|yes|on|1)[ \t]*)?$/im.test(config);
    this.hashBytes = /^[ \t]*objectformat\s*=\s*sha256/im.test(config) ? 32 : 20;
    this.exclusions = textOf(commonFolder, 'info/exclude');
  }

  /** Whether git tracks this file, or anything in this folder. */
  tracks(path: string): boolean {
    this.tracked ??= this.readTracked();
    return this.tracked.has(this.keyOf(path.slice(this.root.length).replace(/^\//, '')));
  }

  private keyOf(path: string): string {
    // On macOS, git composes the accents that the disk may keep apart.
    return (this.ignoresCase ? path.toLowerCase() : path).normalize();
  }

  private readTracked(): Set<string> {
    const own = this.indexIn('index');
    const shared = own.sharedFile ? this.indexIn(own.sharedFile) : { paths: [] };
    this.hasUnreadIndex = !!own.isDamaged || !!shared.isDamaged;
    const tracked = new Set<string>();
    for (const path of [...own.paths, ...shared.paths]) {
      let key = this.keyOf(path);
      for (; key && !tracked.has(key); key = key.slice(0, Math.max(0, key.lastIndexOf('/')))) tracked.add(key);
    }
    return tracked;
  }

  /** A repository has no index until something is added to it. */
  private indexIn(name: string): GitIndex {
    const [path, disk] = [join(this.gitFolder, name), this.files.host.files];
    const size = disk.stat(path)?.size;
    const unread = { paths: [], isDamaged: size !== undefined };
    try {
      return (size ?? Infinity) <= LIMITS.gitIndexBytes ? readGitIndex(disk.read(path), this.hashBytes) : unread;
    } catch {
      return unread;
    }
  }
}
