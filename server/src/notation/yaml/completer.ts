import type { Document } from '../../text/document';
import { insert, type Span } from '../../text/span';
import type { Completer, Draft, Insertion, KeyPlace, Place } from '../notation';
import { locate, type JsonNode, type Member, type ObjectNode } from '../tree';
import { treeOf } from '../value';
import { YAML_EDITOR } from './editor';
import { indentsAround, quoteMarkAt, writeInline } from './write';

const QUOTED = /(?<![^\s:,[{])(?:"(?:[^"\\]|\\.)*"|'[^']*')/g;
const KEY_WITHOUT_COLON = /^[\s>]*(?:- +)*(?:[^\s:#,[\]{}>-][^\s:#,[\]{}]*)?$/;
const FLOW_VALUES: Record<string, string> = { object: '{}', array: '[]' };

export const YAML_COMPLETER: Completer = {
  isInComment: (before) => /(?<!\S)#/.test(before.replace(QUOTED, '_')),
  opensOn,
  drafts,
  placeAt,
};

function opensOn(trigger: string, before: string): boolean {
  if (trigger === '"') return /(?<![^\s,[{])"$/.test(before.replace(QUOTED, '_'));
  if (trigger === '.') return /: +\.\.?$/.test(before);
  return trigger === ' ' && /(?::|^[\s>]*-) $/.test(before);
}

/** A key with no colon yet is text, or nothing. */
function drafts(document: Document, offset: number): Draft[] {
  const line = document.lineAt(offset);
  if (YAML_COMPLETER.isInComment(document.text.slice(line.start, offset))) return [];
  const wordEnd = offset + document.text.slice(offset, line.end).search(/[\s:,\]}]|$/);
  return endingsOf(document.text.slice(line.start, wordEnd), document.text.slice(wordEnd, line.end)).map((ending) => ({
    edits: [insert(wordEnd, ending.word), insert(line.end, ending.line)],
    offset: ending.word.startsWith(' ') ? offset + 1 : offset,
    typedEnd: ending.word ? wordEnd : line.end,
  }));
}

/** What to add to the word at the cursor, and to its line, for the line to be whole. */
function endingsOf(head: string, tail: string): { word: string; line: string }[] {
  const quote = /(?<![^\s:,[{])["']/.exec((head + tail).replace(QUOTED, '_'))?.[0] ?? '';
  const filler = /:$/.test(head) ? ' ...' : /:\s+$/.test(head) ? '...' : /(?:^|[\s>,[{])$/.test(head) ? 'x' : '';
  const word = quote || (/^\s*[^\s#,\]}:]/.test(tail) && filler !== 'x' ? '' : filler);
  const brackets: string[] = [];
  for (const [bracket] of (head + word + tail).replace(QUOTED, '_').matchAll(/[[\]{}]/g)) {
    if (bracket === '[' || bracket === '{') brackets.unshift(bracket === '[' ? ']' : '}');
    else brackets.shift();
  }
  const mayBeKey = KEY_WITHOUT_COLON.test(head) && /^\s*(?:#.*)?$/.test(tail);
  const asKey = mayBeKey ? [{ word: `${word}: ...`, line: '' }] : [];
  return mayBeKey && !/^[\s>]*-/.test(head) ? asKey : [...asKey, { word, line: brackets.join('') }];
}

function placeAt(document: Document, root: JsonNode, offset: number, draft: Draft): Place | undefined {
  const { node, onKey } = locate(root, draft.offset) ?? {};
  if (!node) return undefined;
  const { start, end } = (onKey && node.member?.key) || node;
  const span = {
    start: Math.min(Math.max(start, document.lineAt(offset).start), offset),
    end: Math.max(offset, Math.min(end, draft.typedEnd)),
  };
  const { parent, member } = node;
  if (onKey) return member && parent?.kind === 'object' ? keyPlace(document, parent, span, member) : undefined;
  if (node.kind === 'object' || node.kind === 'array') return undefined;
  const mark = span.start === span.end ? '' : quoteMarkAt(document, span.start);
  const inFlow = !!node.yaml?.inFlow;
  return { kind: 'value', ...span, node, write: (value) => ({ text: writeInline(treeOf(value), inFlow, mark) }) };
}

function keyPlace(document: Document, object: ObjectNode, span: Span, typing: Member): KeyPlace {
  const isRename = /^\s*:/.test(document.text.slice(span.end, document.lineAt(span.end).end));
  const inFlow = typing.value.yaml?.inFlow;
  const indents = indentsAround(object);
  const below = document.eol + document.marginAt(span.start);
  const blockValues: Record<string, string> = { object: below + indents.object, array: `${below}${indents.array}- ` };
  const write = (name: string, type = ''): Insertion => {
    const key = YAML_EDITOR.key(name, typing);
    if (isRename) return { text: key, filterText: key };
    const brackets = inFlow ? (FLOW_VALUES[type] ?? '') : '';
    const text = `${key}:${(inFlow ? undefined : blockValues[type]) ?? ` ${brackets}`}`;
    const at = text.length - brackets.length / 2;
    return { text, filterText: key, cursor: { start: at, end: at } };
  };
  return { kind: 'key', ...span, object, typing, write };
}
