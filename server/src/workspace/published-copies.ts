import { basename, childOf, isPage, join } from '../base/paths';
import { remember } from '../base/remember';
import type { Steps } from '../base/steps';
import { notationOfFile } from '../notation/notations';
import { naturalOrder } from '../text/natural-order';
import type { Files } from './files';
import { walk } from './walk';

/** Fewer files are cheap to check, and a handful of versions is often kept up by hand. */
const FEWEST_COPIES = 500;
const FEWEST_EDITIONS = 3;
const SAMPLES = 8;

export interface Copies {
  /** The pages and data files that are left, from the root. */
  originals: string[];
  /** Globs that cover the rest. */
  globs: string[];
  /** The folders that hold them, from the root. */
  folders: string[];
  /** Of whole copies, not of files. */
  count: number;
}

/** Folders side by side that repeat one another, oldest first, each with the paths within it. */
interface Family {
  /** From the root, with a closing slash unless it is the root. */
  parent: string;
  editions: [name: string, paths: string[]][];
  /** The names of more such folders, for which those are a sample. */
  unlisted: string[];
  /** There is nothing else in the parent. */
  fillsParent: boolean;
}

type TextOf = (path: string) => string;

/** Finds the releases that a repository has piled up, by their paths and a few samples, so that they need not be read. */
export function* publishedCopies(files: Files, root: string): Steps<Copies> {
  const sorter = new Sorter(files, root);
  yield* sorter.add('');
  sorter.copies.originals.sort();
  return sorter.copies;
}

/** Sorts pages and data files into originals and copies. A folder is written as a family's parent is. */
class Sorter {
  readonly copies: Copies = { originals: [], globs: [], folders: [], count: 0 };
  private readonly textOf: TextOf = (path) => this.files.document(childOf(this.root, path))?.text ?? '';

  constructor(
    private readonly files: Files,
    private readonly root: string,
  ) {}

  /** Of many numbered folders it lists a sample, and the rest only if that shows them to be no copies. */
  *add(folder: string): Steps<void> {
    const { files, root } = this;
    const top = childOf(root, '').length;
    const unlisted = new Map<string, string[]>();
    const listing = yield* walk(files, join(root, folder.slice(0, -1)), 'tracked', root, (parent, names) => {
      const sample = spread(names.toSorted(naturalOrder).reverse());
      return remember(unlisted, childOf(parent, '').slice(top), () => names.filter((name) => !sample.includes(name)));
    });
    const paths = listing.paths.filter((path) => isPage(path) || notationOfFile(path));
    const within = paths.map((path) => path.slice(top + folder.length));
    const families = yield* this.familiesIn(folder, within, unlisted);
    const left = families.map((family) => copiesIn(family, hasSourceAmong(this.copies.originals, family, this.textOf)));
    const gone = families.flatMap((family, i) => this.leaveOut(family, left[i] ?? []));
    for (const [parent, names] of unlisted) {
      if (families.some((family) => family.parent === parent) || gone.some((copy) => parent.startsWith(copy))) continue;
      for (const name of names) yield* this.add(`${parent}${name}/`);
    }
  }

  /** What is in no family is an original. */
  private *familiesIn(parent: string, paths: string[], allUnlisted: Map<string, string[]>): Steps<Family[]> {
    const folders = new Map<string, string[]>();
    for (const path of paths) {
      const slash = path.indexOf('/');
      if (slash < 0) this.copies.originals.push(parent + path);
      else remember(folders, path.slice(0, slash), () => []).push(path.slice(slash + 1));
    }
    const unlisted = allUnlisted.get(parent) ?? [];
    const editions = yield* editionsAmong(folders);
    const size = editions.reduce((sum, [, within]) => sum + within.length, 0);
    const family = { parent, editions, unlisted, fillsParent: size === paths.length };
    // A sample speaks for the rest only if it is all of one kind.
    const isEven =
      unlisted.length === 0 || [...folders].filter(isNumbered).length === editions.filter(isNumbered).length;
    const estimate = size + (size / editions.length) * unlisted.length;
    const families = estimate >= FEWEST_COPIES && isEven && readsAlike(family, this.textOf) ? [family] : [];
    for (const [name] of families[0]?.editions ?? []) folders.delete(name);
    for (const [name, within] of folders)
      families.push(...(yield* this.familiesIn(`${parent}${name}/`, within, allUnlisted)));
    return families;
  }

