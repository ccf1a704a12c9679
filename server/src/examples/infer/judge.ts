import { remember } from '../../base/remember';
import { formatPath } from '../../notation/path';
import type { JsonNode } from '../../notation/tree';
import { triage } from '../../schema/explain/triage';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { DEFAULT_VIEW, DIRECTIONS, viewKey, type View } from '../../schema/visibility';
import type { JsonSite } from '../../workspace/format';
import { syntheticAnnotation } from '../annotation';
import { bind, matchExample, type Example } from '../binding';
import { directionsToldApart, operationsOf, USUAL_OPERATIONS } from '../operations';
import type { Clues } from './clues';
import { isBlank, sizeOf } from './pairings';
import type { Reading } from './rank';

const MOST_JUDGED = 32;
const MOST_OF_ONE_PART = 12;

/** A reading in the view that suits it, with what checking it finds. */
export interface Judged extends Reading {
  view: View;
  /** What goes in the annotation. */
  attributes: string;
  errors: number;
  missing: number;
  /** It shows all that is required of it, and that is something. */
  isWhole: boolean;
  /** The payload lacks so many of its required fields that it was never meant to be whole. */
  isExcerpt: boolean;
  /** It passes, but not as what it looks like. */
  isLetThrough: boolean;
}

/** Checks the likeliest readings, and gives the best few. What it finds can settle only what likeness leaves close. */
export function judgeReadings(site: JsonSite, readings: Reading[], clues: Clues, wanted: number): Judged[] {
  const judged: Judged[] = [];
  const known = new Map<Reading, Judged | undefined>();
  const inBestView = (reading: Reading): Judged | undefined =>
    remember(known, reading, () => {
      const views = viewsOf(reading, clues);
      const clueFor = (view: View): number => (views.length > 1 || reading.entry.view ? clues.forView(view) : 0);
      return views
        .flatMap((view) => judge(site, reading, view, clues, clueFor(view)) ?? [])
        .sort((a, b) => b.score - a.score)[0];
    });
  // What is complete as it stands is no fragment of something else, whatever the page is about.
  const isComplete = ({ payload, extract, target, likeness }: Reading): boolean =>
    readings
      .filter((whole) => whole.target.length === 0 && whole.likeness >= likeness - 0.5)
      .filter((whole) => (target.length > 0 ? whole.extract.length < extract.length : whole.payload === payload))
      .slice(0, MOST_JUDGED)
      .some((whole) => inBestView(whole)?.isWhole);
  for (const reading of shortlistOf(readings)) {
    if (reading.score + 0.45 < (judged[wanted - 1]?.score ?? -Infinity)) break;
    const best = inBestView(reading);
    if (best) judged.push(isFragment(best) && isComplete(reading) ? { ...best, score: best.score - best.clue } : best);
    judged.sort((a, b) => b.score - a.score);
  }
  return judged.slice(0, wanted);
}

/** Many schemas may share one part, and must not crowd out the other ways to cut the block. */
function shortlistOf(readings: Reading[]): Reading[] {
  const counts = new Map<JsonNode, number>();
  const isWithinShare = ({ payload }: Reading): boolean =>
    (counts.set(payload, (counts.get(payload) ?? 0) + 1).get(payload) ?? 0) <= MOST_OF_ONE_PART;
  return readings.filter(isWithinShare).slice(0, MOST_JUDGED);
}

