import { remember } from '../../base/remember';
import { nodeAt, type JsonNode, type Step } from '../../notation/tree';
import { candidatesFor, payloadsIn } from './candidates';
import type { Home } from './catalogue';
import { weigh } from './evidence/table';
import { Fitter, marksIn, type Fit, type Mark } from './fit';
import type { Form, Outline } from './outline';
import type { Scene } from './scene';
import type { Trial } from './trial';
import { sharedEnd } from './words';

const MOST_OUTLINES_OF_A_PART = 24;
const MOST_PAIRINGS = 32;
const MOST_HOMES_OF_AN_OUTLINE = 8;
const MOST_READINGS = 40;

/** A part of a block beside an outline, before any name is put to that outline. It holds no node, so it outlives an edit. */
export interface Pairing {
  extract: Step[];
  outline: Outline;
  form: Form;
  marks: Mark[];
  /** The keys that are passed over on the way to the part. */
  beside: string[];
  score: number;
}

/** A part of a block, taken for a place in a schema. */
export interface Reading extends Home, Pairing {
  /** In each of its views, once it has been tried. */
  trials?: Trial[];
}

/** A home with the outline that it leads to. */
export type Place = Home & { outline: Outline };

/** The readings of a value, by what it looks like and what surrounds it, the likeliest first. Validity plays no part. */
export function readingsOf(scene: Scene): Reading[] {
  const { catalogue, root, pointers, copies } = scene;
  if (scene.isBlank) {
    const entries = catalogue.entries.filter((entry) => !copies.rulesOut(entry));
    const all = readingsAt(
      scene,
      entries.map((entry) => ({ entry, target: [], outline: entry.outline })),
    );
    return best(all, MOST_READINGS);
  }
  const fitter = new Fitter(catalogue, scene.plumbing);
  const homesOf = (outline: Outline): Home[] =>
    catalogue.homesOf(outline).filter(({ entry }) => !copies.rulesOut(entry));
  const isOpen = (outline: Outline): boolean => {
    const homes = catalogue.homesOf(outline);
    return homes.length === 0 || homes.some(({ entry }) => !copies.rulesOut(entry));
  };
  const known = new Map<JsonNode, Form>();
  const pairings = payloadsIn(root).flatMap(([extract, payload]) => {
    const fits = candidatesFor(catalogue, payload, isOpen)
      .filter((outline) => catalogue.homesOf(outline).length > 0)
      .map((outline) => ({ outline, fit: fitter.fitOf(payload, outline) }))
      .sort((a, b) => b.fit.balance - a.fit.balance)
      .slice(0, MOST_OUTLINES_OF_A_PART);
    if (fits[0] && fits[0].fit.balance > 0 && !known.has(payload)) noteKnown(scene, fits[0].fit, known);
    return fits.map(({ outline, fit }) => pair(scene, extract, outline, fit));
  });
  const alike = best(
    pairings.filter(({ extract, beside }) => beside.length === 0 || !known.has(nodeAt(root, ...extract) ?? root)),
    MOST_PAIRINGS,
  ).flatMap((pairing) =>
    best(
      readingsIn(scene, pairing, homesOf(pairing.outline)).filter((reading) => !isCorner(reading, scene, known)),
      MOST_HOMES_OF_AN_OUTLINE,
    ),
  );
  const pointedTo = pointers
    .filter(({ entry }) => !copies.rulesOut(entry) || pointers.every((other) => copies.rulesOut(other.entry)))
    .flatMap(({ entry, extract }) => readingsAt(scene, [{ entry, target: [], outline: entry.outline }], extract));
  return best(withoutRepeats([...alike, ...pointedTo]), MOST_READINGS);
}

/** The readings of a part as each of some places, however little it looks like them. */
export function readingsAt(scene: Scene, places: Place[], extract: Step[] = []): Reading[] {
  const fitter = new Fitter(scene.catalogue, scene.plumbing);
  const payload = nodeAt(scene.root, ...extract) ?? scene.root;
  return places.map(({ entry, target, outline }) =>
    read(scene, pair(scene, extract, outline, fitter.fitOf(payload, outline)), { entry, target }),
  );
}

