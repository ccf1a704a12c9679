import { childrenOf, type JsonNode } from '../../notation/tree';
import type { JsonValue } from '../../notation/value';
import { nearMiss } from '../../text/near-miss';
import type { Outcome, Problem } from './outcome';

// How a branch objects, from the likeliest to be meant to the least.
const IN_DETAIL = 0;
const NOT_IN_LIST = 1;
/** It knows none of the object's fields, as `{ "required": ["$ref"] }` does, and another branch knows some. */
const STRANGER = 2;
const OTHER_CONSTANT = 3;
const OTHER_TYPE = 4;

/**
 * Picks the branch that the author most likely meant, when none fits: by type, then by discriminator, then by
 * closeness. `rivals` are those that type and discriminator do not rank below it, itself included.
 */
export function closestBranch(trials: Outcome[]): { best: Outcome; rivals: Outcome[] } {
  const scored = trials.map((trial) => ({ trial, rank: rankOf(trial), known: membersKnown(trial) }));
  const isAnyKnown = scored.some(({ rank, known }) => rank < STRANGER && known > 0);
  const ranked = scored
    .map(({ trial, rank, known }) => ({
      trial,
      rank: known === 0 && (isAnyKnown || wantsReference(trial)) ? Math.max(rank, STRANGER) : rank,
      distance: trial.problems.length - known,
    }))
    .sort((a, b) => a.rank - b.rank || a.distance - b.distance);
  const [first] = ranked;
  if (!first) throw new Error('no branch to choose from');
  return { best: first.trial, rivals: ranked.filter(({ rank }) => rank === first.rank).map(({ trial }) => trial) };
}

/** One problem that stands for several branches, where they all object to the same thing. */
export function mergedProblem(
  outcome: Outcome,
  keyword: string,
  trials: Outcome[],
  best: Outcome,
  rivals: Outcome[],
): Problem | undefined {
  const { schema, node } = outcome;
  if (rivals.length < 2) return undefined;
  if (trials.every((trial) => trial.problems.some((problem) => problem.kind === 'type' && problem.node === node))) {
    const expected = trials.flatMap(({ problems }) =>
      problems.flatMap((p) => (p.kind === 'type' && p.node === node ? p.expected : [])),
    );
    return { kind: 'type', expected: [...new Set(expected)], node, schema, keyword };
  }
  for (const { node: at } of best.problems.filter((problem) => problem.kind === 'choice' && isNear(problem, node))) {
    const choices = rivals.map((rival) => allowedAt(rival, at));
    if (choices.some((allowed) => allowed === undefined)) continue;
    const allowed = trials.flatMap((trial) => allowedAt(trial, at) ?? []);
    return { kind: 'choice', allowed: [...new Set(allowed)], node: at, schema, keyword };
  }
  const sets = setsLacking(rivals.filter((rival) => membersKnown(rival) === membersKnown(best)));
  return sets.length > 1
    ? { kind: 'missing', names: [...new Set(sets.flat())], sets, node, schema, keyword }
    : undefined;
}

/** What would satisfy each branch, if they all want only more fields. One that asks for more than another is left out. */
function setsLacking(trials: Outcome[]): string[][] {
  const sets: string[][] = [];
  for (const { node, problems } of trials) {
    const lacks = problems.filter((problem) => problem.kind === 'missing').filter((problem) => problem.node === node);
    const [only] = lacks;
    if (!only || lacks.length < problems.length) return [];
    if (lacks.length === 1) sets.push(...(only.sets ?? [only.names]));
    else if (lacks.every((lack) => !lack.sets)) sets.push([...new Set(lacks.flatMap(({ names }) => names))]);
  }
  const least: string[][] = [];
  for (const set of sets.sort((a, b) => a.length - b.length))
    if (!least.some((smaller) => smaller.every((name) => set.includes(name)))) least.push(set);
  return least;
}

function rankOf({ node, problems }: Outcome): number {
  if (problems.some((problem) => problem.node === node && (problem.kind === 'type' || problem.kind === 'never')))
    return OTHER_TYPE;
  // A catch-all that rules out the constants of its fellows is picked by a constant just as they are.
  if (problems.some((problem) => excludesConstant(problem) && isNear(problem, node))) return OTHER_CONSTANT;
  const choices = problems.filter((problem) => problem.kind === 'choice').filter((problem) => isNear(problem, node));
  if (choices.some((problem) => problem.allowed.length === 1 || problem.node === node)) return OTHER_CONSTANT;
  return choices.length > 0 ? NOT_IN_LIST : IN_DETAIL;
}

/** Nobody who writes an object out in full meant it as a reference. */
function wantsReference({ node, problems }: Outcome): boolean {
  return problems.some(
    (problem) => problem.kind === 'missing' && problem.node === node && problem.names.includes('$ref'),
  );
}

function excludesConstant(problem: Problem): boolean {
  if (problem.kind !== 'excluded') return false;
  return 'value' in problem.node || [...problem.matched.inPlace()].some(({ fields }) => fields?.visible.size);
}

function isNear({ node: at }: Problem, node: JsonNode): boolean {
  // A fragment does not know the parent that it is set into.
  return at === node || at.parent === node || (node.borrowed === true && childrenOf(node).includes(at));
}

function allowedAt(trial: Outcome, node: JsonNode): JsonValue[] | undefined {
  const problem = trial.problems.find((each) => each.kind === 'choice' && each.node === node);
  return problem?.kind === 'choice' ? problem.allowed : undefined;
}

/** How many of the object's keys a branch declares, or would, were a misspelling of a missing field mended. */
function membersKnown(trial: Outcome): number {
  const { node, problems } = trial;
  if (node.kind !== 'object') return 0;
  const parts = [...trial.inPlace()];
  const missing = problems.flatMap((problem) =>
    problem.kind === 'missing' && problem.node === node ? problem.names : [],
  );
  return [...node.members.keys()].filter(
    (name) => parts.some((part) => part.fields?.visible.has(name)) || nearMiss(name, missing) !== undefined,
  ).length;
}
