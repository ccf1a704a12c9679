import { dirname, isPage, join } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Workspace } from '../../workspace/workspace';
import { stateOf, type Surroundings } from './state';

export const PACKAGE = '.uai';
const COORDINATOR = 'workspace.uai';
export const PLAN = 'LLM_WIKI_MEMORY_PLAN.md';
export const ENTRY = 'AGENTS.md';

/** An `attachment` is any other text in a `.uai/` folder; a `page` is any other Markdown outside one. */
export type Kind = 'coordinator' | 'memory' | 'plan' | 'entry' | 'attachment' | 'page';

const TEXT_FILE =
  /\.(md|markdown|mdx|txt|human|json[cl]?|ya?ml|toml|ini|cfg|conf|properties|env|npmrc|pem|key|log|[ct]sv|xml|html?|sql|sh|ps1|py|[jt]s)$|^\.env\.|^id_[a-z\d]+$|^credentials$/;

/** What a file would be to a memory package, by its path alone. */
export function kindOf(path: string): Kind | undefined {
  const name = path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  if (name === COORDINATOR) return 'coordinator';
  if (name.endsWith('.uai')) return 'memory';
  if (name === PLAN.toLowerCase()) return 'plan';
  if (name === ENTRY.toLowerCase()) return 'entry';
  if (packageOf(path)) return TEXT_FILE.test(name) ? 'attachment' : undefined;
  return isPage(name) ? 'page' : undefined;
}

/** The `.uai/` folder that a path lies in. */
export function packageOf(path: string): string | undefined {
  const at = path.lastIndexOf(`/${PACKAGE}/`);
  return at < 0 ? undefined : path.slice(0, at + 1 + PACKAGE.length);
}

/** The folders below `root` that hold the files. */
export function foldersOf(files: string[], root: string): string[] {
  const folders = new Set(files.map(dirname));
  for (const folder of folders) folders.add(dirname(folder));
  return [...folders].filter((folder) => folder.length > root.length);
}

/** A coordinator reaches into the repositories below it; a package stops at the edge of its own. */
export function surroundingsOf(workspace: Workspace, folder: string): Surroundings {
  return remember(stateOf(workspace).surroundings, folder, () => {
    const { files } = workspace;
    const outer = dirname(folder) === folder || folder === '.' ? {} : surroundingsOf(workspace, dirname(folder));
    const inherited =
      outer.owner !== undefined && files.host.files.stat(join(folder, '.git')) ? undefined : outer.owner;
    return {
      owner: files.isFolder(join(folder, PACKAGE)) ? folder : inherited,
      coordinator: files.isFile(join(folder, COORDINATOR)) ? join(folder, COORDINATOR) : outer.coordinator,
    };
  });
}

export function isUnderMemory(workspace: Workspace, path: string): boolean {
  const { owner, coordinator } = surroundingsOf(workspace, dirname(path));
  return owner !== undefined || coordinator !== undefined;
}