export function withoutRepeats(readings: Reading[]): Reading[] {
  const byKey = new Map<string, Reading>();
  for (const reading of readings)
    remember(byKey, JSON.stringify([reading.entry.id, reading.extract, reading.target]), () => reading);
  return [...byKey.values()];
}

function pair(scene: Scene, extract: Step[], outline: Outline, fit: Fit): Pairing {
  const beside = keysBeside(scene, nodeAt(scene.root, ...extract));
  return scored(scene, { extract, outline, form: fit.form, marks: marksIn(fit), beside, score: 0 });
}

/** Notes what a fit takes the objects and arrays within a part to be. An envelope knows too little of what it carries. */
function noteKnown(scene: Scene, { inner }: Fit, known: Map<JsonNode, Form>): void {
  for (const { node, fit } of inner) {
    if (!fit.holdsMore || scene.plumbing.has(node)) continue;
    known.set(node, fit.form);
    noteKnown(scene, fit, known);
  }
}

/** To read one corner of what another schema knows more of would pass over the mistakes around it. */
function isCorner({ extract, target, form }: Reading, { root, plumbing }: Scene, known: Map<JsonNode, Form>): boolean {
  const payload = nodeAt(root, ...extract) ?? root;
  const holder = nodeAt(root, ...extract.slice(0, extract.length - Math.max(1, sharedEnd(extract, target)))) ?? root;
  const outer = known.get(payload);
  if (!outer) return false;
  if (holder !== root && !plumbing.has(holder)) return true;
  return target.length === 0 && [...outer.names].join() !== [...form.names].join();
}

function scored(scene: Scene, pairing: Pairing): Pairing {
  pairing.score = weigh('likeness', pairing, scene);
  return pairing;
}

function readingsIn(scene: Scene, pairing: Pairing, homes: Home[]): Reading[] {
  const { extract, outline } = pairing;
  const hasName = scene.catalogue.entriesAt(outline).length > 0;
  const underKeys = new Map<number, Pairing>();
  return homes.flatMap((home) => {
    const { entry, target } = home;
    if (target.length === 0) return read(scene, pairing, home);
    const shared = sharedEnd(extract, target);
    if (shared > 0)
      return read(
        scene,
        remember(underKeys, shared, () => withKeys(scene, pairing, shared)),
        home,
      );
    // A member of the block is a fragment only of the field that has its name.
    if (extract.length > 0 && !scene.plumbing.has(nodeAt(scene.root, ...extract) ?? scene.root)) return [];
    // What has a definition of its own is not called a part of another definition.
    return hasName && entry.def !== undefined ? [] : read(scene, pairing, home);
  });
}

/** The keys that `extract=` passes through count as declared, as far as `target=` passes through them too. */
function withKeys(scene: Scene, pairing: Pairing, shared: number): Pairing {
  const keys = pairing.extract
    .slice(-shared)
    .map((step, i): Mark => ({ sign: 'declared', name: `${step}`, isNested: i > 0 }));
  return scored(scene, { ...pairing, marks: [...keys, ...pairing.marks.map((mark) => ({ ...mark, isNested: true }))] });
}

function read(scene: Scene, pairing: Pairing, { entry, target }: Home): Reading {
  const { extract, outline, form, marks, beside, score } = pairing;
  const reading = { entry, target, extract, outline, form, marks, beside, score, trials: undefined };
  reading.score += weigh('naming', reading, scene);
  return reading;
}

function keysBeside(scene: Scene, node: JsonNode | undefined): string[] {
  if (node?.parent?.kind !== 'object') return [];
  const others = [...node.parent.members.values()].filter(({ value }) => value !== node && !scene.plumbing.has(value));
  return [...others.map(({ name }) => name), ...keysBeside(scene, node.parent)];
}

function best<T extends { score: number }>(all: T[], most: number): T[] {
  return all.sort((a, b) => b.score - a.score).slice(0, most);
}
