import type { Fix } from '../../base/finding';
import { moveMember, removeMember, renameKey } from '../../notation/edit';
import type { JsonNode, Member, ObjectNode } from '../../notation/tree';
import type { Document } from '../../text/document';
import { nearMiss } from '../../text/near-miss';
import { didYouMean, quote } from '../../text/wording';
import { unlessFaulty } from '../load/fault';
import type { Match } from '../match';
import { labelOf } from './label';

const MOST_MEMBERS_SEARCHED = 200;

/** What to do about a key that its object's schemas do not know. `hint` continues a message. */
export interface Advice {
  hint: string;
  fix: Fix;
}

export function renameFix(member: Member, name: string): Fix {
  return { title: `Rename to ${quote(name)}`, edits: renameKey(member, name), preferred: true, reveals: true };
}

export function removeFix(document: Document, object: ObjectNode, member: Member): Fix {
  return { title: `Remove ${quote(member.name)}`, edits: removeMember(document, object, member) };
}

export function adviseRename(match: Match, object: ObjectNode, member: Member): Advice | undefined {
  const fields = match.fieldsOf(object);
  if (fields.has(member.name)) return undefined;
  const absent = [...fields.values()].filter(({ name, omitted }) => !omitted && !object.members.has(name));
  const name = nearMiss(
    member.name,
    absent.map((field) => field.name),
  );
  return name === undefined ? undefined : { hint: didYouMean(name), fix: renameFix(member, name) };
}

/** For a key that belongs one object further out, or one further in. */
export function adviseMove(match: Match, document: Document, object: ObjectNode, member: Member): Advice | undefined {
  if (object.members.size > MOST_MEMBERS_SEARCHED) return undefined;
  const { name, value } = member;
  const outer = object.parent?.kind === 'array' ? object.parent.parent : object.parent;
  const takesIt = (node: JsonNode | undefined): node is ObjectNode => {
    if (node?.kind !== 'object' || node === value || node.members.has(name)) return false;
    if (match.fieldsOf(node).get(name)?.omitted !== false) return false;
    return match
      .schemasFor(node, name)
      .every((schema) => !unlessFaulty(() => match.evaluator.tryOut(schema, value))?.failed);
  };
  const home = [outer, ...Array.from(object.members.values(), (each) => each.value)].find(takesIt);
  if (!home) return undefined;
  const where =
    home === outer ? (home.parent ? `one level up, in ${labelOf(home)}` : 'at the top level') : `in ${labelOf(home)}`;
  const edits = moveMember(document, object, member, home);
  return {
    hint: `; it belongs ${where}`,
    fix: { title: `Move ${quote(name)} to ${labelOf(home)}`, edits, preferred: true },
  };
}
