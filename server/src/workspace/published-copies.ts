import { basename, childOf, isPage } from '../base/paths';
import { remember } from '../base/remember';
import type { Steps } from '../base/steps';
import { notationOfFile } from '../notation/notations';
import { naturalOrder } from '../text/natural-order';
import type { Files } from './files';
import type { Listing } from './walk';

/** Fewer files are cheap to check, and a handful of versions is often kept up by hand. */
export const FEWEST_COPIES = 500;
const FEWEST_EDITIONS = 3;
const SAMPLES = 8;

export interface Copies {
  /** The pages and data files that are left, from the root. */
  originals: string[];
  /** Globs that cover the rest. */
  globs: string[];
  /** The folders that hold them, from the root. */
  folders: string[];
  count: number;
}

/** Folders side by side that repeat one another, oldest first, each with the paths within it. */
interface Family {
  /** From the root, with a closing slash unless it is the root. */
  parent: string;
  editions: [name: string, paths: string[]][];
  /** There is nothing else in the parent. */
  fillsParent: boolean;
}

type TextOf = (path: string) => string;

const known = new WeakMap<Listing, Copies>();

/** Finds the releases that a repository has piled up, by their paths and a few samples, so that they need not be read. */
export function* publishedCopies(files: Files, root: string): Steps<Copies> {
  const listing = yield* files.listingInSteps(root, 'tracked');
  const copies = known.get(listing) ?? (yield* copiesAmong(files, root, listing.paths));
  known.set(listing, copies);
  return copies;
}

function* copiesAmong(files: Files, root: string, listed: string[]): Steps<Copies> {
  const start = childOf(root, '').length;
  const paths = listed.filter((path) => isPage(path) || notationOfFile(path)).map((path) => path.slice(start));
  const textOf: TextOf = (path) => files.document(childOf(root, path))?.text ?? '';
  const [families, others]: [Family[], string[]] = [[], []];
  yield* sortOut('', paths, textOf, families, others);

  const namesakes = new Map<string, string[]>();
  for (const path of families.length > 0 ? others : []) remember(namesakes, basename(path), () => []).push(path);
  const copies: Copies = { originals: others, globs: [], folders: [], count: 0 };
  for (const family of families) {
    const { parent, editions, fillsParent } = family;
    const left = copiesIn(family, hasSourceAmong(namesakes, family, textOf));
    const kept = editions.filter((edition) => !left.includes(edition));
    for (const [name, within] of kept) for (const path of within) others.push(`${parent}${name}/${path}`);
    if (left.length === 0) continue;
    const names = left.map(([name]) => escaped(name)).join();
    const some = escaped(parent) + (left.length > 1 ? `{${names}}` : names);
    copies.globs.push(fillsParent && kept.length === 0 ? escaped(parent.slice(0, -1)) : some);
    copies.folders.push(parent.slice(0, -1) || '.');
    copies.count += left.reduce((sum, [, within]) => sum + within.length, 0);
  }
  others.sort();
  return copies;
}

/** Puts each of the paths under `parent` into a family or among the others. */
function* sortOut(parent: string, paths: string[], textOf: TextOf, families: Family[], others: string[]): Steps<void> {
  const folders = new Map<string, string[]>();
  for (const path of paths) {
    const slash = paths.length < FEWEST_COPIES ? -1 : path.indexOf('/');
    if (slash < 0) others.push(parent + path);
    else remember(folders, path.slice(0, slash), () => []).push(path.slice(slash + 1));
  }
  const editions = yield* editionsAmong(folders);
  const size = editions.reduce((sum, [, within]) => sum + within.length, 0);
  const family = { parent, editions, fillsParent: size === paths.length };
  if (size >= FEWEST_COPIES && readsAlike(family, textOf)) {
    families.push(family);
    for (const [name] of editions) folders.delete(name);
  }
  for (const [name, within] of folders) yield* sortOut(`${parent}${name}/`, within, textOf, families, others);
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

function hasSourceAmong(namesakes: Map<string, string[]>, { parent, editions }: Family, textOf: TextOf): boolean {
  const [name = '', paths = []] = editions.findLast(isNumbered) ?? editions.at(-1) ?? [];
  return most(spread(paths), (path) => {
    const all = namesakes.get(basename(path)) ?? [];
    const text = textOf(`${parent}${name}/${path}`);
    const closest = all.filter((other) => `/${other}`.endsWith(`/${path}`));
    return spread(closest.length > 0 ? closest : all).some((other) => isAlike(text, textOf(other)));
  });
}

/** A `draft` beside the releases may be their source, and with no source elsewhere the last release may be. */
function copiesIn({ editions }: Family, hasSource: boolean): Family['editions'] {
  if (!most(editions, isNumbered)) return hasSource ? editions : [];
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
