import type { Fix } from '../../base/finding';
import { removeMember, renameMember, replaceValue, wrapInList } from '../../notation/edit';
import type { Member, ObjectNode } from '../../notation/tree';
import { valueOf } from '../../notation/value';
import type { TextEdit } from '../../text/span';
import { quote } from '../../text/wording';
import { conjunctsOf } from '../all-of';
import type { Problem } from '../evaluate/outcome';
import type { Schema } from '../load/schema';
import type { Match } from '../match';

const SPELLINGS = ['nullable', 'x-nullable'];

/** Why the keyword does nothing, and what would admit null. */
interface Reason {
  why: string;
  remedy: string;
  edits?: TextEdit[];
}

/** For a null that is refused although its schema says `nullable`. `hint` continues a message. */
export function ignoredNullable(match: Match, { node, kind }: Problem): { hint: string; fixes: Fix[] } | undefined {
  if (node.kind !== 'null' || (kind !== 'type' && kind !== 'choice')) return undefined;
  for (const schema of conjunctsOf(match.at(node).map((application) => application.schema))) {
    const keyword = SPELLINGS.find((name) => schema.get(name) === true);
    const object = keyword && schema.file.nodeAt(schema.path);
    const flag = object && object.kind === 'object' && object.members.get(keyword);
    if (!flag) continue;
    const { why, remedy, edits } = reasonFor(schema, object, flag, kind);
    const { path, store } = schema.file;
    const title = `${remedy.charAt(0).toUpperCase()}${remedy.slice(1)} in ${store.nameOf(path)}`;
    return {
      hint: `; ${quote(keyword)} is ignored ${why}, so ${remedy}`,
      fixes: edits ? [{ title, edits, path, preferred: true, reveals: true }] : [],
    };
  }
  return undefined;
}

function reasonFor(schema: Schema, object: ObjectNode, flag: Member, kind: 'type' | 'choice'): Reason {
  const { document } = schema.file;
  const { nullable, inApi, draft } = schema.dialect;
  const [type, choices, reference] = ['type', 'enum', '$ref'].map((name) => object.members.get(name));
  const withNull = (member: Member | undefined, item: 'null' | null): TextEdit[] => {
    const listed = member ? [valueOf(member.value)].flat() : [item];
    return member && !listed.includes(item) ? [replaceValue(document, member.value, [...listed, item])] : [];
  };
  if (!nullable) {
    const why = inApi && draft >= 2019 ? 'since OpenAPI 3.1' : 'in JSON Schema';
    if (type && !reference) {
      const edits = [...withNull(type, 'null'), ...withNull(choices, null), ...removeMember(document, object, flag)];
      return { why, remedy: kind === 'type' ? 'add "null" to "type"' : 'add null to "enum"', edits };
    }
    const edits = reference && [
      renameMember(reference, 'anyOf'),
      replaceValue(document, reference.value, [{ $ref: valueOf(reference.value) }, { type: 'null' }]),
      ...removeMember(document, object, flag),
    ];
    return { why, remedy: 'allow the type "null" by "anyOf"', edits: type ? undefined : edits };
  }
  if (flag.name !== nullable) {
    const why = nullable === 'nullable' ? 'in OpenAPI 3.0' : 'in Swagger 2.0';
    return { why, remedy: `write ${quote(nullable)}`, edits: [renameMember(flag, nullable)] };
  }
  if (reference) {
    const edits = [wrapInList(document, reference, 'allOf')];
    return { why: 'beside "$ref" before OpenAPI 3.1', remedy: 'move the "$ref" into an "allOf"', edits };
  }
  if (kind === 'choice' && choices)
    return { why: 'by "enum"', remedy: 'add null to "enum"', edits: withNull(choices, null) };
  return { why: 'by the other schemas that apply', remedy: 'put it beside the "allOf" that joins them' };
}
