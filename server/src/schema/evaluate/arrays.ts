import { fingerprint } from '../../notation/equal';
import { isGap, type ArrayNode, type JsonNode } from '../../notation/tree';
import { nearMiss } from '../../text/near-miss';
import type { ArrayKeywords } from '../load/keywords';
import type { Schema } from '../load/schema';
import type { Evaluator } from './evaluator';
import type { Outcome } from './outcome';

export function checkArray(evaluator: Evaluator, outcome: Outcome, array: ArrayNode, keywords: ArrayKeywords): void {
  const { prefix, rest, min = 0, max = Infinity } = keywords;
  let shown = 0;
  let afterGap = false;
  for (const item of array.items) {
    if (isGap(item)) {
      afterGap = outcome.unsure = true;
      const schema = prefix[shown] ?? rest;
      if (schema && schema.raw !== false) outcome.consider([evaluator.tryOut(schema, item)]);
      continue;
    }
    const schema = prefix[shown] ?? rest;
    if (afterGap && shown < prefix.length) checkAtUnknownIndex(evaluator, outcome, item, prefix.slice(shown), rest);
    else if (schema) outcome.include(evaluator.evaluate(schema, item));
    shown++;
  }
  if (shown > max) outcome.report('maxItems', { kind: 'bound', expected: max });
  if (shown < min && !afterGap) outcome.report('minItems', { kind: 'bound', expected: min });
  if (keywords.unique) checkUnique(outcome, array);
  if (keywords.contains) checkContains(evaluator, outcome, array, keywords.contains);
}

/** After `"..."`, an item of a tuple could stand at any later index. */
function checkAtUnknownIndex(
  evaluator: Evaluator,
  outcome: Outcome,
  item: JsonNode,
  prefix: Schema[],
  rest?: Schema,
): void {
  if (!rest) return;
  const trials = [...prefix, ...(rest.raw === false ? [] : [rest])].map((schema) => evaluator.tryOut(schema, item));
  const fitting = trials.filter((trial) => !trial.failed);
  const last = trials.at(-1);
  if (fitting.length > 0) outcome.consider(fitting);
  else if (last) outcome.include(last);
}

function checkUnique(outcome: Outcome, array: ArrayNode): void {
  const seen = new Map<string, JsonNode>();
  for (const item of array.items) {
    const print = fingerprint(item);
    const first = print === undefined ? undefined : seen.get(print);
    if (print === undefined) outcome.unsure = true;
    else if (first) outcome.report('uniqueItems', { kind: 'duplicate', first }, item);
    else seen.set(print, item);
  }
}

function checkContains(
  evaluator: Evaluator,
  outcome: Outcome,
  array: ArrayNode,
  contains: NonNullable<ArrayKeywords['contains']>,
): void {
  const { schema, min, max } = contains;
  const trials = array.items.map((item) => evaluator.tryOut(schema, item));
  const found = trials.filter((trial) => trial.valid).length;
  const fitting = trials.filter((trial) => !trial.failed);
  outcome.consider(fitting);
  outcome.contained = fitting.map((trial) => trial.node);
  const atMost = outcome.contained.some(isGap) ? Infinity : outcome.contained.length;
  if (found > (max ?? Infinity) || atMost < min) {
    if (found >= min || !reportAlmostContained(outcome, trials)) {
      outcome.report('contains', { kind: 'contains', wanted: schema, found, min, max });
    }
  } else if (found < min || atMost > (max ?? Infinity)) outcome.unsure = true;
}

function reportAlmostContained(outcome: Outcome, trials: Outcome[]): boolean {
  for (const { node: item, problems } of trials) {
    const [problem] = problems;
    if (problems.length !== 1 || problem?.kind !== 'choice' || problem.node.kind !== 'string') continue;
    const suggestion = nearMiss(
      problem.node.value,
      problem.allowed.filter((value) => typeof value === 'string'),
    );
    if (suggestion === undefined) continue;
    outcome.report('contains', { kind: 'almost-contained', suggestion, item }, problem.node);
    return true;
  }
  return false;
}

export function checkUnevaluatedItems(evaluator: Evaluator, outcome: Outcome, array: ArrayNode, schema: Schema): void {
  let prefixLength = 0;
  const contained = new Set<JsonNode>();
  for (const part of outcome.inPlace()) {
    const keywords = part.schema.keywords.array;
    if (keywords?.rest || (keywords?.unevaluated && part !== outcome)) return;
    prefixLength = Math.max(prefixLength, keywords?.prefix.length ?? 0);
    if (part.schema.file.draft === 2020) for (const item of part.contained ?? []) contained.add(item);
  }
  for (const item of array.items.filter((each) => !isGap(each)).slice(prefixLength)) {
    if (!contained.has(item)) outcome.include(evaluator.evaluate(schema, item));
  }
}
