import { remember } from '../../base/remember';
import { childrenOf, nodeAt, type JsonNode, type Step } from '../../notation/tree';
import { candidatesFor, payloadsIn } from './candidates';
import type { Entry, Home } from './catalogue';
import { weigh } from './evidence/table';
import { Fitter, marksIn, type Fit, type Mark } from './fit';
import type { Form, Outline } from './outline';
import type { Scene } from './scene';
import type { Trial } from './trial';

const MOST_OUTLINES_OF_A_PART = 16;
const MOST_PAIRINGS = 32;
const MOST_HOMES_OF_AN_OUTLINE = 8;
const MOST_READINGS = 40;
/** What surrounds a block does not lift a candidate that is further behind than this. */
const REACH = 8;

/** A part of a block beside an outline, before any name is put to that outline. It holds no node, so it outlives an edit. */
export interface Pairing {
  extract: Step[];
  outline: Outline;
  form: Form;
  marks: Mark[];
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
  const { catalogue, pointers, copies } = scene;
  const placeOf = (entry: Entry): Place => ({ entry, target: [], outline: entry.outline });
  const isOpen = ({ entry }: Pick<Home, 'entry'>): boolean => !copies.rulesOut(entry);
  if (scene.isBlank) return best(readingsAt(scene, catalogue.entries.map(placeOf).filter(isOpen)), MOST_READINGS);
  const alike = best(pairingsOf(scene), MOST_PAIRINGS).flatMap((pairing) => {
    const homes = catalogue.homesOf(pairing.outline).filter((home) => isOpen(home) && isFitHome(scene, pairing, home));
    return best(
      homes.map((home) => read(scene, pairing, home)),
      MOST_HOMES_OF_AN_OUTLINE,
    );
  });
  const pointedTo = (pointers.some(isOpen) ? pointers.filter(isOpen) : pointers).flatMap(({ entry, extract }) =>
    readingsAt(scene, [placeOf(entry)], extract),
  );
  return withoutRepeats([...best(alike, MOST_READINGS), ...pointedTo]);
}

function pairingsOf(scene: Scene): Pairing[] {
  const { catalogue, root, copies } = scene;
  const fitter = new Fitter(catalogue, scene.plumbing);
  // The contents of a map have no home, and are looked for only to find the map by.
  const isOpen = (outline: Outline): boolean => {
    const homes = catalogue.homesOf(outline);
    return homes.length === 0 || homes.some(({ entry }) => !copies.rulesOut(entry));
  };
  const known = new Map<JsonNode, Form>();
  return payloadsIn(root).flatMap(([extract, payload]) => {
    // To read one corner of what a schema knows more of would pass over the mistakes around it. A sole member may be read alone.
    const outer = known.get(payload);
    if (outer && (extract.length > 1 || childrenOf(root).length > 1)) return [];
    const fits = candidatesFor(catalogue, payload, isOpen)
      .filter((outline) => catalogue.homesOf(outline).length > 0)
      .map((outline) => ({ outline, fit: fitter.fitOf(payload, outline) }))
      .filter(({ fit }) => !outer || [...outer.names].join() === [...fit.form.names].join())
      .sort((a, b) => b.fit.balance - a.fit.balance)
      .slice(0, MOST_OUTLINES_OF_A_PART);
    const [likeliest] = fits;
    if (likeliest && likeliest.fit.balance > 0) noteKnown(scene, likeliest.fit, known);
    const least = Math.min(0.5 * (likeliest?.fit.balance ?? 0), (likeliest?.fit.balance ?? 0) - REACH);
    return fits.filter(({ fit }) => fit.balance >= least).map(({ outline, fit }) => pair(scene, extract, outline, fit));
  });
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
  const pairing = { extract, outline, form: fit.form, marks: marksIn(fit), score: 0 };
  pairing.score = weigh('likeness', pairing, scene);
  return pairing;
}

/** Notes what a fit takes the objects and arrays within a part to be. An envelope knows too little of what it carries. */
function noteKnown(scene: Scene, { inner }: Fit, known: Map<JsonNode, Form>): void {
  for (const { node, fit } of inner) {
    if (!fit.holdsMore || scene.plumbing.has(node)) continue;
    known.set(node, fit.form);
    noteKnown(scene, fit, known);
  }
}

function isFitHome(
  { catalogue, plumbing, root }: Scene,
  { extract, outline }: Pairing,
  { entry, target }: Home,
): boolean {
  if (target.length === 0) return true;
  // A member of the block is no fragment of some other field, unless it is all that a message carries.
  if (extract.length > 0 && !plumbing.has(nodeAt(root, ...extract) ?? root)) return false;
  // What has a definition of its own is not called a part of another definition.
  return entry.def === undefined || catalogue.entriesAt(outline).length === 0;
}

function read(scene: Scene, pairing: Pairing, { entry, target }: Home): Reading {
  const { extract, outline, form, marks, score } = pairing;
  const reading = { entry, target, extract, outline, form, marks, score, trials: undefined };
  reading.score += weigh('naming', reading, scene);
  return reading;
}

function best<T extends { score: number }>(all: T[], most: number): T[] {
  const least = (all.sort((a, b) => b.score - a.score)[0]?.score ?? 0) - REACH;
  return all.slice(0, most).filter(({ score }) => score >= least);
}
