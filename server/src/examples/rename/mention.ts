import { remember } from '../../base/remember';
import { renameMember, replaceValue } from '../../notation/edit';
import type { JsonNode, Member, ObjectNode, Step, StringNode } from '../../notation/tree';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../../schema/load/store';
import type { Document } from '../../text/document';
import { type Span, type TextEdit } from '../../text/span';

/** Why a name cannot be changed, in words for the author. */
export class Refusal extends Error {}

/** One place where the name of a field or a definition is written. The span leaves out any quotes. */
export interface Mention extends Span {
  document: Document;
  name: string;
  /** The schemas whose field it is, or the section whose definition it is, each by its `idOf`. */
  owners: string[];
  /** It answers to all its owners at once, so they must all go on using one name. */
  bindsOwners?: boolean;
  declares?: 'field' | 'definition';
  /** The object whose key it is. */
  within?: ObjectNode;
  /** Throws a `Refusal` if the name cannot stand here. */
  rewrite(name: string): TextEdit;
}

/** Which mentions are looked for: those of one name, or those at a cursor. */
export type Search = { name: string; offset?: undefined } | { name?: undefined; offset: number };

export function seeks(search: Search, name: string): boolean {
  return search.name === undefined || search.name === name;
}

/** A quick test that spares parsing and matching. Only a name's first word is sought, as the rest may be escaped. */
export function mayLieIn(
  { name, offset }: Search,
  { text }: Document,
  span: Span = { start: 0, end: text.length },
): boolean {
  if (name === undefined) return span.start <= offset && offset <= span.end;
  return text.slice(span.start, span.end).includes(/\w+/.exec(name)?.[0] ?? '');
}

/** As `mayLieIn`, for a value whose YAML aliases may stand for text elsewhere. */
export function mayShow(search: Search, document: Document, value: JsonNode): boolean {
  return mayLieIn(search, document, document.slice(value).includes('*') ? undefined : value);
}

const ids = new WeakMap<object, string>();

/** The same for every reading of a file, and for the YAML that a JSON file of the same name is made from. */
export function idOf(part: { file: SchemaFile; path: readonly Step[] }): string {
  return remember(ids, part, () =>
    JSON.stringify([part.file.path.replace(SCHEMA_EXTENSION, ''), ...part.path.map(String)]),
  );
}

/** What a definition belongs to: its `$defs`, or the like. */
export function sectionOf({ file, path }: Schema): string {
  return idOf({ file, path: path.slice(0, -1) });
}

export function keyMention(document: Document, within: ObjectNode, member: Member, owners: string[]): Mention {
  const span = unquoted(document, member.key);
  const rewrite = (name: string): TextEdit => renameMember(member, name);
  return { ...span, document, name: member.name, owners, within, rewrite };
}

export function stringMention(document: Document, node: StringNode, owners: string[]): Mention {
  const rewrite = (name: string): TextEdit => replaceValue(document, node, name);
  return { ...unquoted(document, node), document, name: node.value, owners, rewrite };
}

export function unquoted({ text }: Document, { start, end }: Span): Span {
  const isQuoted = end - start > 1 && /["']/.test(text.charAt(start)) && text[start] === text[end - 1];
  return isQuoted ? { start: start + 1, end: end - 1 } : { start, end };
}
