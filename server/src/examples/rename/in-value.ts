import { keysOf, isInFlow, type JsonNode, type Member, type ObjectNode } from '../../notation/tree';
import type { Outcome, Problem } from '../../schema/evaluate/outcome';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { Match } from '../../schema/match';
import type { Document } from '../../text/document';
import { replace, type TextEdit } from '../../text/span';
import { quote } from '../../text/wording';
import { followPaths, type FollowedPath } from '../json-path/follow';
import { idOf, keyMention, Refusal, seeks, type Mention, type Search } from './mention';
import { namesField } from './naming';
import { choicesOf, inPlace, partsOf, schemasBelow } from './parts';

type PathName = FollowedPath['names'][number];

/** A member of an example, with the schemas that name it. */
export interface OwnedMember {
  object: ObjectNode;
  member: Member;
  owners: string[];
  bindsOwners: boolean;
}

/**
 * Finds whose field each member is. The schemas that applied come first. Failing those, any that could have will do:
 * one under `if` or `not`, or below a field that the view omits.
 */
export function findOwners(search: Search, root: JsonNode, schemas: Schema[], match?: Match): OwnedMember[] {
  const found: OwnedMember[] = [];
  const visit = (node: JsonNode, inherited: Schema[], trials: Outcome[]): void => {
    if (node.kind !== 'object' && node.kind !== 'array') return;
    const applied = match?.at(node).map(({ schema }) => schema) ?? [];
    const dormant = match?.couldApplyAt(node).map(({ schema }) => schema) ?? [];
    const possible = withUndecided([...inherited, ...dormant], applied);
    const rejected = match ? [...trials, ...rejectedBranches(match, node, applied)] : [];
    const below = (step: string | number): Schema[] => possible.flatMap((schema) => schemasBelow(schema, step));
    if (node.kind === 'array') return node.items.forEach((item, index) => visit(item, below(index), rejected));
    for (const member of node.members.values()) {
      visit(member.value, below(member.name), rejected);
      if (!seeks(search, member.name)) continue;
      const names = (schema: Schema): boolean => namesField(schema, member.name);
      const sure = applied.filter(names);
      const decisive = rejected
        .flatMap((trial) => (failsOnlyThrough(trial, member.name) ? schemasTriedOn(node, trial) : []))
        .filter(names);
      const owners = sure.length + decisive.length > 0 ? [...sure, ...decisive] : possible.filter(names);
      if (owners.length > 0)
        found.push({ object: node, member, owners: owners.map(idOf), bindsOwners: sure.length + decisive.length > 0 });
    }
  };
  visit(root, schemas, []);
  return found;
}

/** Once the example has picked a branch, the other branches have no say in it. */
function withUndecided(schemas: Schema[], applied: Schema[]): Schema[] {
  const found = new Set(schemas);
  for (const schema of found) {
    const open = choicesOf(schema).filter((branches) => !branches.some((branch) => applied.includes(branch)));
    for (const part of [partsOf(schema), ...open].flat()) found.add(part);
  }
  return [...found];
}

function rejectedBranches({ evaluator }: Match, node: JsonNode, applied: Schema[]): Outcome[] {
  return applied
    .flatMap((schema) => choicesOf(schema).flat())
    .filter((branch) => !applied.includes(branch))
    .flatMap((branch) => unlessFaulty(() => evaluator.tryOut(branch, node)) ?? []);
}

/** A branch that is ruled out only through fields of one name might let the example in, were they called otherwise. */
function failsOnlyThrough({ problems, node: root }: Outcome, name: string): boolean {
  const isUnderName = (node: JsonNode | undefined): boolean =>
    !!node && node !== root && (node.member?.name === name || isUnderName(node.parent));
  const mayGo = (problem: Problem): boolean =>
    isUnderName(problem.node) ||
    ('member' in problem && problem.member.name === name) ||
    (problem.kind === 'missing' && problem.requiredBy === name) ||
    problem.kind === 'ambiguous' ||
    problem.kind === 'excluded';
  return problems.length > 0 && problems.every(mayGo);
}

function schemasTriedOn(object: ObjectNode, trial: Outcome): Schema[] {
  const outcomes = new Set([trial]);
  for (const { applied, possible = [] } of outcomes) for (const part of [...applied, ...possible]) outcomes.add(part);
  return [...outcomes].flatMap(({ node, schema }) => (node === object ? [...inPlace(schema)] : []));
}

/** The keys, of duplicates too. */
export function keyMentions(document: Document, owned: OwnedMember[]): Mention[] {
  return owned.flatMap(({ object, member, owners, bindsOwners }) => {
    const namesakes = new Set([member, ...object.written.filter(({ name }) => name === member.name)]);
    return [...namesakes]
      .flatMap((each) => keysOf(each).map((key) => keyMention(document, object, { ...each, key }, owners)))
      .map((mention) => ({ ...mention, bindsOwners }));
  });
}

export function pathMentions(search: Search, document: Document, match: Match): Mention[] {
  return followPaths(document, match).flatMap((path) =>
    path.names
      .filter(({ name, declarations }) => seeks(search, name) && declarations.length > 0)
      .map((step) => ({
        start: step.start,
        end: step.end,
        document,
        name: step.name,
        owners: step.declarations.map(({ file, path: steps }) => idOf({ file, path: steps.slice(0, -2) })),
        rewrite: (name: string) => rewriteStep(document, path, step, name),
      })),
  );
}

function rewriteStep({ text }: Document, { node }: FollowedPath, step: PathName, name: string): TextEdit {
  if (step.exact && /^[a-z_]\w*$/i.test(name)) return replace(step, name);
  const opening = text.charAt(node.start);
  const needsEscapes = /[^\p{L}\p{N}_.@$/+-]/u.test(name) || (isInFlow(node) && !/["']/.test(opening));
  if (!step.exact || needsEscapes) throw new Refusal(`${quote(name)} cannot be written into the JSONPath`);
  if (text[step.start - 1] !== '.') return replace(step, name);
  const mark = opening === "'" ? '"' : "'";
  const start = text[step.start - 2] === '.' ? step.start : step.start - 1;
  return { start, end: step.end, text: `[${mark}${name}${mark}]` };
}
