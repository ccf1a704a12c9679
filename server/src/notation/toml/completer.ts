import type { Document } from '../../text/document';
import { insert, type Span } from '../../text/span';
import type { Completer, Draft, Insertion, KeyPlace, Place } from '../notation';
import { keysOf, locate, type JsonNode, type Member, type ObjectNode } from '../tree';
import { TOML_EDITOR } from './editor';
import { ONE_LINE_STRING } from './statements';
import { writeInline } from './write';

const STRINGS = new RegExp(ONE_LINE_STRING, 'g');
const EMPTY_VALUES: Record<string, string> = { string: '""', object: '{}', array: '[]' };
const MOST_LINES_OF_A_LIST = 500;
const HEADER_START = /^[\s>]*\[[^=,]*$/;

const withoutStrings = (text: string): string => text.replace(STRINGS, '_');

export const TOML_COMPLETER: Completer = {
  isInComment: (before) => /^[^"']*#/.test(withoutStrings(before)),

  opensOn(trigger, before) {
    const line = withoutStrings(before);
    if (trigger === '"') return /^[^"']*"$/.test(line);
    if (trigger === '.') return /(?:^[\s>]*\[{0,2}|[{,] *)[\w.-]*[\w-]\.$|= *\.\.?$/.test(line);
    return trigger === ' ' && /^[^"']*= $/.test(line);
  },

  drafts,
  placeAt,
};

/** The line with what it lacks of a key, a value and their brackets. */
function drafts(document: Document, offset: number): Draft[] {
  const line = document.lineAt(offset);
  const before = document.text.slice(line.start, offset);
  if (TOML_COMPLETER.isInComment(before)) return [];
  const mark = /["']/.exec(withoutStrings(before))?.[0];
  const rest = document.text.slice(offset, line.end);
  const closing = mark && !/["']/.test(withoutStrings(before + rest)) ? rest.indexOf(mark) + 1 : 0;
  const wordEnd = offset + (closing || rest.search(/[^\w-]|$/));
  const head = document.text.slice(line.start, wordEnd);
  const tail = document.text.slice(wordEnd, line.end);
  const isBlank = !mark && /(?:^|[\s>=,.[{])$/.test(head) && !/= *\.+$/.test(head);
  const word = mark && !closing ? mark : isBlank ? '""' : '';
  const [code = ''] = withoutStrings(head + word + tail).split('#');
  const closers: string[] = [];
  for (const [bracket] of code.matchAll(/[[\]{}]/g)) {
    if (bracket === '[' || bracket === '{') closers.unshift(bracket === '[' ? ']' : '}');
    else closers.shift();
  }
  const codeEnd = wordEnd + tail.replace(STRINGS, (text) => '_'.repeat(text.length)).search(/\s*(?:#|$)/);
  const isValue = /= *[^\s,{]*$/.test(withoutStrings(head + word)) || isInList(document, offset);
  const lacksSign = !isValue && /^\s*(?:$|[#,}])/.test(tail);
  const edits = [insert(wordEnd, lacksSign ? `${word} = "..."` : word), insert(codeEnd, closers.join(''))];
  return [{ edits, offset, typedEnd: wordEnd }];
}

/** Whether the nearest bracket still open is a square one, which a header's is too. No list holds a line that is a pair. */
function isInList(document: Document, offset: number): boolean {
  const { line: last } = document.positionAt(offset);
  let depth = 0;
  for (let line = last; line >= Math.max(0, last - MOST_LINES_OF_A_LIST); line--) {
    const { start, end } = document.line(line);
    const [code = ''] = withoutStrings(document.slice({ start, end: Math.min(end, offset) })).split('#');
    for (const bracket of code.match(/[[\]{}]/g)?.reverse() ?? []) {
      depth += bracket === ']' || bracket === '}' ? 1 : -1;
      if (depth < 0) return bracket === '[';
    }
    if (depth === 0 && /^[^{]*=|```|~~~/.test(code)) break;
  }
  return false;
}

function placeAt(document: Document, root: JsonNode, offset: number, draft: Draft): Place | undefined {
  const { node, onKey } = locate(root, draft.offset) ?? {};
  if (!node || (node.kind === 'missing' && node.end > document.lineAt(offset).end + 2)) return undefined;
  const { parent, member } = node;
  const { start } = (onKey && member && keysOf(member).findLast((key) => key.start <= offset)) || node;
  if (start < document.lineAt(offset).start) return undefined;
  const span = {
    start: Math.min(start, offset),
    end: Math.max(offset, onKey ? draft.typedEnd : Math.min(node.end, draft.typedEnd)),
  };
  if (onKey) return member && parent?.kind === 'object' ? keyPlace(document, parent, span, member) : undefined;
  if (node.kind === 'object' || node.kind === 'array') return undefined;
  const typed = document.slice(span);
  const write = (text: string): Insertion => ({
    text,
    filterText: /^["']|^$/.test(typed) ? text : text.replace(/^"/, ''),
  });
  return {
    kind: 'value',
    ...span,
    node,
    write: (value) => write(value === null ? '' : writeInline(value, typed.charAt(0))),
  };
}

function keyPlace(document: Document, object: ObjectNode, span: Span, typing: Member): KeyPlace {
  const line = document.lineAt(span.start);
  const after = document.text.slice(span.end, line.end);
  const isHeader = HEADER_START.test(document.text.slice(line.start, span.start));
  const isQuoted = /^["']/.test(document.slice(span));
  const write = (name: string, type?: string): Insertion => {
    const key = TOML_EDITOR.key(name, isQuoted ? { ...typing, name: 'a' } : undefined);
    if (isHeader && type !== undefined && type !== 'object' && type !== 'array') return { text: '' };
    if (isHeader || /^\s*[=.]/.test(after)) return { text: key, filterText: key };
    const value = EMPTY_VALUES[type ?? ''] ?? '';
    const at = key.length + ' = '.length + value.length / 2;
    return { text: `${key} = ${value}`, filterText: key, cursor: { start: at, end: at } };
  };
  return { kind: 'key', ...span, object, typing, write };
}