  /** Gives the listed folders that are left out. */
  private leaveOut({ parent, editions, unlisted, fillsParent }: Family, left: Family['editions']): string[] {
    const { copies } = this;
    const kept = editions.filter((edition) => !left.includes(edition));
    for (const [name, within] of kept) for (const path of within) copies.originals.push(`${parent}${name}/${path}`);
    const names = [...left.map(([name]) => name), ...unlisted].sort(naturalOrder).map(escaped);
    if (names.length === 0) return [];
    const some = escaped(parent) + (names.length > 1 ? `{${names.join()}}` : names.join());
    copies.globs.push(parent && fillsParent && kept.length === 0 ? escaped(parent.slice(0, -1)) : some);
    copies.folders.push(parent.slice(0, -1) || '.');
    copies.count += names.length;
    return left.map(([name]) => `${parent}${name}/`);
  }
}

/** The folders of which most paths recur in others. */
function* editionsAmong(folders: Map<string, string[]>): Steps<Family['editions']> {
  if (folders.size < FEWEST_EDITIONS) return [];
  const counts = new Map<string, number>();
  for (const paths of folders.values()) {
    for (const path of paths) counts.set(path, (counts.get(path) ?? 0) + 1);
    yield;
  }
  const editions = [...folders].filter(([, paths]) => most(paths, (path) => (counts.get(path) ?? 0) > 1));
  return editions.length < FEWEST_EDITIONS ? [] : editions.sort(([a], [b]) => naturalOrder(a, b));
}

/** Packages and proposals also have files of the same names, but not of the same text. */
function readsAlike({ parent, editions }: Family, textOf: TextOf): boolean {
  return most(
    Array.from({ length: SAMPLES }, (_, i) => i / SAMPLES),
    (share) => {
      const at = Math.floor(share * (editions.length - 1));
      const [[name = '', paths = []] = [], [next = ''] = []] = editions.slice(at, at + 2);
      const path = paths[Math.floor(((share * 3) % 1) * paths.length)];
      return isAlike(textOf(`${parent}${name}/${path}`), textOf(`${parent}${next}/${path}`));
    },
  );
}

function hasSourceAmong(originals: string[], { parent, editions }: Family, textOf: TextOf): boolean {
  const [name = '', paths = []] = editions.findLast(isNumbered) ?? editions.at(-1) ?? [];
  return most(spread(paths), (path) => {
    const all = originals.filter((other) => basename(other) === basename(path));
    const text = textOf(`${parent}${name}/${path}`);
    const closest = all.filter((other) => `/${other}`.endsWith(`/${path}`));
    return spread(closest.length > 0 ? closest : all).some((other) => isAlike(text, textOf(other)));
  });
}

/** A `draft` beside the releases may be their source, and with no source elsewhere the last release may be. */
function copiesIn({ editions, unlisted }: Family, hasSource: boolean): Family['editions'] {
  if (unlisted.length === 0 && !most(editions, isNumbered)) return hasSource ? editions : [];
  return editions.filter(isNumbered).slice(0, hasSource ? undefined : -1);
}

function isNumbered([name]: Family['editions'][number]): boolean {
  return /\d/.test(name);
}

/** Nearly all of a text's words are the other's too. Numbers are left out, as a release has its own in every address. */
function isAlike(a: string, b: string): boolean {
  if (a === b) return a !== '';
  const [one, other] = [a, b].map((text) => new Set(text.match(/[\p{L}_]{2,}/gu))) as [Set<string>, Set<string>];
  return [...one].filter((word) => other.has(word)).length > 0.8 * Math.max(one.size, other.size);
}

function spread<T>(items: T[]): T[] {
  const step = Math.ceil(items.length / SAMPLES);
  return items.filter((_, i) => i % step === 0);
}

function most<T>(items: T[], holds: (item: T) => boolean): boolean {
  return items.filter(holds).length > items.length / 2;
}

function escaped(name: string): string {
  return name.replace(/[\\*?[\]{}(),|!]/g, '\\$&');
}
