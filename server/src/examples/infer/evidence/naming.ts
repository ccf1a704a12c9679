import { basename } from '../../../base/paths';
import { remember } from '../../../base/remember';
import { formatPath } from '../../../notation/path';
import { nodeAt } from '../../../notation/tree';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { quote } from '../../../text/wording';
import type { Catalogue, Entry } from '../catalogue';
import { isLoose, type Mark } from '../fit';
import { outlineAt } from '../outline';
import { agree, areComparable, versionIn } from '../marks';
import type { Reading } from '../readings';
import type { Scene } from '../scene';
import { namingWordsOf, shareSaid, wordsOf } from '../words';
import { isTelling } from './likeness';
import { isPointedTo, listed, SETTLES, several, type Rows } from './row';

/** How much of a schema's description says what file it is for. */
const OPENING_WORDS = 100;

export const NAMING: Rows = {
  naming: [
    {
      name: 'heading',
      weight: 1.54,
      amount: (reading, scene) => shareSaid(ownWords(reading), scene.said('heading')),
      reason: (_, { around }) => `the heading ${quote(around.headings[0])} names it`,
    },
    {
      name: 'outer heading',
      weight: 0.94,
      amount: (reading, scene) => shareSaid(ownWords(reading), scene.said('outer')),
      reason: () => 'a heading further up names it',
    },
    {
      name: 'caption',
      weight: 1.04,
      amount: (reading, scene) => shareSaid(ownWords(reading), scene.said('caption')),
      reason: () => 'the words above the block name it',
    },
    {
      name: 'page',
      weight: 1.35,
      amount: (reading, scene) => shareSaid(ownWords(reading), scene.said('page')),
      reason: () => "the page's path names it",
    },
    {
      name: 'holder',
      weight: 1.39,
      amount: (reading, scene) => shareSaid(holderWords(reading, scene), scene.said('any')),
      reason: () => 'the page names the schema that it is a part of',
    },
    {
      name: 'documented key',
      weight: 0.53,
      amount: (reading, scene) => documentedKeys(reading, scene).length > 0,
      reason: (reading, scene) => `the heading names ${listed(documentedKeys(reading, scene))}, which it declares`,
    },
    {
      name: 'named by key',
      weight: 1.17,
      amount: (reading, scene) => isNamedByKey(reading, scene),
      reason: ({ extract }) => `it is named for the key ${quote(extract.at(-1))}`,
    },
    {
      name: 'under other keys',
      weight: -1.63,
      amount: (reading, scene) =>
        scene.plumbing.size > 0 || isNamedByKey(reading, scene) ? 0 : several(wrappersOf(reading, scene).length),
      reason: (reading, scene) => `nothing says that it belongs under ${listed(wrappersOf(reading, scene))}`,
    },
    {
      name: 'labelled as its file',
      weight: 1.3,
      amount: ({ entry }, { around }) =>
        [around.label ?? around.mentioned].flat().some((file) => isFor(entry.shape.file, file)),
      reason: (_, { around }) => `it is the schema of ${listed([around.label ?? around.mentioned].flat())}`,
    },
    {
      name: 'labelled as another file',
      weight: -2.98,
      amount: hasOtherLabel,
      reason: (_, { around }) => `the block is labelled ${quote(around.label)}, which it is not named for`,
    },
    {
      name: 'said to be another file',
      weight: -1.64,
      amount: ({ entry }, { around: { label, mentioned } }) =>
        label === undefined && mentioned.length > 0 && !mentioned.some((file) => isFor(entry.shape.file, file)),
      reason: (_, { around }) =>
        `the words above the block name ${listed(around.mentioned)}, which it is not named for`,
    },
    {
      name: 'same direction',
      weight: 1.23,
      amount: ({ entry }, { around }) =>
        !!entry.direction && entry.direction === (around.direction ?? around.hintedDirection),
      reason: ({ entry }) => `it is named as a ${entry.direction}, and so is the block`,
    },
    {
      name: 'other direction',
      weight: -1.22,
      amount: ({ entry }, { around }) => isOpposite(entry.direction, around.direction ?? around.hintedDirection),
      reason: ({ entry }) => `it is named as a ${entry.direction}, and the block is not one`,
    },
    {
      name: 'other version',
      weight: -1.55,
      amount: ({ entry }, { around }) => areAtOdds(versionIn(entry.name), around.leaning.version),
      reason: (_, { around }) => `the page is about version ${around.leaning.version}`,
    },
    {
      name: 'top of a file',
      weight: 0.91,
      amount: isTopOfFile,
      reason: () => 'it is a whole schema, and not a part of one',
    },
    {
      name: 'one key of a part',
      weight: -0.72,
      amount: (reading) => !isTopOfFile(reading) && reading.marks.filter(isTelling).length === 1,
      reason: ({ marks }) =>
        `many parts of a schema may have ${listed(marks.filter(isTelling).map(({ name }) => name))}`,
    },
    {
      name: 'no key of its own',
      weight: -SETTLES,
      amount: (reading, scene) =>
        !scene.isBlank &&
        !reading.marks.some(isTelling) &&
        !isPointedTo(reading, scene) &&
        !mayBeSpoilt(reading, scene),
      reason: () => "it declares none of the block's keys",
    },
    {
      name: 'capability',
      weight: 0.63,
      amount: ({ entry }) => entry.def === undefined && entry.shape.file.hasName,
      reason: () => 'it is published under a name of its own',
    },
    {
      name: 'part',
      weight: -0.86,
      amount: ({ target }) => several(target.length),
      reason: ({ target }) => `the block would be only the part at ${formatPath(target)}`,
    },
    {
      name: 'loose choice',
      weight: -1.41,
      amount: ({ entry, target }) =>
        [0, ...target].some((_, steps) => isLoose(outlineAt(entry.outline, target.slice(0, steps)) ?? entry.outline)),
      reason: () => 'it is, or lies in, a choice of shapes, of which one takes any object',
    },
    {
      name: 'picked out',
      weight: -1.96,
      amount: ({ extract }, { plumbing }) => extract.length > 0 && plumbing.size === 0,
      reason: ({ extract }) => `it would read only ${formatPath(extract)} of the block`,
    },
    {
      name: 'small corner',
      weight: -SETTLES,
      amount: (reading, scene) =>
        wrappersOf(reading, scene).length > 0 &&
        2 * scene.keysIn(nodeAt(scene.root, ...reading.extract) ?? scene.root).size <= scene.keys.length &&
        !isNamedByKey(reading, scene),
      reason: () => 'most of the block would go unchecked',
    },
    {
      name: 'repeated in an API',
      weight: -1.56,
      amount: ({ entry }, { catalogue }) =>
        !!entry.shape.file.apiKind && catalogue.derive(namesInSchemaFiles).has(entry.words.join()),
      reason: () => 'it is in an API document, and a schema file has one of the same name',
    },
  ],
};

