import { remember } from '../../base/remember';
import { formatPath,isPathName } from '../../json/path';
import { descendantsOf,emptyObject,isHidden,type JsonNode,type Step } from '../../json/tree';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaStore } from '../../schema/load/store';
import { DEFAULT_VIEW,visibilityKeyword,type View } from '../../schema/visibility';
import type { JsonSite } from '../../workspace/format';
import { readAnnotation } from '../annotation';
import { bind,checkTarget,findScaffold,matchExample } from '../binding';
import { operationsOf } from '../operations';
import { catalogueOf,mayHold,slotsOf,type Entry,type Slot } from './catalogue';
import { fitOf,schemaEvidence,scoreOf,type Fit,type Reading } from './score';
import { evidenceFor,type Evidence } from './surroundings';

const MOST_OFFERS = 3;
const DEEPEST_EXTRACT = 3;
const MOST_PAYLOADS = 60;
/** Below this share of the best score, a reading checks too little of the block to be worth offering. */
const LEAST_SHARE = 0.5;

export interface Inference {
  /** What goes between `ucp:example` and `-->`. */
  attributes: string;
  /** How many errors the block has under it. Above zero only when nothing that fits well also passes. */
  errors: number;
  /** The schema vouches for most of the block, rather than for a corner of it. */
  isConfident: boolean;
}

/** The annotations that suit a block, the best first. */
export function inferAnnotations(site: JsonSite): Inference[] {
  const store = site.project?.schemas;
  const isBodiless = site.http !== undefined && site.parsed.empty;
  if (!store || !(site.parsed.sound || isBodiless)) return [];
  const evidence = evidenceFor(site);
  const root = isBodiless ? emptyObject(0, 0) : site.root;
  const isBlank = isHidden(root) || (root.kind === 'object' && root.members.size === 0);
  const scored = [...(isBlank ? blankReadings(store, evidence, root) : readingsOf(site, store, evidence))].flatMap(
    ([reading, payload]) => {
      const fit = isBlank
        ? { explained: 1, strays: 0, errors: 0, isPortable: true }
        : tryReading(site, reading, payload);
      return fit && fit.explained >= 1 && fit.explained > fit.strays
        ? [{ reading, ...fit, score: scoreOf(reading, fit, evidence) }]
        : [];
    },
  );
  scored.sort((a, b) => b.score - a.score);
  // A block that passes whole is not a fragment of something else.
  const wholes = scored.filter(({ reading, errors }) => errors === 0 && reading.target.length === 0);
  const bestWhole = Math.max(0, ...wholes.map(({ explained, strays }) => explained - strays));
  const plausible = scored.filter(({ reading, explained }) => reading.target.length === 0 || explained >= bestWhole);
  const good = plausible.filter(({ score }) => score > 0 && score >= LEAST_SHARE * (plausible[0]?.score ?? 0));
  // A reading that passes only because it does not know the faulty field is no pass.
  const passing = good.filter(({ errors, strays }) => errors === 0 && (!good[0]?.errors || strays <= good[0].strays));
  const offers = new Map<string, Inference>();
  const keys = descendantsOf(root).filter(({ member }) => member).length;
  for (const { reading, errors, explained, strays } of passing.length > 0 ? passing : good.slice(0, 1)) {
    remember(offers, attributesOf({ ...reading, view: reading.entry.view ?? DEFAULT_VIEW }), () => ({
      attributes: attributesOf(reading),
      errors,
      isConfident: !isBlank && strays === 0 && explained > Math.max(1, keys / 2),
    }));
  }
  return [...offers.values()].slice(0, MOST_OFFERS);
}

function attributeText(name: string, value: string): string {
  return /\s/.test(value) ? `${name}="${value}"` : `${name}=${value}`;
}

function attributesOf({ entry, view, extract, target }: Reading): string {
  const values = {
    schema: entry.name,
    def: entry.def,
    op: view.op === DEFAULT_VIEW.op ? undefined : view.op,
    direction: view.direction === DEFAULT_VIEW.direction ? undefined : view.direction,
    extract: extract.length > 0 ? formatPath(extract) : undefined,
    target: target.length > 0 ? formatPath(target) : undefined,
  };
  return Object.entries(values)
    .flatMap(([name, value]) => (value === undefined ? [] : [attributeText(name, value)]))
    .join(' ');
}

