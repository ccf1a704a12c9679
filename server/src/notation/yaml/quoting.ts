import type { Fix } from '../../base/finding';
import type { Document } from '../../text/document';
import { replace, type Span } from '../../text/span';
import type { Misreading } from '../notation';
import type { JsonNode } from '../tree';
import { isBlock, isUnwritten } from './layout';
import { writeText } from './write';

const LONGEST_LINE = 2000;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
/** Dashes, a key and an anchor; then the value, up to any comment. */
const ENTRY = new RegExp(
  String.raw`^([ \t]*(?:- +)*(?:(?:${QUOTED}|[^\s"'[\]{}#:-][^\s"']*): +|- +)(?:&\w+ +)?)((?:${QUOTED}|\S|\s+(?![\s#]|$))+)`,
);

/** The value on the line at a position. */
export function valueOnLine(text: string, position: number): Span | undefined {
  const before = /[^\r\n]*$/.exec(text.slice(Math.max(0, position - LONGEST_LINE), position))?.[0] ?? '';
  const start = position - before.length;
  const [line = ''] = text.slice(start, start + LONGEST_LINE).split(/[\r\n]/);
  const [whole, lead] = (line.length < LONGEST_LINE && ENTRY.exec(line)) || [];
  return whole && lead ? { start: start + lead.length, end: start + whole.length } : undefined;
}

/** Why a value cannot be text as it stands. Undefined if it can, or if it opens something that it does not close. */
export function whyQuotes(value: string): string | undefined {
  const bare = value.replace(new RegExp(QUOTED, 'g'), '_');
  const first = value.charAt(0);
  if (/^["']/.test(bare) || (/[[{]/.test(first) && bare.split(/[[{]/).length > bare.split(/[\]}]/).length))
    return undefined;
  if (/["']/.test(first))
    return bare === '_' ? undefined : 'text follows the closing quote; put the whole value in quotes';
  if (/[[{]/.test(first))
    return /[\]}],?$/.test(bare) && !/^[[{][^[\]{}]*[\]}]./.test(bare)
      ? undefined
      : `a value that starts with ${first} is read as ${first === '{' ? 'an object' : 'a list'}, so text that does needs quotes`;
  if (/^(?:[@`%,*&!\]}]|[|>](?![+\-\d]*$)|[-?](?:\s|$))/.test(value))
    return `a value that starts with ${first} needs quotes`;
  return /:(?:\s|$)/.test(value) ? 'a value that holds a colon and a space needs quotes' : undefined;
}

export function quoteFix(span: Span, written: string): Fix {
  // In 'it's' and ''it'', the outer quotes are not meant as text.
  const text = (/^'([^']*(?:\w'\w[^']*)+)'$/.exec(written) ?? /^''([^']+)''$/.exec(written))?.[1] ?? written;
  const edits = [replace(span, writeText(text, false, /["\\]/.test(text) ? "'" : '"'))];
  return { title: 'Put the value in quotes', edits, preferred: true };
}

/** Text that parses without its quotes, but as something else. */
export function misreading(document: Document, node: JsonNode): Misreading | undefined {
  const { indicator = -1, inFlow, anchor } = node.yaml ?? {};
  const line = document.lineAt(node.start);
  if (indicator < line.start || node.end > line.end || inFlow || anchor) return undefined;
  const as = (cause: string, span: Span): Misreading => ({ cause, fix: quoteFix(span, document.slice(span)) });
  if (isUnwritten(node)) {
    const [gapAndText, text] =
      /^ +(#[^\s.].*?)(?= +#|\s*$)/.exec(document.slice({ start: node.end, end: line.end })) ?? [];
    const end = node.end + (gapAndText?.length ?? 0);
    return text ? as('a # starts a comment', { start: end - text.length, end }) : undefined;
  }
  const only = node.kind === 'object' && node.written.length === 1 ? node.written[0] : undefined;
  if (!only || only.quote) return undefined;
  if (isBlock(node)) return /\s/.test(only.name) ? as('a colon and a space make a key', node) : undefined;
  return only.value.yaml?.indicator === -1 ? as('a { starts an object', node) : undefined;
}
