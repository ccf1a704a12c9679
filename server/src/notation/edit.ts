import type { Document } from '../text/document';
import { insert, replace, type TextEdit } from '../text/span';
import type { Misreading, ValueWriter } from './notation';
import { notationOf } from './notations';
import {
  keysOf,
  originOf,
  type ElidedNode,
  type JsonNode,
  type Member,
  type ObjectNode,
  type ScalarNode,
} from './tree';
import type { JsonValue } from './value';

/** Edits that keep comments and layout, in whichever notation a node is written. */

export { indentUnit } from './json/braces';
export type { ValueWriter } from './notation';

/** Writes `value` in the notation, indentation and line endings of the text around `near`. */
export function writerOf(document: Document, near: JsonNode, value: JsonValue): ValueWriter {
  return notationOf(near).writer(document, near, value);
}

/** Writes the whole content of a fence or file, starting on a line that has `prefix` already. */
export function writeWhole(document: Document, root: JsonNode, value: JsonValue, prefix: string): string {
  return notationOf(root).whole(document, root, value, prefix);
}

export function writeElision(near: JsonNode, shape: ElidedNode['shape']): string {
  return notationOf(near).elision(shape);
}

/** The key is quoted as it was, or as the name needs. */
export function renameMember(member: Member, name: string): TextEdit {
  return replace(member.key, notationOf(member.value).key(name, member));
}

/** In every place where it is written, each quoted as the first was, or as the name needs. */
export function renameKey(member: Member, name: string): TextEdit[] {
  const text = notationOf(member.value).key(name, member);
  return keysOf(member).map((key) => replace(key, text));
}

export function replaceValue(document: Document, node: JsonNode, value: JsonValue): TextEdit {
  return notationOf(node).replace(document, node, value);
}

export function elideValue(document: Document, node: JsonNode, shape: ElidedNode['shape']): TextEdit {
  return notationOf(node).overwrite(document, node, writeElision(node, shape));
}

/** Adds members after the last one, leaving any comment on its line where it is. */
export function insertMembers(document: Document, object: ObjectNode, members: [string, ValueWriter][]): TextEdit[] {
  return notationOf(object).insertMembers(document, object, members);
}

/** Comments outside the member's value stay. */
export function removeMember(document: Document, object: ObjectNode, member: Member): TextEdit[] {
  return notationOf(member.value).removeMember(document, object, member);
}

export function moveMember(document: Document, from: ObjectNode, member: Member, to: ObjectNode): TextEdit[] {
  const copy = notationOf(member.value).copy(document, member.value);
  const edits = [...removeMember(document, from, member), ...insertMembers(document, to, [[member.name, copy]])];
  // An insertion must come before a removal that starts at the same place.
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Turns `1` into `[1]`; no edits where that cannot be done. */
export function enlistValue(document: Document, node: JsonNode): TextEdit[] {
  return notationOf(node).enlist?.(document, node) ?? [insert(node.start, '['), insert(node.end, ']')];
}

/** A number or a boolean as its author spelt it, since `1.10` and `02134` say more than their values. */
export function spellingOf(document: Document, node: ScalarNode): string {
  const written = document.slice(originOf(node));
  return /^(?:[\w.+-]+|\{\{.*\}\})$/.test(written) && !node.borrowed ? written : String(node.value);
}

export function misreadingOf(document: Document, node: JsonNode): Misreading | undefined {
  return notationOf(node).misreading?.(document, node);
}

/** Turns `a: 1` into `name: [{ a: 1 }]`. */
export function wrapInList(document: Document, member: Member, name: string): TextEdit {
  return notationOf(member.value).wrapInList(document, member, name);
}
