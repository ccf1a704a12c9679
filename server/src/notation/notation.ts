import type { Document } from '../text/document';
import type { TextEdit } from '../text/span';
import type { ElidedNode, JsonNode, Member, ObjectNode } from './tree';
import type { JsonValue } from './value';

/** Writes a field's value, for a key whose line starts with `prefix`; with no prefix, all on one line. */
export type ValueWriter = (prefix: string | undefined) => string;

/** How to write and edit one kind of text. `near` is any node of the tree, as close to the place as there is. */
export interface Notation {
  /** A key to stand in the place of `like`, or beside it. */
  key(name: string, like?: Member): string;
  elision(shape: ElidedNode['shape']): string;
  writer(document: Document, near: JsonNode, value: JsonValue): ValueWriter;
  /** A value that has no key, starting on a line that has `prefix` already. */
  whole(document: Document, near: JsonNode, value: JsonValue, prefix: string): string;
  /** Writes a field's value again, comments included, at another indentation. */
  copy(document: Document, node: JsonNode): ValueWriter;
  replace(document: Document, node: JsonNode, value: JsonValue): TextEdit;
  /** `text` is a value on one line. */
  overwrite(document: Document, node: JsonNode, text: string): TextEdit;
  insertMembers(document: Document, object: ObjectNode, members: [string, ValueWriter][]): TextEdit[];
  removeMember(document: Document, object: ObjectNode, member: Member): TextEdit[];
  wrapInList(document: Document, member: Member, name: string): TextEdit;
}
