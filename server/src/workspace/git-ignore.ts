import ignore, { type Ignore } from 'ignore';
import { LIMITS } from '../base/limits';
import { childOf, dirname, isInside, join } from '../base/paths';
import { remember } from '../base/remember';
import type { Files } from './files';
import { GitRepository, repositoryRootOf } from './git-repository';

export function decidesIgnoring(path: string): boolean {
  return /\/\.gitignore$|\/\.git\/(.+\/)?(index|config|info\/exclude)$/.test(path);
}

/** The library makes a regular expression of each pattern, which backtracks once more for every wildcard. */
const MOST_WILDCARDS = 5;
const LONGEST_PATTERN = 1000;

/** Leaves out the patterns that would take too long, in such a way that less is ignored and never more. */
function heededIn(text: string): string[] {
  const patterns = text.split(/\r?\n/).filter((line) => line !== '' && !line.startsWith('#'));
  const isTooCostly = (pattern: string, index: number): boolean =>
    index >= LIMITS.ignorePatterns ||
    pattern.length > LONGEST_PATTERN ||
    pattern.split(/\*+/).length > MOST_WILDCARDS + 1;
  const lastTakenBack = patterns.findLastIndex((pattern, i) => pattern.startsWith('!') && isTooCostly(pattern, i));
  return patterns.filter((pattern, i) => (i > lastTakenBack || pattern.startsWith('!')) && !isTooCostly(pattern, i));
}

/** The patterns of one `.gitignore` or `info/exclude`. */
class PatternFile {
  private readonly patterns: Ignore;
  private readonly byDepth = new Map<number, Ignore>();

  constructor(
    private readonly folder: string,
    text: string,
    private readonly ignoreCase = false,
  ) {
    this.patterns = ignore({ ignoreCase }).add(heededIn(text));
  }

  /** Undefined when no pattern speaks of the path. A folder's path ends in `/`. */
  ignores(path: string): boolean | undefined {
    const name = path.slice(childOf(this.folder, '').length);
    const depth = name.slice(0, -1).split('/').length;
    // The library would judge the parents by this file alone, though another may have taken them back in.
    const patterns = remember(this.byDepth, depth, () =>
      ignore({ ignoreCase: this.ignoreCase, allowRelativePaths: true })
        .add(this.patterns)
        .add(Array.from({ length: depth - 1 }, (_, level) => `!/${'*/'.repeat(level + 1)}`)),
    );
    const { ignored, unignored } = patterns.test(name);
    return ignored || unignored ? ignored : undefined;
  }
}

/** What git leaves out of one folder. Paths are real ones, as git follows no link. */
export class IgnoreRules {
  private constructor(
    private readonly files: Files,
    private readonly repository?: GitRepository,
    private readonly patternFiles: PatternFile[] = [],
    /** The folder is ignored, and is entered only for what git tracks in it. */
    private readonly isIgnored = false,
  ) {}

  /**
   * The rules that reach a folder from above. None do if they ignore it, since it was asked for by name.
   * Outside a repository, as in an unpacked archive, they start at `top`.
   */
  static above(files: Files, folder: string, top: string): IgnoreRules {
    const repositoryRoot = repositoryRootOf(files, folder);
    const root = repositoryRoot ?? (isInside(top, folder) ? top : folder);
    const reaching = (inner: string): IgnoreRules => {
      if (inner === root) return new IgnoreRules(files);
      const outer = dirname(inner);
      return reaching(outer)
        .within(outer, (name) => (name === '.git' ? outer === repositoryRoot : true))
        .towards(inner);
    };
    const rules = reaching(folder);
    return rules.isIgnored ? new IgnoreRules(files, rules.repository) : rules;
  }

  /** Adds the folder's own rules. Those from above stop at the root of a repository. */
  within(folder: string, holds: (name: string) => boolean): IgnoreRules {
    const { files } = this;
    let { repository, patternFiles, isIgnored } = this as IgnoreRules;
    if (holds('.git')) {
      repository = new GitRepository(files, folder);
      patternFiles = [new PatternFile(folder, repository.exclusions, repository.ignoresCase)];
      isIgnored = false;
    }
    const text = holds('.gitignore') ? files.document(join(folder, '.gitignore'))?.text : undefined;
    if (text) patternFiles = [...patternFiles, new PatternFile(folder, text, repository?.ignoresCase)];
    return new IgnoreRules(files, repository, patternFiles, isIgnored);
  }

  /** The rules that reach a subfolder. */
  towards(folder: string): IgnoreRules {
    return this.matches(`${folder}/`) ? new IgnoreRules(this.files, this.repository, [], true) : this;
  }

  leavesOut(path: string, isFolder: boolean): boolean {
    return this.matches(isFolder ? `${path}/` : path) && !this.repository?.tracks(path);
  }

  /** Whether git may yet track what has been left out. */
  get isInDoubt(): boolean {
    return this.repository?.hasUnreadIndex === true;
  }

  /** Whether a pattern such as `*` ignores whatever is put in the folder. */
  leavesOutAllOf(folder: string): boolean {
    return this.matches(childOf(folder, '\u0001/'));
  }

  private matches(path: string): boolean {
    return this.isIgnored || !!this.patternFiles.findLast((file) => file.ignores(path) !== undefined)?.ignores(path);
  }
}
