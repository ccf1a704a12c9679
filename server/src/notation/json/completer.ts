import type { Document } from '../../text/document';
import { insert, type Span } from '../../text/span';
import type { Completer, Insertion, KeyPlace, Place } from '../notation';
import { locate, type JsonNode, type Member, type ObjectNode } from '../tree';
import type { JsonValue } from '../value';
import { JSON_EDITOR } from './editor';

const EMPTY_VALUES: Record<string, string> = { string: '""', object: '{}', array: '[]' };

export const JSON_COMPLETER: Completer = {
  isInComment,
  placeAt,

  // Most trigger characters are just part of a string, and a space or a dot matters only after a colon.
  opensOn: (trigger, before) =>
    trigger === '"'
      ? (before.replace(/\\./g, '').match(/"/g)?.length ?? 0) % 2 === 1
      : /"\s*:(?: | *\.\.?)$/.test(before),
};

function isInComment(before: string): boolean {
  return before.replace(/"(?:[^"\\]|\\.)*"?/g, '').includes('//');
}

function placeAt(document: Document, root: JsonNode, offset: number): Place | undefined {
  const { node, onKey } = locate(root, offset) ?? {};
  if (!node) return undefined;
  const { parent, member } = node;
  if (onKey && member && parent?.kind === 'object') {
    const isOnIt = offset < member.key.end + Number(isUnfinished(document, member.key));
    return isOnIt ? keyPlace(document, parent, typedSpan(document, member.key, offset), member) : undefined;
  }
  if (isInComment(document.text.slice(document.lineAt(offset).start, offset))) return undefined;
  const cursor = { start: offset, end: offset };
  const isInside = offset > node.start && (offset < node.end || !/[\]}]/.test(document.text.charAt(offset - 1)));
  if (node.kind === 'object') return isInside ? keyPlace(document, node, cursor) : undefined;
  if (node.kind === 'array')
    return isInside ? { kind: 'item', ...cursor, node, write: valueWriter(document, node, cursor) } : undefined;
  const isEmpty = node.kind === 'missing' && /^[\s>]*$/.test(document.slice(node));
  const span = isEmpty ? cursor : typedSpan(document, node, offset);
  return { kind: 'value', ...span, node, write: valueWriter(document, node, span) };
}

function keyPlace(document: Document, object: ObjectNode, span: Span, typing?: Member): KeyPlace {
  const after = document.text.slice(span.end, span.end + 20);
  const before = object.written.findLast((member) => member !== typing && member.value.end <= span.start);
  const lacksComma =
    before && !/^(?:[\s>]|\/\/.*|\/\*(?:(?!\*\/)[^])*\*\/)*,/.test(document.text.slice(before.value.end, span.start));
  const alsoEdits = lacksComma && before.value.end < span.start ? [insert(before.value.end, ',')] : [];
  const isFollowed = object.written.some((member) => member !== typing && member.key.start >= span.end);
  const comma = isFollowed && !/^\s*,/.test(after) ? ',' : '';
  const write = (name: string, type = ''): Insertion => {
    const key = JSON.stringify(name);
    const filterText = isQuoted(document, span) ? key : name;
    if (typing && /^\s*:/.test(after)) return { text: key, filterText, alsoEdits };
    const value = EMPTY_VALUES[type] ?? '';
    const at = key.length + 2 + value.length / 2;
    return { text: `${key}: ${value}${comma}`, filterText, alsoEdits, cursor: { start: at, end: at } };
  };
  return { kind: 'key', ...span, object, typing, write };
}

function valueWriter(document: Document, near: JsonNode, span: Span): (value: JsonValue) => Insertion {
  return (value) => {
    const text = JSON_EDITOR.writer(document, near, value)(undefined);
    return { text, filterText: isQuoted(document, span) || span.start === span.end ? text : text.replace(/^"/, '') };
  };
}

function isQuoted({ text }: Document, { start, end }: Span): boolean {
  return end > start && text[start] === '"';
}

/** A quote with text straight after it opens the next string rather than closing this one. */
function isUnfinished(document: Document, token: Span): boolean {
  return !/^".*"$/.test(document.slice(token)) || /[^\s,:}\]/]/.test(document.text.charAt(token.end));
}

/** An unclosed string runs to the end of its line, but only what is before the cursor has been typed into it. */
function typedSpan(document: Document, token: Span, offset: number): Span {
  const isOpenString = document.text[token.start] === '"' && isUnfinished(document, token);
  const line = document.lineAt(offset);
  return { start: Math.max(token.start, line.start), end: isOpenString ? offset : Math.min(token.end, line.end) };
}
