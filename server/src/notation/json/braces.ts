import type { Document } from '../../text/document';
import { insert, replace, type Span, type TextEdit } from '../../text/span';
import type { ValueWriter } from '../notation';
import type { JsonNode, Member, ObjectNode } from '../tree';

/** Edits between braces, which JSON, YAML's flow style and TOML's inline tables share. */

/** What may follow a value, where comments count as space. Both are sticky. */
interface Comments {
  commaAfter: RegExp;
  restOfLine: RegExp;
  /** Between a key and its value, if not a colon. */
  sign?: string;
}

/** Adds members, by their keys as written, after the last one, leaving any comment on its line where it is. */
export function insertInBraces(
  document: Document,
  object: ObjectNode,
  members: [string, ValueWriter][],
  comments: Comments,
): TextEdit[] {
  const write = (prefix: string | undefined): string[] =>
    members.map(([key, writer]) => key + (comments.sign ?? ': ') + writer(prefix));
  const last = object.written.findLast((member) => object.members.get(member.name) === member);
  if (!last) {
    const lineEnd = matchEnd(comments.restOfLine, document, object.start + 1);
    if (lineEnd === undefined) {
      const isEmpty = object.end - object.start === 2;
      return [insert(object.start + 1, ` ${write(undefined).join(', ')}${isEmpty ? ' ' : ''}`)];
    }
    const prefix = document.prefixAt(object.start) + indentUnit(document, object);
    return [
      insert(
        lineEnd,
        write(prefix)
          .map((text) => document.eol + prefix + text)
          .join(),
      ),
    ];
  }
  const commaEnd = matchEnd(comments.commaAfter, document, last.value.end);
  if (!startsLine(document, last.key.start)) return [insert(last.value.end, `, ${write(undefined).join(', ')}`)];
  const prefix = document.prefixAt(last.key.start);
  const lines = write(prefix)
    .map((text) => document.eol + prefix + text)
    .join();
  const after = commaEnd ?? last.value.end;
  const lineEnd = matchEnd(comments.restOfLine, document, after) ?? after;
  if (commaEnd !== undefined) return [insert(lineEnd, `${lines},`)];
  return lineEnd === after ? [insert(after, `,${lines}`)] : [insert(after, ','), insert(lineEnd, lines)];
}

/** Removes a member and one comma. Comments outside its value stay. */
export function removeFromBraces(
  document: Document,
  object: ObjectNode,
  member: Member,
  comments: Comments,
): TextEdit[] {
  const { text } = document;
  const commaEnd = matchEnd(comments.commaAfter, document, member.value.end);
  const previous = object.written[object.written.indexOf(member) - 1];
  const ownsComma = commaEnd !== undefined && text.slice(member.value.end, commaEnd).trim() === ',';
  const otherCommaEnd = ownsComma
    ? undefined
    : (commaEnd ?? (previous && matchEnd(comments.commaAfter, document, previous.value.end)));
  let span = { start: member.key.start, end: ownsComma ? commaEnd : member.value.end };
  const ownsLineStart = startsLine(document, span.start);
  const rest = text.slice(span.end, document.lineAt(span.end).end);
  if (ownsLineStart && rest.trim() === '') span = document.wholeLines(span);
  else if (ownsLineStart || ownsComma) span.end += rest.length - rest.trimStart().length;
  else while (text[span.start - 1] === ' ') span.start--;
  const edits = [replace(span, '')];
  if (otherCommaEnd !== undefined) edits.push({ start: otherCommaEnd - 1, end: otherCommaEnd, text: '' });
  return edits;
}

/** The text with the lines after its first moved from one prefix to another. */
export function reindent(document: Document, text: string, from: string, to: string): string {
  const [first = '', ...rest] = text.split(/\r\n|\r|\n/);
  return [first, ...rest.map((line) => (line.startsWith(from) ? to + line.slice(from.length) : line))].join(
    document.eol,
  );
}

/** One level of indentation, as the JSON around the node is written. */
export function indentUnit(document: Document, near: JsonNode): string {
  for (let node: JsonNode | undefined = near; node; node = node.parent) {
    const first = node.kind === 'object' ? node.written[0]?.key : node.kind === 'array' ? node.items[0] : undefined;
    if (!first || !startsLine(document, first.start)) continue;
    const unit = document.prefixAt(first.start).slice(document.prefixAt(node.start).length);
    if (/^[ \t]+$/.test(unit)) return unit;
  }
  return '  ';
}

export function spansLines(document: Document, node: Span): boolean {
  return document.lineAt(node.start).end < node.end;
}

function startsLine(document: Document, offset: number): boolean {
  return document.lineAt(offset).start + document.prefixAt(offset).length === offset;
}

function matchEnd(pattern: RegExp, document: Document, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(document.text) ? pattern.lastIndex : undefined;
}
