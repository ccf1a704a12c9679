import type { JsonNode, Step } from '../notation/tree';
import { conjunctsOf } from '../schema/all-of';
import { closestBranch } from '../schema/evaluate/closest-branch';
import type { Outcome } from '../schema/evaluate/outcome';
import type { Schema } from '../schema/load/schema';
import type { Match } from '../schema/match';

/** The schemas and every alternative and conditional branch of theirs. */
export function withBranches(schemas: Schema[]): Schema[] {
  const found = new Set(conjunctsOf(schemas));
  for (const { keywords } of found) {
    if (!keywords.composes) continue;
    const { anyOf = [], oneOf = [], condition } = keywords;
    for (const part of conjunctsOf([...anyOf, ...oneOf, condition?.then ?? [], condition?.else ?? []].flat()))
      found.add(part);
  }
  return [...found];
}

/**
 * For a target that only some branch declares, where nothing shown picks that branch: writing the fragment there
 * claims one of them, so it is judged by the one that suits it best.
 */
export function judgeInBranch(match: Match, target: Step[], fragment: JsonNode): Outcome | undefined {
  const stepInto = (schemas: Schema[], step: Step): Schema[] =>
    withBranches(schemas).flatMap(({ keywords: { object, array } }) =>
      typeof step === 'string'
        ? (object?.properties.get(step) ?? object?.additional ?? [])
        : (array?.prefix[step] ?? array?.rest ?? []),
    );
  const declared = target.reduce(stepInto, match.schemasAt(match.root)).filter(({ raw }) => typeof raw === 'object');
  const trials = [...new Set(declared)].map((schema) => match.evaluator.tryOut(schema, fragment));
  return trials.length > 0 ? (trials.find((trial) => !trial.failed) ?? closestBranch(trials).best) : undefined;
}
