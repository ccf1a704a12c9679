import { basename } from '../../base/paths';
import { remember } from '../../base/remember';
import { gradually, type Steps } from '../../base/steps';
import { isPathName } from '../../notation/path';
import type { Step } from '../../notation/tree';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaStore } from '../../schema/load/store';
import type { Direction, View } from '../../schema/visibility';
import { nearMiss } from '../../text/near-miss';
import { conventionsOf, reservedMembersOf } from '../convention';
import { isDataFile } from '../lint/data-file';
import { isContainer, shapesIn } from '../shape';
import { Copies } from './copies';
import { JSON_RPC } from './evidence/json-rpc';
import type { Protocol } from './evidence/row';
import { extensionsOf, outlineOf, type Form, type Outline } from './outline';
import { directionIn, namingWordsOf } from './words';

const DEEPEST_TARGET = 4;
const MOST_HOMES = 60;
/** Outlines indexed between two chances to do something else. */
const BATCH = 200;
/** The step into any member of a map, which `target=` cannot name. */
const ANY_MEMBER = null;

/** Something that `schema=` can name, with `def=` or a container's view where it needs one. */
export interface Entry {
  name: string;
  def?: string;
  /** Set for a container's shape, which has only this view. */
  view?: View;
  shape: Schema;
  outline: Outline;
  /** What to call it, where `def` is only a pointer. */
  title?: string;
  /** Of its own name: the definition's, or else the file's. */
  words: string[];
  /** The direction that its name gives it. */
  direction?: Direction;
  /** Tells it from the catalogue's other entries. */
  id: number;
}

/** A way for an annotation to name an outline. */
export interface Home {
  entry: Entry;
  target: Step[];
}

type Named = Pick<Entry, 'name' | 'shape' | 'def' | 'view' | 'title'>;

interface Listing {
  entries: Entry[];
  parents: { outline: Outline; step: Step | typeof ANY_MEMBER }[];
  depth: number;
  homes?: Home[];
}

/** Every shape of a store, and every place within them, indexed by the names and constants that they declare. */
export class Catalogue {
  readonly entries: Entry[] = [];
  readonly copies = new Copies();
  /** Members that may stand in any object. */
  readonly reserved: string[];
  private readonly listings = new Map<Outline, Listing>();
  private readonly byName = new Map<string, Outline[]>();
  private readonly byConstant = new Map<string, Outline[]>();
  private readonly restricted = new Set<string>();
  private readonly derived = new Map<unknown, unknown>();
  private readonly nearMisses = new Map<string, string[]>();
  readonly building = this.build();

  constructor(
    readonly store: SchemaStore,
    readonly protocols: Protocol[],
  ) {
    this.reserved = reservedMembersOf(store);
  }

  declaring(name: string): readonly Outline[] {
    return this.byName.get(name) ?? [];
  }

  /** The outlines in which this member has this constant value. */
  fixing(name: string, value: unknown): readonly Outline[] {
    return this.byConstant.get(JSON.stringify([name, value])) ?? [];
  }

  /** Whether the value of a member of this name can tell one schema from another, and not merely its type. */
  restricts(name: string): boolean {
    return this.restricted.has(name);
  }

  /** How many names are declared in all. */
  get vocabulary(): number {
    return this.byName.size;
  }

  /** Keeps what `compute` works out from the finished catalogue. */
  derive<T>(compute: (catalogue: Catalogue) => T): T {
    return remember(this.derived, compute, () => compute(this)) as T;
  }

  entriesAt(outline: Outline): readonly Entry[] {
    return this.listings.get(outline)?.entries ?? [];
  }

  /** The declared names that an undeclared one may be a misspelling of. */
  nearMissesOf(name: string): string[] {
    if (this.byName.has(name)) return [];
    const sharesAnEnd = (other: string): boolean => other[0] === name[0] || other.at(-1) === name.at(-1);
    return remember(this.nearMisses, name, () =>
      [...this.byName.keys()].filter((other) => sharesAnEnd(other) && nearMiss(name, [other])),
    );
  }

  /** The arrays, or else the maps, whose contents have this outline. */
  holding(outline: Outline, kind: 'array' | 'object'): Outline[] {
    const wanted = kind === 'array' ? 0 : ANY_MEMBER;
    return (
      this.listings.get(outline)?.parents.flatMap((parent) => (parent.step === wanted ? parent.outline : [])) ?? []
    );
  }

  /** The shortest first. */
  homesOf(outline: Outline): Home[] {
    const listing = this.listings.get(outline);
    if (!listing || listing.homes) return listing?.homes ?? [];
    const homes: Home[] = [];
    const ways: [Listing | undefined, Step[]][] = [[listing, []]];
    for (const [{ entries = [], parents = [] } = {}, target] of ways) {
      for (const entry of entries) homes.push({ entry, target });
      if (homes.length >= MOST_HOMES) break;
      for (const { outline: parent, step } of target.length < DEEPEST_TARGET ? parents : []) {
        const isNameable = typeof step === 'number' || (step !== ANY_MEMBER && isPathName(step));
        if (isNameable && ways.length < 4 * MOST_HOMES) ways.push([this.listings.get(parent), [step, ...target]]);
      }
    }
    return (listing.homes = homes);
  }