/** Goes through the annotation's text, so that what is judged is exactly what would be checked. */
function judge(site: JsonSite, reading: Reading, view: View, clues: Clues, clue: number): Judged | undefined {
  const attributes = attributesOf(reading, view);
  const annotation = syntheticAnnotation(attributes, site.span);
  const unjudged = {
    ...reading,
    view,
    attributes,
    errors: 0,
    missing: 0,
    isWhole: false,
    isExcerpt: false,
    isLetThrough: false,
    score: reading.score + clue,
  };
  if (!annotation.sound) return undefined;
  if (isBlank(site.root) || site.parsed.empty) return unjudged;
  const found = unlessFaulty(() => {
    const binding = bind(site, { ...annotation, onBrokenReference: () => undefined });
    if (!binding || 'code' in binding) return null;
    const example = matchExample(binding, reading.payload);
    return example.match.at(example.payload).length === 0
      ? null
      : { example, hasScaffold: binding.scaffold !== undefined };
  });
  // A fault in the schema that was meant is reported, rather than passed over for a schema that was not.
  if (!found) return found === null ? undefined : { ...unjudged, score: unjudged.score - 0.5 };
  const { example, hasScaffold } = found;
  const mistakes = triage(example.problems);
  const missing = mistakes.filter(({ kind }) => kind === 'missing');
  // A field that is misspelt is shown, after a fashion.
  const missingAtTop = Math.max(
    0,
    missing.filter(({ node }) => node === example.payload).length - reading.fit.misspelt,
  );
  const isLetThrough = mistakes.length === 0 && passesAsAnother(example, reading);
  const cost =
    omittedIn(example) +
    (isLetThrough ? 1 + Math.max(1, reading.fit.score) : 0) +
    0.5 * Math.min(4, missingAtTop) +
    0.35 * Math.log2(1 + missing.length - missingAtTop) +
    0.15 * Math.min(2, mistakes.length - missing.length) +
    (missing.some(
      ({ node }) => isWrapper(node, reading.payload) || (node === reading.payload && reading.fit.top.known < 2),
    )
      ? 1.5
      : 0) +
    (hasScaffold && reading.target.length > 0 ? -0.1 : 0);
  // What a message merely passes on, for no operation that the schema knows, is seldom shown whole.
  const isPassedOn = reading.extract[0] === 'params' && !clues.operations.includes(view.op);
  const isExcerpt = isPassedOn
    ? missing.length > reading.fit.misspelt
    : missingAtTop >= Math.max(2, Math.min(3, requiredShownIn(example)));
  return {
    ...unjudged,
    errors: mistakes.length,
    missing: missing.length,
    isWhole: missing.length === 0 && requiredShownIn(example) > 0 && omittedIn(example) === 0,
    isExcerpt,
    isLetThrough,
    score: unjudged.score - cost,
  };
}

function isFragment({ target, isWhole, errors, payload }: Judged): boolean {
  return target.length > 0 || (!isWhole && errors > 0 && isWrapper(payload, payload));
}

/** An object of one member is often there only to give that member's name. */
function isWrapper(node: JsonNode | undefined, payload: JsonNode): boolean {
  return node?.kind === 'object' && node.members.size === 1 && (node === payload || isWrapper(node.parent, payload));
}

/** The likeness that is lost to members which the view leaves out, and so does not know. */
function omittedIn({ match }: Example): number {
  let omitted = 0;
  for (const { outcome } of match.applications.toObjects) {
    const { node, fields } = outcome;
    if (!fields?.omitted.size || node.kind !== 'object') continue;
    for (const name of fields.omitted.keys()) {
      const value = node.members.get(name)?.value;
      const isShown = value && !value.borrowed;
      if (isShown && !match.at(node).some((other) => other.outcome.fields?.visible.has(name)))
        omitted += 1.2 + sizeOf(value);
    }
  }
  return omitted;
}

/** Whether the alternative or condition that a payload looks like does not apply, so that something looser lets it pass. */
function passesAsAnother({ match, payload }: Example, { fit: { form } }: Reading): boolean {
  if (payload.kind !== 'object') return false;
  return [...payload.members.keys(), ...form.required].some(
    (name) => form.field(name) && !match.declares(payload, name),
  );
}

function requiredShownIn({ match, payload }: Example): number {
  if (payload.kind !== 'object') return 0;
  return [...match.fieldsOf(payload).values()].filter(({ name, required }) => required && payload.members.has(name))
    .length;
}

const viewLists = new WeakMap<Schema, View[]>();

function viewsOf({ entry: { shape, view } }: Reading, clues: Clues): View[] {
  if (view) return [view];
  const own = remember(viewLists, shape, () => {
    const directions = directionsToldApart(shape);
    if (directions.length === 0) return [DEFAULT_VIEW];
    const operations = operationsOf(shape);
    return DIRECTIONS.toReversed().flatMap((direction) => {
      const named = directions.includes(direction) ? operations : [];
      const ops = direction === 'request' && named.length > 0 ? named : [DEFAULT_VIEW.op, ...named];
      return ops.map((op) => ({ op, direction }));
    });
  });
  const varies = own.some(({ op }) => op !== DEFAULT_VIEW.op);
  const called = clues.operations.filter((op) => varies && USUAL_OPERATIONS.includes(op));
  const all = [...own, ...called.map((op): View => ({ op, direction: 'request' }))];
  return [...new Map(all.map((each) => [viewKey(each), each])).values()];
}

function attributesOf({ entry, extract, target }: Reading, view: View): string {
  const values = {
    schema: entry.name,
    def: entry.def,
    op: view.op === DEFAULT_VIEW.op ? undefined : view.op,
    direction: view.direction === DEFAULT_VIEW.direction ? undefined : view.direction,
    extract: extract.length > 0 ? formatPath(extract) : undefined,
    target: target.length > 0 ? formatPath(target) : undefined,
  };
  return Object.entries(values)
    .flatMap(([name, value]) =>
      value === undefined ? [] : /\s/.test(value) ? `${name}="${value}"` : `${name}=${value}`,
    )
    .join(' ');
}
