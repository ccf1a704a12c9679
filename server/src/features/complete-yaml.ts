import { writeKey } from '../notation/edit';
import { locate, type JsonNode, type Member } from '../notation/tree';
import { treeOf } from '../notation/value';
import { indentsAround, quoteMarkAt, writeInline } from '../notation/yaml/write';
import type { Match } from '../schema/match';
import { Document } from '../text/document';
import { applyEdits, insert, type Span } from '../text/span';
import type { Completion } from '../workspace/feature-types';
import type { Workspace } from '../workspace/workspace';
import { absentFields } from './absent-fields';
import { isClosedAt, valuesAt } from './allowed-values';
import { elisionAt } from './complete-json';
import { gather, isInFence, providersAt, understand } from './providers';

const QUOTED = /(?<![^\s:,[{])(?:"(?:[^"\\]|\\.)*"|'[^']*')/g;
const KEY_WITHOUT_COLON = /^[\s>]*(?:- +)*(?:[^\s:#,[\]{}>-][^\s:#,[\]{}]*)?$/;
const FLOW_VALUES: Record<string, string> = { object: '{}', array: '[]' };

/**
 * Half-typed YAML often means something else: a key with no colon yet is text, or nothing. So the line is finished in
 * a copy of the document, in each way that it could go on, and the schemas are asked about the node that results.
 */
export async function completeYaml(
  workspace: Workspace,
  document: Document,
  offset: number,
  trigger?: string,
): Promise<Completion[]> {
  const line = document.lineAt(offset);
  const before = document.text.slice(line.start, offset);
  if (/(?<!\S)#/.test(before.replace(QUOTED, '_')) || !suits(trigger, before)) return [];
  const wordEnd = offset + document.text.slice(offset, line.end).search(/[\s:,\]}]|$/);
  const offered: Completion[] = [];
  for (const ending of endingsOf(document.text.slice(line.start, wordEnd), document.text.slice(wordEnd, line.end))) {
    const edits = [insert(wordEnd, ending.word), insert(line.end, ending.line)];
    const finished = new Document(document.path, applyEdits(document.text, edits));
    const at = ending.word.startsWith(' ') ? offset + 1 : offset;
    const typed = ({ start, end }: Span): Span => ({
      start: Math.min(Math.max(start, line.start), offset),
      end: Math.max(offset, Math.min(end, ending.word ? wordEnd : line.end)),
    });
    const found = await gather(await providersAt(workspace, finished, { start: at, end: at }), async (provider) => {
      const known = await understand(provider);
      const { node, onKey } = (known && locate(known.payload, at)) ?? {};
      if (!known || !node) return [];
      if (onKey) return node.member && keys(document, known.match, node.member, typed(node.member.key));
      if (node.kind === 'object' || node.kind === 'array') return [];
      return values(document, known.match, node, typed(node), isInFence(provider.site));
    });
    offered.push(...found);
  }
  return offered;
}

function suits(trigger: string | undefined, before: string): boolean {
  if (trigger === '"') return /(?<![^\s,[{])"$/.test(before.replace(QUOTED, '_'));
  if (trigger === '.') return /: +\.\.?$/.test(before);
  return trigger === undefined || (trigger === ' ' && /(?::|^[\s>]*-) $/.test(before));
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

function keys(document: Document, match: Match, typing: Member, span: Span): Completion[] {
  const { parent, yaml } = typing.value;
  if (parent?.kind !== 'object') return [];
  const isRename = /^\s*:/.test(document.text.slice(span.end, document.lineAt(span.end).end));
  const indents = indentsAround(parent);
  const below = document.eol + document.marginAt(span.start);
  const blockValues: Record<string, string> = { object: below + indents.object, array: `${below}${indents.array}- ` };
  return absentFields(match, parent, typing).map(({ item, type = '', hasChoices }) => {
    const key = writeKey(typing, item.label);
    if (isRename) return { ...span, ...item, text: key, filterText: key };
    const brackets = yaml?.inFlow ? (FLOW_VALUES[type] ?? '') : '';
    const text = `${key}:${(yaml?.inFlow ? undefined : blockValues[type]) ?? ` ${brackets}`}`;
    const at = text.length - brackets.length / 2;
    return { ...span, ...item, text, filterText: key, cursor: { start: at, end: at }, continues: hasChoices };
  });
}

function values(document: Document, match: Match, node: JsonNode, span: Span, inFence: boolean): Completion[] {
  const mark = span.start === span.end ? '' : quoteMarkAt(document, span.start);
  const isOneOfMany = !isClosedAt(match, node);
  const offered = valuesAt(match, node).map((value): Completion => {
    const label = writeInline(treeOf(value), !!node.yaml?.inFlow, mark);
    const text = document.text[span.start - 1] === ':' ? ` ${label}` : label;
    return { ...span, label, kind: 'value', text, isOneOfMany };
  });
  return inFence ? [...offered, ...elisionAt(document, match, node, span)] : offered;
}
