import { isInside } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Workspace } from '../../workspace/workspace';

export interface Surroundings {
  /** The nearest folder, at or above, that holds a `.uai/`. */
  owner?: string;
  /** The nearest `workspace.uai`, at or above. */
  coordinator?: string;
}

/** What one file's last check relied on. */
export interface Dependencies {
  /** Paths that it mattered were there, or were not. */
  probed: Set<string>;
  /** Folders in which it matters what comes and goes. */
  listed: Set<string>;
  read: Set<string>;
}

interface State {
  surroundings: Map<string, Surroundings>;
  dependencies: Map<string, Dependencies>;
  /** SHA-256 by path, so that a keystroke in an evidence table reads no file again. */
  digests: Map<string, string>;
  /** By root. Their class is not loaded at start-up. */
  wikis: Map<string, { notice(path: string, moved: boolean): boolean }>;
}

const states = new WeakMap<Workspace, State>();

export function stateOf(workspace: Workspace): State {
  return remember(states, workspace, () => ({
    surroundings: new Map(),
    dependencies: new Map(),
    digests: new Map(),
    wikis: new Map(),
  }));
}

/** Drops what a change outdates, and says whether other files need re-checking. */
export function noticeChange(workspace: Workspace, path: string, moved: boolean): boolean {
  const { surroundings, dependencies, digests, wikis } = stateOf(workspace);
  const changesWiki = [...wikis.values()].filter((wiki) => wiki.notice(path, moved)).length > 0;
  const isMarker = /\/(\.uai|workspace\.uai)$/.test(path);
  // A watcher may report only the file, and not the `.uai/` folder that was made for it.
  const owner = /^(.*)\/\.uai\//.exec(path)?.[1];
  const isNewPackage = owner !== undefined && surroundings.get(owner || '/')?.owner !== (owner || '/');
  digests.delete(path);
  if (moved || isMarker) surroundings.clear();
  if (moved) for (const hashed of digests.keys()) if (isInside(path, hashed)) digests.delete(hashed);
  if (changesWiki || (moved && (isMarker || isNewPackage))) return true;
  return [...dependencies].some(([dependent, { probed, listed, read }]) => {
    if (dependent === path) return false;
    if (read.has(path) || !moved) return read.has(path);
    return [...listed].some((folder) => isInside(folder, path)) || [...probed].some((each) => isInside(path, each));
  });
}
