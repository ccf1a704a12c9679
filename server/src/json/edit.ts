import type { Document } from '../text/document';
import { insert, replace, type TextEdit } from '../text/span';
import type { JsonNode, Member, ObjectNode } from './tree';
import type { JsonValue } from './value';

/** Writes a value's text for a line that starts with `prefix`; with no prefix, all on one line. */
export type ValueWriter = (prefix: string | undefined) => string;

const COMMA_AFTER = /(?:[\s>]|\/\/.*$|\/\*(?:(?!\*\/)[^])*\*\/)*,/my;
const REST_OF_LINE = /(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?$/my;

/** Writes `value` in the indentation and line endings of the JSON around `near`. */
export function writerOf(document: Document, near: JsonNode, value: JsonValue): ValueWriter {
  return (prefix) => {
    // In a fence, a literal "..." would read as an elision.
    const text = JSON.stringify(value, null, indentUnit(document, near)).replaceAll('"..."', '"\\u002e\\u002e\\u002e"');
    return prefix === undefined ? text.replace(/\n\s*/g, ' ') : text.replaceAll('\n', () => document.eol + prefix);
  };
}

export function replaceValue(document: Document, node: JsonNode, value: JsonValue): TextEdit {
  const inline = node.parent !== undefined && !spansLines(document, node.parent);
  return replace(node, writerOf(document, node, value)(inline ? undefined : document.prefixAt(node.start)));
}

/** Adds members after the last one, leaving any comment on its line where it is. */
export function insertMembers(document: Document, object: ObjectNode, members: [string, ValueWriter][]): TextEdit[] {
  const write = (prefix: string | undefined): string[] =>
    members.map(([name, writer]) => `${JSON.stringify(name)}: ${writer(prefix)}`);
  const last = object.written.findLast((member) => object.members.get(member.name) === member);
  if (!last) {
    const lineEnd = matchEnd(REST_OF_LINE, document, object.start + 1);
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
  const commaEnd = matchEnd(COMMA_AFTER, document, last.value.end);
  if (!startsLine(document, last.key.start)) return [insert(last.value.end, `, ${write(undefined).join(', ')}`)];
  const prefix = document.prefixAt(last.key.start);
  const lines = write(prefix)
    .map((text) => document.eol + prefix + text)
    .join();
  const after = commaEnd ?? last.value.end;
  const lineEnd = matchEnd(REST_OF_LINE, document, after) ?? after;
  if (commaEnd !== undefined) return [insert(lineEnd, `${lines},`)];
  return lineEnd === after ? [insert(after, `,${lines}`)] : [insert(after, ','), insert(lineEnd, lines)];
}

/** Removes a member and one comma. Comments outside its value stay. */
export function removeMember(document: Document, object: ObjectNode, member: Member): TextEdit[] {
  const { text } = document;
  const commaEnd = matchEnd(COMMA_AFTER, document, member.value.end);
  const previous = object.written[object.written.indexOf(member) - 1];
  const ownsComma = commaEnd !== undefined && text.slice(member.value.end, commaEnd).trim() === ',';
  const otherCommaEnd = ownsComma
    ? undefined
    : (commaEnd ?? (previous && matchEnd(COMMA_AFTER, document, previous.value.end)));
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

/** Writes a node's own text again, comments included, at another indentation. */
export function copyOf(document: Document, node: JsonNode): ValueWriter {
  const oldPrefix = document.prefixAt(node.start);
  const [first = '', ...rest] = document.slice(node).split(/\r\n|\r|\n/);
  return (prefix = oldPrefix) =>
    [first, ...rest.map((line) => (line.startsWith(oldPrefix) ? prefix + line.slice(oldPrefix.length) : line))].join(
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

function spansLines(document: Document, node: JsonNode): boolean {
  return document.lineAt(node.start).end < node.end;
}

function startsLine(document: Document, offset: number): boolean {
  return document.lineAt(offset).start + document.prefixAt(offset).length === offset;
}

function matchEnd(pattern: RegExp, document: Document, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(document.text) ? pattern.lastIndex : undefined;
}
