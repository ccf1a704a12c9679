import type { Document } from '../../text/document';
import { insert, replace, type Span, type TextEdit } from '../../text/span';
import { insertInBraces, reindent, removeFromBraces } from '../json/braces';
import type { Editor, ValueWriter } from '../notation';
import type { JsonNode, Member, ObjectNode } from '../tree';
import { isObject } from '../value';
import { tableOf, type Table } from './tables';
import { documentLines, writeInline, writeKey } from './write';

const BRACES = { commaAfter: /(?:[\s>]|#.*$)*,/my, restOfLine: /[ \t]*(?:#.*)?$/my, sign: ' = ' };
const ELISIONS = { object: '{ ... }', array: '[ ... ]', any: '"..."' };

/** A new value is written on one line, which is right under a header and within braces alike. */
export const TOML_EDITOR: Editor = {
  key,
  elision: (shape) => ELISIONS[shape],
  writer: (_document, _near, value) => () => writeInline(value),
  whole: (document, _near, value, prefix) =>
    isObject(value) ? documentLines(value).join(document.eol + prefix) : writeInline(value),
  copy,
  replace: (document, node, value) => replace(node, writeInline(value, document.text.charAt(node.start))),
  overwrite: (_document, node, text) => replace(node, text),
  insertMembers,
  removeMember,
  wrapInList: (document, { key: start, value }, name) =>
    replace(
      { start: start.start, end: value.end },
      `${key(name)} = [{ ${document.slice({ start: start.start, end: value.end })} }]`,
    ),

  enlist(_document, node) {
    const table = tableOf(node);
    const { start, end } = table?.head ?? node;
    const isOneSection = table?.form === 'header' && node.member && table.parts[0]?.start === start;
    return !table || isOneSection ? [insert(start, '['), insert(end, ']')] : [];
  },
};

function key(name: string, like?: Member): string {
  // Quotes that the old name needed say nothing of the author's style.
  return writeKey(name, like && writeKey(like.name) === like.name ? like.quote : undefined);
}

function copy(document: Document, node: JsonNode): ValueWriter {
  const inline = (each: JsonNode): string => {
    if (each.scattered && each.kind === 'array') return `[${each.items.map(inline).join(', ')}]`;
    if (!each.scattered || each.kind !== 'object') return document.slice(each);
    return `{ ${each.written.map((member) => `${document.slice(member.key)} = ${inline(member.value)}`).join(', ')} }`;
  };
  const from = document.prefixAt(node.start);
  // The indentation within a string of several lines is part of it.
  return (prefix = from) =>
    /"""|'''/.test(inline(node)) ? inline(node) : reindent(document, inline(node), from, prefix);
}

/** A pair's or a header's keys as written, up to those of a table that it names. */
function pathTo(document: Document, table: Table, statement: Span): string {
  const own = table.keys.findLast(({ start }) => start >= statement.start && start < statement.end);
  return document.slice({ start: statement.start, end: own?.end ?? statement.start }).replace(/^\[+\s*/, '');
}

function insertMembers(document: Document, object: ObjectNode, members: [string, ValueWriter][]): TextEdit[] {
  const table = tableOf(object);
  const last = table?.pairs.at(-1);
  const path = table?.form === 'dotted' && last ? `${pathTo(document, table, last)}.` : '';
  const keyed = members.map(([name, write]): [string, ValueWriter] => [path + key(name), write]);
  if (!table) return insertInBraces(document, object, keyed, BRACES);
  const pairs = (margin?: string): string[] => keyed.map(([text, write]) => `${text} = ${write(margin)}`);
  if (table.isInline && last) return [insert(last.end, `, ${pairs().join(', ')}`)];
  const above = last ?? (table.form === 'header' && object.parent ? table.head : undefined);
  const margin = document.prefixAt((above ?? object).start);
  if (above) {
    const lines = pairs(margin).map((line) => document.eol + margin + line);
    return [insert(document.lineAt(above.end).end, lines.join(''))];
  }
  const header = object.parent ? [`[${pathTo(document, table, table.head)}]`] : [];
  const lines = [...header, ...pairs(margin)].map((line) => margin + line + document.eol);
  const gap = object.written.length > 0 ? margin.trimEnd() + document.eol : '';
  return [insert(startOfComments(document, object.start), lines.join('') + gap)];
}

/** The start of a header's line, or of the comments that lead it. A directive such as `#:schema` stays first. */
function startOfComments(document: Document, offset: number): number {
  let { line } = document.positionAt(offset);
  const isComment = (index: number): boolean => /^[ \t>]*#(?!:)/.test(document.slice(document.line(index)));
  while (line > 0 && isComment(line - 1)) line--;
  return document.line(line).start + Number(line === 0 && document.text.startsWith('\ufeff'));
}

function removeMember(document: Document, object: ObjectNode, member: Member): TextEdit[] {
  const [holder, table] = [tableOf(object), tableOf(member.value)];
  const own = { start: member.key.start, end: member.value.end };
  const parts = table?.parts ?? [holder?.pairs.find(({ start, end }) => start <= own.start && own.start < end) ?? own];
  const [first = own, ...others] = parts;
  const remove = (part: Span): TextEdit[] =>
    !holder || holder.isInline ? removeInline(document, object, member, part, parts) : [removeLines(document, part)];
  // A table that only this member names would go with it.
  if (holder && holder.form !== 'header' && object.written.length === 1) {
    const path = pathTo(document, holder, first);
    const isPair = document.text[first.start] !== '[';
    return [replace(first, isPair ? `${path} = {}` : `[${path}]`), ...others.flatMap(remove)];
  }
  return parts.flatMap(remove);
}

/** Each of several pairs takes the comma after it, if it has one; the last takes the comma after what stays. */
function removeInline(document: Document, object: ObjectNode, member: Member, pair: Span, removed: Span[]): TextEdit[] {
  let braces = object;
  while (braces.scattered && braces.parent?.kind === 'object') braces = braces.parent;
  const asMember = (span: Span): Member => ({ ...member, key: span, value: { kind: 'missing', ...span } });
  const pairs = braces.written
    .flatMap(({ key: { start }, value }) => value.scattered?.parts ?? { start, end: value.end })
    .filter(({ start }) => start === pair.start || !removed.some((each) => each.start === start))
    .sort((a, b) => a.start - b.start)
    .map(asMember);
  const gone = pairs.find(({ key: { start } }) => start === pair.start);
  return gone ? removeFromBraces(document, { ...braces, written: pairs }, gone, BRACES) : [];
}

/** A comment at the end of the last line stays. */
function removeLines(document: Document, part: Span): TextEdit {
  const rest = document.slice({ start: part.end, end: document.lineAt(part.end).end });
  if (rest.trim() !== '') return replace({ start: part.start, end: part.end + rest.search(/\S/) }, '');
  // It takes the line break before it, so that a pair can be added at the end of its line.
  let { line } = document.positionAt(part.start);
  const isBlank = (index: number): boolean => /^[\s>]*$/.test(document.slice(document.line(index)));
  if (document.text[part.start] === '[') while (line > 1 && isBlank(line - 1)) line--;
  return replace(
    { start: line > 0 ? document.line(line - 1).end : part.start, end: document.lineAt(part.end).end },
    '',
  );
}
