import { basename } from '../../base/paths';
import { descendantsOf,type JsonNode,type Step } from '../../json/tree';
import { triage } from '../../schema/explain/triage';
import type { Match } from '../../schema/match';
import type { View } from '../../schema/visibility';
import type { Binding,Example } from '../binding';
import { conventionsOf } from '../convention';
import type { Entry } from './catalogue';
import { wordsOf,type Evidence } from './surroundings';

export interface Reading {
  entry: Entry;
  view: View;
  extract: Step[];
  target: Step[];
}

export interface Fit {
  /** How much of the block the schemas vouch for. Zero for a schema that accepts anything. */
  explained: number;
  /** Keys that the schemas do not know, or omit. */
  strays: number;
  errors: number;
  /** UCP's own checker needs a scaffold for `target=`. */
  isPortable: boolean;
}

export function fitOf({ annotation, scaffold }: Binding, { match, payload, problems }: Example): Fit {
  const isPortable = annotation.target.length === 0 || scaffold !== undefined;
  const fit = { explained: 0, strays: 0, errors: triage(problems).length, isPortable };
  for (const node of descendantsOf(payload)) {
    const applications = match.at(node);
    if (applications.some(({ schema: { keywords } }) => keywords.choices.length > 0 || keywords.pattern !== undefined))
      fit.explained += 0.5;
    if (node.kind === 'object')
      for (const [name, { value }] of node.members) weighMember(fit, match, node, name, value);
  }
  return fit;
}

function weighMember(fit: Fit, match: Match, object: JsonNode, name: string, value: JsonNode): void {
  const fields = match.at(object).flatMap(({ outcome }) => outcome.fields ?? []);
  if (fields.some(({ required }) => required.includes(name))) fit.explained += 1.1;
  else if (fields.some(({ visible }) => visible.has(name))) fit.explained += 1;
  else if (fields.some(({ omitted }) => omitted.has(name))) fit.strays += 2;
  else if (match.at(value).some(({ schema }) => schema.keywords.types)) fit.explained += 0.3;
  else if (fields.some(({ visible }) => visible.size > 0)) fit.strays += 0.5;
}

/** Fit counts most; the evidence and plainness settle what fit leaves open. */
export function scoreOf(reading: Reading, fit: Fit, evidence: Evidence): number {
  const closeness = fit.explained - fit.strays - 3 * fit.errors - (fit.isPortable ? 0 : 1);
  return closeness + plainness(reading) + schemaEvidence(reading, evidence) + viewEvidence(reading, evidence);
}

/** Authors name a capability where they can, since its extensions are checked with it. */
function plainness({ entry: { def, shape }, extract, target }: Reading): number {
  const attributes = Number(def !== undefined) + Number(extract.length > 0) + Number(target.length > 0);
  const isExtension = conventionsOf(shape.file.store).some(({ extensions }) => extensions?.areIn(shape.file));
  const isCapability = def === undefined && shape.file.root.text('name') !== undefined;
  return (isExtension ? -1 : isCapability ? 0.3 : 0) - 0.2 * attributes;
}

export function schemaEvidence(
  { entry, extract }: Pick<Reading, 'entry' | 'extract'>,
  { neighbours, callWords, pageWords }: Evidence,
): number {
  const nearness = (isLike: (given: (name: string) => string | undefined) => boolean): number =>
    Math.min(
      1.5,
      neighbours.reduce(
        (sum, { annotation, weight }) => sum + (isLike((name) => annotation.given.get(name)?.value) ? weight : 0),
        0,
      ),
    );
  const sameSchema = nearness((given) => given('schema') === entry.name);
  const sameShape = nearness((given) => given('schema') === entry.name && given('def') === entry.def);
  const own = wordsOf(basename(entry.name));
  const shareIn = (words: string[]): number =>
    own.filter((word) => words.includes(word)).length / Math.max(1, own.length);
  const neighbourly = sameSchema > 0 ? 1.5 + 0.6 * sameSchema + 0.4 * sameShape : 0;
  return neighbourly + 2 * shareIn([...callWords, ...wordsOf(extract.join(' '))]) + shareIn(pageWords);
}

function viewEvidence({ view }: Reading, { direction, methodOp, callWords }: Evidence): number {
  const isNamed = wordsOf(view.op).every((word) => callWords.includes(word));
  const isDefault = view.op === 'read' && view.direction === 'response';
  const opCounts = view.direction === 'request' ? 1 : 0.02;
  return (
    (view.direction === direction ? 0.8 : 0) +
    opCounts * (isNamed ? 1 : view.op === methodOp ? 0.5 : 0) +
    (isDefault ? 0.1 : 0)
  );
}
