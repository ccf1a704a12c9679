import { dirname, isInside, isPage, join, relative, resolve } from '../../../base/paths';
import { Document } from '../../../text/document';
import { printable } from '../../../text/escape';
import { quote } from '../../../text/wording';
import type { Workspace } from '../../../workspace/workspace';
import { Disk } from '../disk';
import { kindOf, PACKAGE, PLAN } from '../layout';
import { isAbsolute, pathIn } from '../pointers/written-path';
import { blockedContent } from '../secrets';
import { planText } from './plan-text';
import { indexesBelow, listEntry } from './sub-wikis';

/** Paths are relative to the project. An index or log without a folder is in the wiki. */
export interface PlanAnswers {
  steward: string;
  wiki?: string;
  index?: string;
  log?: string;
  raw?: string;
}

export interface NewFile {
  path: string;
  text: string;
}

export function planPathIn(project: string): string {
  return join(project, PACKAGE, PLAN);
}

/** The index and log that a wiki has already, or else those of a new one. Throws if no plan can be started. */
export function suggestPages(workspace: Workspace, project: string, wiki = 'wiki'): { index: string; log: string } {
  if (workspace.host.files.stat(planPathIn(project))) {
    throw new Error(`${PACKAGE}/${PLAN} exists already, and is never overwritten`);
  }
  const root = placeOf(project, 'wiki root', wiki);
  const names = workspace.host.files.list(root).map(({ name }) => name);
  const page = (...usual: string[]): string => {
    const found = usual.flatMap((wanted) => names.filter((name) => name.toLowerCase() === wanted));
    return relative(project, join(root, found[0] ?? usual[0] ?? ''));
  };
  return { index: page('index.md', 'readme.md', 'home.md'), log: page('log.md', 'changelog.md') };
}

/** The files that a plan needs and that are not there, the plan last. Throws an error that names a bad answer. */
export async function draftPlan(workspace: Workspace, project: string, answers: PlanAnswers): Promise<NewFile[]> {
  if ((await blockedContent(new Document(PLAN, Object.values(answers).join('\n')))).length > 0) {
    throw new Error('an answer looks like a credential, which must never enter a memory package');
  }
  const steward = answers.steward.trim();
  if (steward === '' || printable(steward) !== steward) throw new Error('the steward must be a name, on one line');
  const disk = new Disk(workspace);
  const suggested = suggestPages(workspace, project, answers.wiki);
  const place = (name: string, given: string, kind: 'file' | 'folder', base = project): string => {
    const path = placeOf(base, name, given);
    if (kind === 'file' && (!isPage(path) || kindOf(path) !== 'page')) {
      throw new Error(`the ${name} must be a Markdown page of the wiki, such as ${name}.md; not ${quote(given)}`);
    }
    if ((disk.kindAt(path) ?? kind) !== kind) throw new Error(`the ${name} ${quote(given)} is not a ${kind}`);
    return path;
  };
  const wiki = place('wiki root', answers.wiki ?? 'wiki', 'folder');
  const raw = place('raw-source folder', answers.raw ?? 'raw', 'folder');
  const page = (name: 'index' | 'log'): string => {
    const given = answers[name] ?? suggested[name];
    const isInWiki = !/[/\\]/.test(given) && !disk.kindAt(join(project, given));
    return place(name, given, 'file', isInWiki ? wiki : project);
  };
  const [index, log] = [page('index'), page('log')];
  if (index === log) throw new Error('the index and the log must be two files');
  if (!isInside(wiki, index))
    throw new Error(`the index must be inside the wiki root, ${quote(relative(project, wiki))}`);

  const written = (path: string): string => relative(project, path) || '.';
  const facts = {
    steward,
    wiki: `${written(wiki)}/`,
    raw: `${written(raw)}/`,
    index: written(index),
    log: written(log),
  };
  const entries = indexesBelow(disk, dirname(index)).map((each) => `${listEntry(dirname(index), each)}\n`);
  return [
    // Git keeps no empty folder.
    ...(disk.kindAt(raw) ? [] : [{ path: join(raw, '.gitkeep'), text: '' }]),
    {
      path: index,
      text: `# Wiki index\n\nEvery page, with a line on what it holds.\n${entries.length > 0 ? '\n' : ''}${entries.join('')}`,
    },
    { path: log, text: '# Wiki log\n\nOne dated entry for each change to the wiki, the newest last.\n' },
    { path: planPathIn(project), text: planText(facts) },
  ].filter(({ path }) => !workspace.host.files.stat(path));
}

function placeOf(base: string, name: string, given: string): string {
  const path = pathIn({ written: given.trim(), form: 'code' });
  const isForeign =
    path !== undefined &&
    isAbsolute(path) &&
    !isInside(base.slice(0, base.indexOf('/') + 1), path.replace(/^\/\//, ''));
  if (path === undefined || isForeign || /[`#]/.test(given) || printable(given) !== given) {
    throw new Error(`the ${name} must be a plain path on this machine, not ${quote(given)}`);
  }
  return resolve(base, path);
}
