import type { Keywords } from '../load/keywords';
import type { Schema } from '../load/schema';
import { closestBranch, mergedProblem } from './closest-branch';
import { namedBranch } from './discriminator';
import type { Evaluator } from './evaluator';
import type { Outcome, Problem } from './outcome';

export function checkAlternatives(
  evaluator: Evaluator,
  outcome: Outcome,
  keyword: 'anyOf' | 'oneOf',
  branches: Schema[],
): void {
  const { node } = outcome;
  const named = outcome.schema.keywords.discriminator && namedBranch(outcome.schema, branches, node);
  const trials = (named ? [named] : branches).map((branch) => evaluator.tryOut(branch, node));
  const fitting = trials.filter((trial) => !trial.failed);
  const [only] = fitting;
  if (!only) {
    const { best, rivals } = closestBranch(trials);
    const merged = mergedProblem(outcome, keyword, trials, best, rivals);
    const problems = (merged ? [merged] : best.problems).map((problem) => ({ ...problem, choiceAt: node }));
    if (merged) for (const problem of problems) outcome.add(problem);
    else outcome.include(best, problems);
    outcome.consider(rivals);
  } else if (fitting.length === 1) outcome.include(only);
  else {
    const valid = fitting.filter((trial) => trial.valid);
    if (keyword === 'oneOf' && valid.length > 1) {
      outcome.report(keyword, { kind: 'ambiguous', branches: valid.map((trial) => trial.schema) });
    }
    if (keyword === 'oneOf' || valid.length === 0) outcome.unsure = true;
    outcome.consider(fitting);
  }
}

export function checkNot(evaluator: Evaluator, outcome: Outcome, schema: Schema): void {
  const matched = evaluator.tryOut(schema, outcome.node);
  if (matched.valid) outcome.report('not', { kind: 'excluded', matched });
  else if (answerOf(matched) === undefined) outcome.unsure = true;
}

export function checkCondition(
  evaluator: Evaluator,
  outcome: Outcome,
  condition: NonNullable<Keywords['condition']>,
): void {
  const { node } = outcome;
  const tested = (outcome.tested = evaluator.tryOut(condition.if, node));
  const holds = answerOf(tested);
  if (holds !== undefined) {
    const schema = holds ? condition.then : condition.else;
    const branch = schema && evaluator.evaluate(schema, node);
    if (branch)
      outcome.include(
        branch,
        branch.problems.map((problem): Problem => ({ condition: tested, ...problem })),
      );
    return;
  }
  const trials = [condition.then, condition.else].flatMap((schema) => (schema ? [evaluator.tryOut(schema, node)] : []));
  if (trials.length === 2 && trials.every((trial) => trial.failed)) outcome.include(closestBranch(trials).best);
  outcome.unsure = true;
  outcome.consider(trials);
}

/** A test that fails only for want of a member which `"...": "..."` may stand for has no answer. */
function answerOf(test: Outcome): boolean | undefined {
  if (!test.failed) return test.unsure ? undefined : true;
  return test.problems.every(({ kind, node }) => kind === 'missing' && node.kind === 'object' && node.partial)
    ? undefined
    : false;
}