  private *build(): Steps<void> {
    const shapes: Named[] = [];
    for (const name of this.store.names) {
      for (const named of shapesNamed(this.store, name)) shapes.push(named);
      yield;
    }
    // What an extension adds to a schema is checked along with that schema, and so is never named itself.
    const additions = new Set(shapes.flatMap(({ shape }) => extensionsOf(shape)));
    for (const named of shapes) {
      if (additions.has(named.shape)) continue;
      this.enter(named);
      if (this.entries.length % BATCH === 0) yield;
    }
    for (const { name, shape } of this.apiRoots()) {
      for (const { def, schema, title } of this.protocols.flatMap(({ bodiesIn }) => bodiesIn?.(shape) ?? []))
        if (this.entriesAt(outlineOf(schema)).length === 0) this.enter({ name, def, title, shape: schema });
      yield;
    }
    yield* this.copies.gather(this.entries);
    let done = 0;
    for (const [outline, { depth }] of this.listings) {
      this.index(outline, depth);
      if (++done % BATCH === 0) yield;
    }
  }

  private apiRoots(): Named[] {
    return this.store.names.flatMap((name) => {
      const file = this.store.named(name);
      return file?.apiKind ? { name, shape: file.root } : [];
    });
  }

  private enter({ name, def, view, shape, title }: Named): void {
    const called = title ?? def ?? `${basename(name)} ${view?.op ?? ''}`;
    const [words, direction, outline] = [namingWordsOf(called), directionIn(called), outlineOf(shape)];
    const entry = { name, def, view, shape, title, words, direction, outline, id: this.entries.length };
    this.entries.push(entry);
    this.listingOf(outline, 0).entries.push(entry);
  }

  private index(outline: Outline, depth: number): void {
    for (const form of outline.forms) {
      for (const name of form.names) this.indexField(outline, depth, name, form.field(name));
      if (form.item) this.link(outline, depth, 0, form.item);
      for (const other of form.others) this.link(outline, depth, ANY_MEMBER, other);
    }
  }

  private indexField(outline: Outline, depth: number, name: string, child: Outline | undefined): void {
    note(this.byName, name, outline);
    if (!child) return;
    this.link(outline, depth, name, child);
    const holdsValues = (form: Form): boolean => !!(form.choices ?? form.patterned) || form.hints.length > 0;
    if (child.forms.some((form) => holdsValues(form) || form.item?.forms.some(holdsValues))) this.restricted.add(name);
    const choices = child.forms[0]?.choices;
    if (choices?.length === 1) note(this.byConstant, JSON.stringify([name, choices[0]]), outline);
  }

  private link(outline: Outline, depth: number, step: Step | typeof ANY_MEMBER, child: Outline): void {
    // A map's contents and their items are indexed only to find the map by.
    if (!child.forms.some((form) => form.hasFields || form.item || form.isMap) || depth > DEEPEST_TARGET + 1) return;
    const { parents } = this.listingOf(child, depth + 1);
    if (parents.at(-1)?.outline !== outline || parents.at(-1)?.step !== step) parents.push({ outline, step });
  }

  private listingOf(outline: Outline, depth: number): Listing {
    return remember(this.listings, outline, () => ({ entries: [], parents: [], depth }));
  }
}

/** Indexes a store in small steps, with a `pause` after each. */
export async function catalogueOf(store: SchemaStore, pause?: () => Promise<void> | undefined): Promise<Catalogue> {
  const catalogue = await store.derive(newCatalogue);
  await gradually(catalogue.building, pause);
  return catalogue;
}

function note<T>(index: Map<string, T[]>, key: string, item: T): void {
  const list = remember(index, key, () => []);
  if (list.at(-1) !== item) list.push(item);
}

async function newCatalogue(store: SchemaStore): Promise<Catalogue> {
  const ofFormats = await Promise.all(conventionsOf(store).flatMap((convention) => convention.protocol?.() ?? []));
  return new Catalogue(store, [JSON_RPC, ...ofFormats]);
}

function shapesNamed(store: SchemaStore, name: string): Named[] {
  const file = store.named(name);
  const root = unlessFaulty(() => file?.root);
  if (!file || !root || (!file.apiKind && isDataFile(file))) return [];
  const shapes = unlessFaulty(() => isContainer(root)) ? shapesIn(root) : [{ schema: root, view: undefined }];
  const defs = [...root.definitions].filter(
    ([, def]) => !shapes.some(({ schema }) => schema === def) && !unlessFaulty(() => isContainer(def)),
  );
  return [
    ...shapes.map(({ schema, view }) => ({ name, view, shape: schema })),
    ...defs.map(([def, shape]) => ({ name, def, shape })),
  ];
}