/** Goes through the annotation's text, so that what is scored is exactly what would be checked. */
function tryReading(site: JsonSite, reading: Reading, payload: JsonNode): Fit | undefined {
  const text = `<!-- ucp:example ${attributesOf(reading)} -->`;
  const annotation = readAnnotation({ start: 0, end: text.length, text });
  return unlessFaulty(() => {
    const binding = annotation.sound ? bind(site, annotation) : undefined;
    if (!binding || 'code' in binding) return undefined;
    const example = matchExample(binding, payload);
    return checkTarget(example, annotation) ? undefined : fitOf(binding, example);
  });
}

function* readingsOf(site: JsonSite, store: SchemaStore, evidence: Evidence): Iterable<[Reading, JsonNode]> {
  const payloads = payloadsIn(site.root);
  for (const entry of store.derive(catalogueOf)) {
    for (const slot of slotsFor(entry, takesFragments(site, entry, evidence))) {
      for (const [extract, payload] of payloads) {
        const { target } = slot;
        // A member of the block is a fragment only of the field that has its name; a whole payload lies only in an envelope.
        const isPlausible =
          extract.length === 0 ||
          (target.length > 0 ? extract.at(-1) === target.at(-1) : evidence.isEnvelope || isOnlyChild(payload));
        if (!isPlausible || !mayHold(slot, payload)) continue;
        for (const view of viewsOf(entry, evidence)) yield [{ entry, view, extract, target }, payload];
      }
    }
  }
}

/** An empty body fits everything, so only the evidence can choose. */
function* blankReadings(store: SchemaStore, evidence: Evidence, root: JsonNode): Iterable<[Reading, JsonNode]> {
  for (const entry of store.derive(catalogueOf)) {
    if (schemaEvidence({ entry, extract: [] }, evidence) < 1) continue;
    for (const view of viewsOf(entry, evidence)) yield [{ entry, view, extract: [], target: [] }, root];
  }
}

function isOnlyChild(node: JsonNode): boolean {
  return !node.parent || (node.parent.kind === 'object' && node.parent.members.size === 1 && isOnlyChild(node.parent));
}

/** The block, and the objects and arrays that `extract=` could pick out of it. */
export function payloadsIn(root: JsonNode, depth = DEEPEST_EXTRACT): [Step[], JsonNode][] {
  const found: [Step[], JsonNode][] = [[[], root]];
  for (const [path, node] of found) {
    if (node.kind !== 'object' || path.length >= depth) continue;
    for (const [name, { value }] of node.members) {
      const isContainer = value.kind === 'object' || value.kind === 'array';
      if (isContainer && isPathName(name) && found.length < MOST_PAYLOADS) found.push([[...path, name], value]);
    }
  }
  return found;
}

/** Authors set fragments into the main shapes: capabilities, those with scaffolds, and those that the page uses. */
function takesFragments(site: JsonSite, { name, def, shape, view }: Entry, { neighbours }: Evidence): boolean {
  const isUsed = neighbours.some(
    ({ annotation: { given } }) => given.get('schema')?.value === name && given.get('def')?.value === def,
  );
  const isMain =
    shape.file.root.text('name') !== undefined
      ? def === undefined
      : findScaffold(site, shape, name, view ?? DEFAULT_VIEW) !== undefined;
  return isUsed || isMain || (def === undefined && !name.includes('/types/'));
}

const slotCaches = [new WeakMap<Schema, Slot[]>(), new WeakMap<Schema, Slot[]>()] as const;
const operationCache = new WeakMap<Schema, string[]>();

function slotsFor({ shape }: Entry, withTargets: boolean): Slot[] {
  return remember(slotCaches[withTargets ? 1 : 0], shape, () => slotsOf(shape, withTargets ? undefined : 0));
}

function viewsOf({ shape, view }: Entry, { direction, methodOp, callWords }: Evidence): View[] {
  if (view) return [view];
  const known = remember(operationCache, shape, () => operationsOf(shape));
  const named = ['cancel', 'delete'].filter((op) => callWords.includes(op));
  const requests =
    known.length > 0 || direction === 'request' ? [...known, ...named, methodOp ?? DEFAULT_VIEW.op] : [DEFAULT_VIEW.op];
  const responses = [DEFAULT_VIEW.op, ...known.filter(() => shape.file.subschemas.some((schema) => visibilityKeyword(schema, 'response')))];
  return [
    ...[...new Set(responses)].map((op): View => ({ op, direction: 'response' })),
    ...[...new Set(requests)].map((op): View => ({ op, direction: 'request' })),
  ];
}
