import { remember } from '../../base/remember';
import { formatPath, isPathName } from '../../notation/path';
import { nodeAt, type JsonNode } from '../../notation/tree';
import { triage } from '../../schema/explain/triage';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { DEFAULT_VIEW, DIRECTIONS, viewKey, type View } from '../../schema/visibility';
import { syntheticAnnotation } from '../annotation';
import { bind, matchExample, type Example } from '../binding';
import { directionsToldApart, OPERATION_OF_METHOD, operationsOf, USUAL_OPERATIONS } from '../operations';
import { outlineAt, type Outline } from './outline';
import type { Reading } from './readings';
import type { Scene } from './scene';

/** What checking a reading in one view finds. */
export interface Trial {
  reading: Reading;
  view: View;
  /** The reading could have been in another view. */
  isOneOfViews: boolean;
  /** The keys that only say where the rest belongs, as in `"totals": [ ... ]`. Nothing is missing beside them. */
  path: string[];
  /** What goes in the annotation. */
  attributes: string;
  errors: number;
  /** How many of those are missing fields. */
  missing: number;
  /** How many are missing from the outermost object, and from those within it, but for any that are misspelt. */
  missingAtTop: number;
  missingWithin: number;
  /** How many that the outermost object shows are required. */
  requiredShown: number;
  /** The members that are shown, though the view leaves them out. */
  omitted: string[];
  /** The keys that the reading looks like it declares, in an alternative or under a condition that does not apply. */
  letThrough: string[];
}

/** None where no annotation can state the reading. */
export function trialsOf(reading: Reading, scene: Scene): Trial[] {
  if (reading.trials) return reading.trials;
  const views = viewsOf(reading, scene);
  const isOneOfViews = views.length > 1 || reading.entry.view !== undefined;
  const path = soleKeysIn(nodeAt(scene.root, ...reading.extract), reading.outline);
  return (reading.trials = views.flatMap((view) => {
    const trials: Trial[] = [];
    for (let depth = 0; depth <= path.length; depth++) {
      const trial = tryOut({ reading, view, isOneOfViews, path: path.slice(0, depth) }, scene);
      if (trial) trials.push(trial);
      if (!trial || trial.missing === 0) break;
    }
    return trials;
  }));
}

function soleKeysIn(node: JsonNode | undefined, outline: Outline): string[] {
  const [member, second] = node?.kind === 'object' ? node.members.values() : [];
  const isHolder = member?.value.kind === 'object' || member?.value.kind === 'array';
  const field = member && !second && isHolder && isPathName(member.name) && outlineAt(outline, [member.name]);
  return field ? [member.name, ...soleKeysIn(member.value, field)] : [];
}

/** Goes through the annotation's text, so that what is tried is exactly what would be checked. */
export function tryOut(
  { reading, view, isOneOfViews, path }: Pick<Trial, 'reading' | 'view' | 'isOneOfViews' | 'path'>,
  { value, root, isBlank }: Scene,
): Trial | undefined {
  const extract = [...reading.extract, ...path];
  const attributes = attributesOf({ entry: reading.entry, extract, target: [...reading.target, ...path] }, view);
  const annotation = syntheticAnnotation(attributes, value.span);
  if (!annotation.sound) return undefined;
  const counts = { errors: 0, missing: 0, missingAtTop: 0, missingWithin: 0, requiredShown: 0 };
  const untried: Trial = { reading, view, isOneOfViews, path, attributes, ...counts, omitted: [], letThrough: [] };
  if (isBlank || value.parsed.empty) return untried;
  const example = unlessFaulty(() => {
    const binding = bind(value, { ...annotation, onBrokenReference: () => undefined });
    if (!binding || 'code' in binding) return null;
    const found = matchExample(binding, nodeAt(root, ...extract) ?? root);
    return found.match.at(found.payload).length === 0 ? null : found;
  });
  // A fault in the schema that was meant is reported, rather than passed over for a schema that was not.
  if (!example) return example === null ? undefined : untried;
  const mistakes = triage(example.problems);
  const missing = mistakes.filter(({ kind }) => kind === 'missing');
  const atTop = missing.filter(({ node }) => node === example.payload).length;
  // A field that is misspelt is shown, after a fashion.
  const misspelt = reading.marks.filter(({ sign }) => sign === 'misspelt' || sign === 'near').length;
  return {
    ...untried,
    errors: mistakes.length,
    missing: missing.length,
    missingAtTop: Math.max(0, atTop - misspelt),
    missingWithin: Math.max(0, Math.min(missing.length - atTop, missing.length - misspelt)),
    requiredShown: requiredShownIn(example),
    omitted: omittedIn(example),
    letThrough: mistakes.length === 0 && path.length === 0 ? undeclaredIn(example, reading) : [],
  };
}

function omittedIn({ match }: Example): string[] {
  const omitted = new Set<string>();
  for (const { outcome } of match.applications.toObjects) {
    const { node, fields } = outcome;
    if (!fields?.omitted.size || node.kind !== 'object') continue;
    for (const name of fields.omitted.keys()) {
      const value = node.members.get(name)?.value;
      const isShown = value && !value.borrowed;
      if (isShown && !match.at(node).some((other) => other.outcome.fields?.visible.has(name))) omitted.add(name);
    }
  }
  return [...omitted];
}

function undeclaredIn({ match, payload }: Example, { form }: Reading): string[] {
  if (payload.kind !== 'object') return [];
  const names = new Set([...payload.members.keys(), ...form.required]);
  return [...names].filter((name) => form.field(name) && !match.declares(payload, name));
}

function requiredShownIn({ match, payload }: Example): number {
  if (payload.kind !== 'object') return 0;
  return [...match.fieldsOf(payload).values()].filter(({ name, required }) => required && payload.members.has(name))
    .length;
}

/** Whether the request that a block is, or answers, names an operation, by a word or by its HTTP method. */
export function isCalled(op: string, scene: Scene): boolean {
  const words = op.toLowerCase().split(/[\W_]+/);
  return (
    OPERATION_OF_METHOD[scene.around.call?.httpMethod ?? ''] === op ||
    words.every((word) => scene.said('call').has(word))
  );
}

const viewLists = new WeakMap<Schema, View[]>();

function viewsOf({ entry: { shape, view } }: Reading, scene: Scene): View[] {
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
  const called = varies ? USUAL_OPERATIONS.filter((op) => isCalled(op, scene)) : [];
  const all = [...own, ...called.map((op): View => ({ op, direction: 'request' }))];
  return [...new Map(all.map((each) => [viewKey(each), each])).values()];
}

export function attributesOf(
  { entry, extract, target }: Pick<Reading, 'entry' | 'extract' | 'target'>,
  view: View,
): string {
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
