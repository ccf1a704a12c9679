import ignore, { type Ignore } from 'ignore';
import { dirname, join } from 'pathe';
import { isInside } from '../base/paths';
import type { Files } from './files';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

const NEVER_ENTERED = new Set(['.git', 'node_modules']);

/** Lists each file once, under its own name where it has one, however symbolic links loop. */
export function walk(files: Files, root: string, honoursGitignore: boolean): string[] {
  const found: string[] = [];
  const realRoot = files.realPath(root);
  const seen = new Set([realRoot]);
  const links: (() => void)[] = [];

  const enter = (folder: string, realFolder: string, outerRules: IgnoreFile[]): void => {
    const entries = files.host.files.list(folder);
    const hasRules = honoursGitignore && entries.some(({ name }) => name === '.gitignore');
    const rules = hasRules ? [...outerRules, ...ignoreFileIn(files, folder)] : outerRules;
    for (const { name, kind, isLink } of entries) {
      const path = childOf(folder, name);
      if (NEVER_ENTERED.has(name) || isIgnored(rules, kind === 'folder' ? `${path}/` : path)) continue;
      const visit = (real: string): void => {
        if (seen.has(real) || isInside(real, realRoot)) return;
        seen.add(real);
        if (kind === 'folder') enter(path, real, rules);
        else found.push(path);
      };
      if (isLink) links.push(() => visit(files.realPath(path)));
      else visit(childOf(realFolder, name));
    }
  };

  enter(root, realRoot, honoursGitignore ? rulesAbove(files, root) : []);
  for (const follow of links) follow();
  return found.sort();
}

function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

function ignoreFileIn(files: Files, folder: string): IgnoreFile[] {
  const text = files.document(join(folder, '.gitignore'))?.text;
  return text === undefined ? [] : [{ folder, rules: ignore({ allowRelativePaths: true }).add(text) }];
}

/** The rules between the repository's root and `root`, except any that ignore `root`, which was asked for by name. */
function rulesAbove(files: Files, root: string): IgnoreFile[] {
  const folders: string[] = [];
  for (let folder = root; !files.host.files.stat(join(folder, '.git')); folder = dirname(folder)) {
    if (folder === dirname(folder)) return [];
    folders.unshift(dirname(folder));
  }
  return folders.flatMap((folder) => ignoreFileIn(files, folder)).filter((file) => !isIgnored([file], `${root}/`));
}

function isIgnored(ignoreFiles: IgnoreFile[], path: string): boolean {
  let ignored = false;
  for (const { folder, rules } of ignoreFiles) {
    const result = rules.test(path.slice(childOf(folder, '').length));
    if (result.ignored || result.unignored) ignored = result.ignored;
  }
  return ignored;
}
