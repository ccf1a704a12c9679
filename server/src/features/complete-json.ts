import { writeElision, writerOf, writeWhole } from '../notation/edit';
import { locate, type ArrayNode, type JsonNode, type Member, type ObjectNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import { shapeFor } from '../schema/elision';
import type { Schema } from '../schema/load/schema';
import type { Match } from '../schema/match';
import type { Document } from '../text/document';
import { insert, type Span } from '../text/span';
import type { Completion, Starter, Understanding } from '../workspace/feature-types';
import type { JsonSite } from '../workspace/format';
import { absentFields } from './absent-fields';
import { isClosed, isClosedAt, valuesAt, valuesIn } from './allowed-values';

const EMPTY_VALUES: Record<string, string> = { string: '""', object: '{}', array: '[]' };

/** Missing keys where a key can go, and allowed values where a value can. */
export function completeJson(
  document: Document,
  { match, payload }: Understanding,
  offset: number,
  inFence: boolean,
): Completion[] {
  const found = locate(payload, offset);
  if (!found) return [];
  const { node, onKey } = found;
  if (
    onKey &&
    node.parent?.kind === 'object' &&
    node.member &&
    offset < node.member.key.end + Number(isUnfinished(document, node.member.key))
  ) {
    return keys(document, match, node.parent, typedSpan(document, node.member.key, offset), node.member);
  }
  if (onKey || isInComment(document, offset)) return [];
  const cursor = { start: offset, end: offset };
  const isInside = offset > node.start && (offset < node.end || !/[\]}]/.test(document.text.charAt(offset - 1)));
  if (node.kind === 'object') return isInside ? keys(document, match, node, cursor) : [];
  if (node.kind === 'array') {
    const schemas = isInside ? itemSchemas(match, node) : [];
    return values(document, node, valuesIn(schemas), cursor, isClosed(schemas));
  }
  const isEmpty = node.kind === 'missing' && /^[\s>]*$/.test(document.slice(node));
  const span = isEmpty ? cursor : typedSpan(document, node, offset);
  const offered = values(document, node, valuesAt(match, node), span, isClosedAt(match, node));
  return inFence ? [...offered, ...elisionAt(document, match, node, span)] : offered;
}

/** For a field with no value yet. It waits to be asked for, or for a dot. */
export function elisionAt(document: Document, match: Match, node: JsonNode, span: Span): Completion[] {
  const typed = document.slice(span);
  if (!node.member || !/^\.{0,2}$/.test(typed)) return [];
  const label = writeElision(node, shapeFor(match.schemasAt(node)));
  const text = spaced(document, span, label);
  return [{ ...span, label, kind: 'value', text, detail: 'elide it', filterText: '...', isOneOfMany: typed === '' }];
}

/** Whether the JSON has nothing in it yet but perhaps the braces that the cursor is in. */
export function isBlankAt({ parsed: { root, empty }, document }: JsonSite, offset: number): boolean {
  if (empty) return !isInComment(document, offset, root.yaml ? '#' : '//');
  return (
    /^\{[ \t]*\}$/.test(document.slice(root).trimEnd().replace(/^\{$/, '{}')) &&
    root.start < offset &&
    offset <= document.lineAt(root.start).end
  );
}

/** Fills a blank fence or file. */
export function wholeDocument(
  { parsed: { root, empty }, document, fence }: JsonSite,
  offset: number,
  { label, detail, value }: Starter,
): Completion {
  const line = document.lineAt(offset);
  const prefix = fence ? document.prefixAt(fence.start) : '';
  const span = empty ? { start: offset, end: offset } : { start: root.start, end: Math.min(root.end, line.end) };
  const typed = document.text.slice(line.start, span.start);
  const indent = empty && prefix.startsWith(typed) ? prefix.slice(typed.length) : '';
  const text = indent + writeWhole(document, root, value, prefix);
  return {
    ...span,
    label,
    detail,
    kind: 'snippet',
    text,
    filterText: empty ? label : `${document.slice(span)}${label}`,
  };
}

function keys(document: Document, match: Match, object: ObjectNode, span: Span, typing?: Member): Completion[] {
  const isRename = typing !== undefined && /^\s*:/.test(document.text.slice(span.end, span.end + 20));
  const before = object.written.findLast((member) => member !== typing && member.value.end <= span.start);
  const lacksComma =
    before && !/^(?:[\s>]|\/\/.*|\/\*(?:(?!\*\/)[^])*\*\/)*,/.test(document.text.slice(before.value.end, span.start));
  const isFollowed = object.written.some((member) => member !== typing && member.key.start >= span.end);
  const comma = isFollowed && !/^\s*,/.test(document.text.slice(span.end, span.end + 20)) ? ',' : '';
  return absentFields(match, object, typing).map(({ item, type = '', hasChoices }) => {
    const key = JSON.stringify(item.label);
    const value = EMPTY_VALUES[type] ?? '';
    const at = key.length + 2 + value.length / 2;
    return {
      ...span,
      ...item,
      filterText: document.text[span.start] === '"' && span.end > span.start ? key : item.label,
      alsoEdits: lacksComma && before.value.end < span.start ? [insert(before.value.end, ',')] : [],
      ...(isRename
        ? { text: key }
        : { text: `${key}: ${value}${comma}`, cursor: { start: at, end: at }, continues: hasChoices }),
    };
  });
}

function values(document: Document, near: JsonNode, offered: JsonValue[], span: Span, areAll: boolean): Completion[] {
  const isQuoted = span.end > span.start && document.text[span.start] === '"';
  return offered.map((value) => {
    const text = writerOf(document, near, value)(undefined);
    const filterText = isQuoted || span.start === span.end ? text : text.replace(/^"/, '');
    return {
      ...span,
      label: text,
      kind: 'value',
      text: spaced(document, span, text),
      filterText,
      isOneOfMany: !areAll,
    };
  });
}

function itemSchemas(match: Match, array: ArrayNode): Schema[] {
  return match
    .schemasAt(array)
    .flatMap(({ keywords }) => keywords.array?.prefix[array.items.length] ?? keywords.array?.rest ?? []);
}

function spaced(document: Document, span: Span, text: string): string {
  return document.text[span.start - 1] === ':' ? ` ${text}` : text;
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

function isInComment(document: Document, offset: number, mark = '//'): boolean {
  const before = document.text.slice(document.lineAt(offset).start, offset);
  return before.replace(/"(?:[^"\\]|\\.)*"?/g, '').includes(mark);
}
