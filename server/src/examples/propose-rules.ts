import type { Diagnostic } from '../base/finding';
import { dirname, relative, resolve } from '../base/paths';
import { remember } from '../base/remember';
import { notationOfFile } from '../notation/notations';
import { allFencesOf } from '../page/all-fences';
import { isJson } from '../page/fence-line';
import { readPage } from '../page/read-page';
import { checkPath } from '../workspace/check';
import { pagesOf } from '../workspace/discover';
import type { ExampleRule } from '../workspace/example-rules';
import { looseSite } from '../workspace/fence-sites';
import type { JsonSite, Pause } from '../workspace/format';
import { fileSite, isAnnotated } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';
import { syntheticAnnotation } from './annotation';
import { guessForBlock } from './infer/infer';
import { standingOf } from './infer/standing';

const FEWEST_BLOCKS = 5;
const NEARLY_ALL = 0.9;

interface Block {
  /** From the project's root. */
  page: string;
  language: string;
  /** The sure guess, as a rule would state it. */
  guess: ExampleRule | undefined;
}

/** The workspace as it would be with these rules. */
type Assuming = (rules: ExampleRule[]) => Workspace;

/** A rule for each folder in which nearly all blocks of a language are plainly of one schema, if it changes no finding. */
export async function proposeRules(root: string, assuming: Assuming, pause?: Pause): Promise<ExampleRule[]> {
  const plain = assuming([]);
  const findingsNow = new Map<string, Promise<Diagnostic[]>>();

  const isHarmless = async (rule: ExampleRule, blocks: Block[]): Promise<boolean> => {
    const ruled = assuming([rule]);
    // The files that the pages include are added on the way.
    const paths = new Set(blocks.map(({ page }) => resolve(root, page)));
    for (const path of paths) {
      const check = async (): Promise<Diagnostic[]> => (await checkPath(plain, path, false, pause)).diagnostics;
      const before = await remember(findingsNow, path, check);
      const { diagnostics: after, uses } = await checkPath(ruled, path, false, pause);
      const hidden = besides(before, after).filter(({ code }) => code === 'example/missing-required');
      if (besides(after, before).length + hidden.length > 0) return false;
      uses.forEach((used) => paths.add(used));
    }
    return true;
  };

  const rulesIn = async (folder: string, blocks: Block[]): Promise<ExampleRule[]> => {
    if (blocks.length < FEWEST_BLOCKS) return [];
    const parts = groupsOf(blocks, ({ page }) => subfolderOf(folder, page));
    // A rule is no wider than its blocks, and none takes in the whole repository, where any page may yet be added.
    const isNarrowest = folder !== '.' && (parts.size > 1 || parts.has(folder));
    const pagesAtRoot = folder === '.' ? (parts.get(folder) ?? []) : [];
    const candidates = isNarrowest ? blocks : pagesAtRoot;
    const files = isNarrowest
      ? [`${literally(folder)}/**`]
      : [...new Set(pagesAtRoot.map(({ page }) => literally(page)))];
    const rules: ExampleRule[] = [];
    for (const rule of rulesFor(candidates, files)) {
      if (rules.length === 0 && (await isHarmless(rule, candidates))) rules.push(rule);
    }
    if (isNarrowest && rules.length > 0) return rules;
    for (const [part, within] of parts) if (part !== folder) rules.push(...(await rulesIn(part, within)));
    return rules;
  };

  const rules: ExampleRule[] = [];
  for (const blocks of groupsOf(await blocksOf(plain, root, pause), ({ language }) => language).values())
    rules.push(...(await rulesIn('.', blocks)));
  return rules;
}

/** The blocks that a rule could select. */
async function blocksOf(workspace: Workspace, root: string, pause: Pause | undefined): Promise<Block[]> {
  const project = workspace.projects.at(root);
  const blocks: Block[] = [];
  for (const path of project ? pagesOf(workspace, project) : []) {
    await pause?.();
    const document = workspace.projects.of(path) === project ? workspace.files.document(path) : undefined;
    const file = document && fileSite(workspace, document, pause);
    for (const fence of file ? allFencesOf(readPage(file.document)) : []) {
      const language = notationOfFile(isJson(fence.language) ? '.json' : `.${fence.language}`)?.name.toLowerCase();
      const site = file && looseSite(file, fence);
      if (!site || !language || isAnnotated(site) || fence.include) continue;
      blocks.push({ page: relative(root, path), language, guess: await ruleFor(site) });
    }
  }
  return blocks;
}

async function ruleFor(site: JsonSite): Promise<ExampleRule | undefined> {
  const isKeptUp = ['current', 'frozen'].includes(standingOf(site));
  const guess = isKeptUp ? await guessForBlock(site) : undefined;
  if (!guess) return undefined;
  const { given } = syntheticAnnotation(guess.attributes, site.span);
  const attributes = Object.fromEntries(Array.from(given, ([name, { value }]) => [name, value]));
  const { extract, target, ...rest } = attributes;
  // A part that is shown in its own place is an excerpt of the whole.
  return extract === target ? rest : attributes;
}

/** If the blocks agree: their rule, and then the same for excerpts. */
function rulesFor(blocks: Block[], files: string[]): ExampleRule[] {
  const groups = [...groupsOf(blocks, ({ guess }) => JSON.stringify(guess ?? null)).values()];
  const [first] = groups.find(({ length }) => length >= Math.max(FEWEST_BLOCKS, NEARLY_ALL * blocks.length)) ?? [];
  if (!first?.guess) return [];
  const rule = { files: files.length === 1 ? files[0] : files, language: first.language, ...first.guess };
  return [rule, { ...rule, partial: true }];
}

function besides(diagnostics: Diagnostic[], others: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ start, code, severity }: Diagnostic): string => `${start} ${code} ${severity}`;
  const known = new Set(others.map(keyOf));
  return diagnostics.filter((diagnostic) => diagnostic.severity !== 'info' && !known.has(keyOf(diagnostic)));
}

/** The folder itself, for a page that lies straight in it. */
function subfolderOf(folder: string, page: string): string {
  const parent = dirname(page);
  return parent === folder || dirname(parent) === folder ? parent : subfolderOf(folder, parent);
}

function literally(path: string): string {
  return path.replace(/[*?!()[\]{}+@|\\]/g, '\\$&');
}

function groupsOf<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}
