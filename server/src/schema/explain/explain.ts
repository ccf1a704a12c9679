import type { Remark } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import { headOf, type JsonNode, type Member, type ObjectNode } from '../../notation/tree';
import type { Document } from '../../text/document';
import { nearMiss } from '../../text/near-miss';
import { didYouMean, listOf, quote } from '../../text/wording';
import type { Outcome, Problem } from '../evaluate/outcome';
import type { Match } from '../match';
import { explainValue, requirementOf } from './explain-value';
import { groundsOf } from './grounds';
import { ignoredNullable } from './ignored-nullable';
import { labelOf, viewName } from './label';
import { adviseMove, adviseRename, removeFix, renameFix } from './stray-key';
import { isToldByFormat } from './told-by-format';
import { namesTestedBy, triage } from './triage';

export interface Explanation {
  remark: Remark;
  problem: Problem;
}

type ProblemOf<Kind> = Extract<Problem, { kind: Kind }>;

/**
 * Says what is wrong in the author's terms: one remark for each mistake, on the narrowest range.
 * `byTheLetter` holds a `oneOf` to JSON Schema's rule that `format` decides nothing.
 */
export function explain(
  match: Match,
  document: Document,
  problems = match.outcome.problems,
  byTheLetter = false,
): Explanation[] {
  const mistakes = triage(problems)
    .filter((problem) => byTheLetter || !isToldByFormat(match, problem))
    .slice(0, LIMITS.diagnosticsPerFile + 1);
  const misspellings = new Map<Problem, Member>();
  const misspelt = new Set<Member>();
  for (const problem of mistakes) {
    const member = problem.kind === 'missing' && misspellingOf(match, problem, misspelt);
    if (member) misspellings.set(problem, member);
    if (member) misspelt.add(member);
  }
  return mistakes
    .filter((problem) => !('member' in problem && misspelt.has(problem.member)))
    .map((problem) => {
      const remark =
        problem.kind === 'missing'
          ? explainMissing(match, problem, misspellings.get(problem))
          : explainOther(match, document, problem);
      const steps = problem.keyword ? [problem.keyword] : [];
      const cited = problem.schema.cite(
        problem.kind === 'missing' ? 'required here' : 'the schema says so here',
        ...steps,
      );
      const related = [...cited, ...(remark.related ?? [])];
      return { problem, remark: { ...groundsOf(problem, misspellings.get(problem)), ...remark, related } };
    });
}

function misspellingOf(match: Match, { node, names }: ProblemOf<'missing'>, taken: Set<Member>): Member | undefined {
  if (node.kind !== 'object') return undefined;
  const isMisspelt = (member: Member): boolean =>
    !taken.has(member) && nearMiss(member.name, names) !== undefined && !match.declares(node, member.name);
  return [...node.members.values()].find(isMisspelt);
}

function explainMissing({ whole }: Match, problem: ProblemOf<'missing'>, misspelling: Member | undefined): Remark {
  const { node, names, requiredBy } = problem;
  const name = (misspelling && nearMiss(misspelling.name, names)) ?? names[0] ?? '';
  if (misspelling) {
    const message = `the required field ${quote(name)} is missing, and ${quote(misspelling.name)} is unknown${didYouMean(name)}`;
    return { ...misspelling.key, message, fixes: [renameFix(misspelling, name)] };
  }
  const reason = requiredBy === undefined ? conditionOf(problem) : ` when it has ${quote(requiredBy)}`;
  const message =
    names.length > 1
      ? `${labelOf(node, whole)} needs ${choiceOf(problem)}${reason}`
      : `${labelOf(node, whole)} ${reason ? 'needs' : 'lacks the required field'} ${quote(name)}${reason}`;
  return { ...headOf(node), message, repair: { kind: 'add-field', name } };
}

function choiceOf({ names, sets = [] }: ProblemOf<'missing'>): string {
  if (sets.every((set) => set.length === 1)) return `one of ${listOf(names.map(quote), 'or')}`;
  return `either ${sets.map((set) => listOf(set.map(quote), 'and')).join(', or ')}`;
}

function explainOther(match: Match, document: Document, problem: Exclude<Problem, { kind: 'missing' }>): Remark {
  const object = problem.node as ObjectNode;
  if (problem.kind === 'forbidden-key') {
    const { member, omitted } = problem;
    const advice = omitted
      ? undefined
      : (adviseRename(match, object, member) ?? adviseMove(match, document, object, member));
    const where = omitted ? viewName(match.view, omitted.annotated) : labelOf(object, match.whole);
    const message = `${quote(member.name)} is not allowed in ${where}${conditionOf(problem)}${advice?.hint ?? ''}`;
    return { ...member.key, message, fixes: [...(advice ? [advice.fix] : []), removeFix(document, object, member)] };
  }
  if (problem.kind === 'bad-key') {
    return { ...problem.member.key, message: `the key ${quote(problem.member.name)} ${requirementOf(problem.cause)}` };
  }
  const banned = problem.kind === 'excluded' ? bannedMembers(problem.matched) : [];
  const last = banned.at(-1);
  if (!last) {
    const { hint = '', fixes = [] } = ignoredNullable(match, problem) ?? {};
    const remark = explainValue(document, problem, conditionOf(problem), match.whole);
    return { ...remark, message: remark.message + hint, fixes: [...fixes, ...(remark.fixes ?? [])] };
  }
  const others = banned.slice(0, -1).map((member) => quote(member.name));
  const company = others.length > 0 ? `together with ${listOf(others, 'and')}` : `in ${labelOf(object, match.whole)}`;
  const message = `${quote(last.name)} is not allowed ${company}${conditionOf(problem)}`;
  return { ...last.key, message, fixes: [removeFix(document, object, last)] };
}

/** The members that a `not` objects to, when it is made of `required` alone. */
function bannedMembers(matched: Outcome): Member[] {
  const { node } = matched;
  const part = [...matched.inPlace()].find(
    ({ fields, valid }) => valid && fields?.required.length && !fields.visible.size,
  );
  return node.kind === 'object' ? (part?.fields?.required.flatMap((name) => node.members.get(name) ?? []) ?? []) : [];
}

function conditionOf({ condition, node: subject }: Problem): string {
  if (condition?.node.kind !== 'object') return '';
  const { members } = condition.node;
  const factOf = (name: string, value: JsonNode | undefined): string[] =>
    value && value !== subject && 'value' in value ? [`${quote(name)} is ${quote(value.value)}`] : [];
  const facts = [...new Set(namesTestedBy(condition.schema))].flatMap((name) => factOf(name, members.get(name)?.value));
  return facts.length > 0 ? ` when ${listOf(facts, 'and')}` : '';
}