export function isOpposite<T>(one: T | undefined, other: T | undefined): boolean {
  return one !== undefined && other !== undefined && one !== other;
}

export function areAtOdds(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && other !== undefined && areComparable(one, other) && !agree(one, other);
}

export function hasOtherLabel({ entry }: Reading, { around: { label } }: Scene): boolean {
  return label !== undefined && !isFor(entry.shape.file, label);
}

function isTopOfFile({ entry, target }: Reading): boolean {
  return entry.def === undefined && target.length === 0;
}

/** A wrong key may be all that a block shows of a file that forbids it, so long as it is not another file's key. */
function mayBeSpoilt(reading: Reading, { catalogue }: Scene): boolean {
  const familyOf = ({ name }: Entry): string => catalogue.copies.familyOf(name);
  const isOthers = ({ name }: Mark): boolean => {
    const families = catalogue
      .declaring(name)
      .flatMap((outline) => catalogue.homesOf(outline).map(({ entry }) => familyOf(entry)));
    return families.length > 0 && !families.includes(familyOf(reading.entry));
  };
  return isTopOfFile(reading) && reading.form.isClosed && reading.extract.length === 0 && !reading.marks.some(isOthers);
}

function ownWords({ entry, target }: Reading): string[] {
  const key = target.findLast((step) => typeof step === 'string');
  return key === undefined ? entry.words : wordsOf(key);
}

/** The project's own name, which most of its schemas' names have, is on every page and tells nothing. */
function holderWords({ entry, target }: Reading, { catalogue }: Scene): string[] {
  const isOfFile = entry.def === undefined ? target.length > 0 : target.length === 0;
  if (isOfFile) return catalogue.derive(wordsOfFiles).get(entry.name) ?? [];
  return target.length > 0 ? entry.words : [];
}

function wordsOfFiles({ entries }: Catalogue): Map<string, string[]> {
  const names = [...new Set(entries.map(({ name }) => name))];
  const words = names.map((name) => namingWordsOf(basename(name)));
  const counts = new Map<string, number>();
  for (const word of words.flat()) counts.set(word, (counts.get(word) ?? 0) + 1);
  const isOwn = (word: string): boolean => 2 * (counts.get(word) ?? 0) <= names.length;
  return new Map(names.map((name, i) => [name, words[i]?.filter(isOwn) ?? []]));
}

function documentedKeys({ marks }: Reading, scene: Scene): string[] {
  const isDocumented = (name: string): boolean => shareSaid(wordsOf(name), scene.said('heading')) === 1;
  return marks.flatMap(({ sign, name, isNested }) =>
    sign === 'declared' && !isNested && isDocumented(name) ? name : [],
  );
}

/** The keys on the way to the part, but for a protocol's own. */
function wrappersOf({ extract }: Reading, { root, plumbing }: Scene): string[] {
  return extract.filter((_, i) => !plumbing.has(nodeAt(root, ...extract.slice(0, i + 1)) ?? root)).map(String);
}

/** As `ShoppingCart` is by `"cart": { ... }`, and a tool's settings are by `[tool.name]`. */
function isNamedByKey(reading: Reading, scene: Scene): boolean {
  const key = wrappersOf(reading, scene).at(-1);
  if (key === undefined) return false;
  const { words, def, shape } = reading.entry;
  return ` ${words.join(' ')}`.endsWith(` ${wordsOf(key).join(' ')}`) || (def === undefined && isFor(shape.file, key));
}

function namesInSchemaFiles({ entries }: Catalogue): Set<string> {
  return new Set(entries.flatMap(({ shape, words }) => (shape.file.apiKind ? [] : words.join())));
}

const identities = new WeakMap<SchemaFile, string>();

/** Whether a schema's name, address, title or description has the name of a file, as `.goreleaser.yaml` or `Taskfile.yml`, in it. */
function isFor(file: SchemaFile, label: string): boolean {
  const identity = remember(identities, file, () => {
    const { root, store, path } = file;
    return [store.nameOf(path), root.id, root.text('title'), root.text('description')?.slice(0, OPENING_WORDS)]
      .join()
      .toLowerCase()
      .replace(/[^a-z\d,/]/g, '');
  });
  // A tool's own folder names its files too, as in `~/.config/tool/config.toml`.
  const stem = label
    .replace(/(?<=.)\.(?:json[c5]?|ya?ml|toml)$/i, '')
    .split('/')
    .slice(-2)
    .join(' ');
  return wordsOf(stem).some((word) => word.length > 2 && identity.includes(word));
}
