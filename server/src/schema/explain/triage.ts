import { remember } from '../../base/remember';
import { asWritten, originOf, type JsonNode } from '../../notation/tree';
import { conjunctsOf } from '../all-of';
import type { Problem } from '../evaluate/outcome';
import type { Schema } from '../load/schema';

const MOST_TELLING_FIRST = ['type', 'choice', 'almost-contained'];

/** One problem for each mistake: no repeats from other schemas, and no knock-on effects. */
export function triage(problems: readonly Problem[]): Problem[] {
  const byNode = new Map<JsonNode, Map<string, Problem>>();
  for (const problem of problems) {
    if (problem.node.borrowed) continue;
    const here = remember(byNode, problem.node, () => new Map<string, Problem>());
    const rival = here.get(topicOf(problem));
    if (!rival || weightOf(problem) < weightOf(rival)) here.set(topicOf(problem), problem);
  }
  const isWrong = (node: JsonNode | undefined): boolean => !!node && !!byNode.get(node)?.has('value');
  const spoils = (object: JsonNode, test: Schema, except?: Problem): boolean =>
    object.kind === 'object' &&
    namesTestedBy(test).some((name) => {
      const value = object.members.get(name)?.value;
      const problem = value ? byNode.get(value)?.get('value') : byNode.get(object)?.get(`missing ${name}`);
      return problem !== undefined && problem !== except && !problem.condition;
    });
  const isKnockOn = (problem: Problem): boolean => {
    const { node, condition } = problem;
    if (condition && spoils(condition.node, condition.schema, problem)) return true;
    if (problem.kind === 'ambiguous') return problem.branches.some((branch) => spoils(node, branch));
    if (problem.kind !== 'contains' || node.kind !== 'array') return false;
    return node.items.some((item) => isWrong(item) || (problem.found < problem.min && spoils(item, problem.wanted)));
  };
  const mistakes = [...byNode.values()].flatMap((here) => [...here.values()]).filter((problem) => !isKnockOn(problem));
  return mistakes.some(isRepeated) ? oncePerOrigin(mistakes) : mistakes;
}

/** What is wrong in a YAML anchor is wrong wherever it is used, and is told where it stands first. */
function oncePerOrigin(problems: Problem[]): Problem[] {
  const told = new Map<JsonNode, Set<string>>();
  return problems
    .toSorted((a, b) => Number(isRepeated(a)) - Number(isRepeated(b)))
    .filter((problem) => {
      const topics = remember(told, sourceOf(problem), () => new Set<string>());
      return topics.size < topics.add(topicOf(problem)).size;
    });
}

/** The written node that a problem is about. A key goes with its value, even when a merge brings it to another object. */
function sourceOf(problem: Problem): JsonNode {
  return 'member' in problem ? asWritten(problem.member.value) : originOf(problem.node);
}

function isRepeated(problem: Problem): boolean {
  return sourceOf(problem) !== ('member' in problem ? problem.member.value : problem.node);
}

/** Problems of one node with the same topic are the same mistake. */
export function topicOf(problem: Problem): string {
  if (problem.kind === 'missing') return `missing ${problem.names.join()}`;
  return problem.kind === 'forbidden-key' || problem.kind === 'bad-key' ? `key ${problem.member.name}` : 'value';
}

function weightOf(problem: Problem): number {
  const rank = MOST_TELLING_FIRST.indexOf(problem.kind);
  // The narrowest list of choices is the one that the author can act on.
  const breadth = problem.kind === 'choice' ? 1 - 1 / (1 + problem.allowed.length) : 0;
  return 2 * (rank < 0 ? MOST_TELLING_FIRST.length : rank) + (breadth || (problem.condition ? 0.5 : 0));
}

export function namesTestedBy(test: Schema): string[] {
  return conjunctsOf([test]).flatMap(({ keywords: { object } }) =>
    object ? [...object.properties.keys(), ...object.required] : [],
  );
}
