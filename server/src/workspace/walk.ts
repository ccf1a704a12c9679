import { childOf, isInside } from '../base/paths';
import type { Steps } from '../base/steps';
import type { Files } from './files';
import { IgnoreRules } from './git-ignore';

/**
 * `tracked` leaves out what git ignores. `docs` leaves out only ignored subfolders, where site generators keep their
 * dependencies, and not even those if everything is ignored.
 */
export type Reach = 'all' | 'tracked' | 'docs';

export interface Listing {
  paths: string[];
  /** Where the root and each link under it lead. */
  links: { path: string; target: string }[];
  /** Folders that could not be listed, links that lead nowhere, and what may have been wrongly ignored. */
  faults: { path: string; cause: string }[];
}

/** Of the many numbered folders side by side in `parent`, such as releases, the names of those to pass by. */
export type Thinning = (parent: string, names: string[]) => string[];

const MANY_NUMBERED = 12;
const NEVER_ENTERED = new Set(['.git', 'node_modules']);
/** Memory is often kept out of git, and agents read it all the same. */
const NEVER_IGNORED = '.uai';
const UNREAD_INDEX = "git ignores it unless it is tracked, and git's index is damaged or too large to tell";

/** Lists each file once, under its own name where it has one, however symbolic links loop. */
export function* walk(files: Files, root: string, reach: Reach, top: string, thin?: Thinning): Steps<Listing> {
  const realRoot = files.realPath(root);
  const listing: Listing = { paths: [], links: [{ path: root, target: realRoot }], faults: [] };
  const seen = new Set([realRoot]);
  const postponed: (() => Steps<void>)[] = [];
  const rulesAbove = (folder: string, real: string): IgnoreRules | undefined =>
    reach === 'all' || folder.split('/').includes(NEVER_IGNORED)
      ? undefined
      : IgnoreRules.above(files, real, files.realPath(top));

  const enter = function* (folder: string, realFolder: string, outerRules: IgnoreRules | undefined): Steps<void> {
    yield;
    const faults: [name: string, cause: string][] = [];
    const entries = files.host.files.list(folder, (name, cause) => faults.push([name, cause]));
    let rules = outerRules?.within(realFolder, (wanted) => entries.some(({ name }) => name === wanted));
    if (reach === 'docs' && folder === root && rules?.leavesOutAllOf(realFolder)) rules = undefined;
    for (const [name, cause] of faults) {
      if (name === '') listing.faults.push({ path: folder, cause });
      else if (!rules?.leavesOut(childOf(realFolder, name), false))
        listing.faults.push({ path: childOf(folder, name), cause });
    }
    const numbered = entries
      .filter(({ name, kind, isLink }) => kind === 'folder' && !isLink && /\d/.test(name))
      .flatMap(({ name }) => (rules?.leavesOut(childOf(realFolder, name), true) ? [] : name));
    const passed = new Set(numbered.length < MANY_NUMBERED ? [] : thin?.(folder, numbered));
    for (const { name, kind, isLink } of entries) {
      const [path, place] = [childOf(folder, name), childOf(realFolder, name)];
      const isKept = name === NEVER_IGNORED || (reach === 'docs' && kind === 'file');
      if (NEVER_ENTERED.has(name) || passed.has(name)) continue;
      // To git, a link is a file, wherever it leads.
      if (!isKept && rules?.leavesOut(place, kind === 'folder' && !isLink)) {
        if (rules.isInDoubt) listing.faults.push({ path, cause: UNREAD_INDEX });
        continue;
      }
      const visit = function* (real: string): Steps<void> {
        if (seen.has(real) || isInside(real, realRoot)) return;
        seen.add(real);
        files.noteRealPath(path, real);
        if (isLink) listing.links.push({ path, target: real });
        if (kind === 'file') listing.paths.push(path);
        else if (name === NEVER_IGNORED) yield* enter(path, real, undefined);
        else yield* enter(path, real, isLink ? rules && rulesAbove(path, real) : rules?.towards(real));
      };
      if (isLink) postponed.push(() => visit(files.realPath(path)));
      else yield* visit(place);
    }
  };

  yield* enter(root, realRoot, rulesAbove(root, realRoot));
  for (const follow of postponed) yield* follow();
  listing.paths.sort();
  return listing;
}
