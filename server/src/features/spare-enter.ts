import { basename } from '../base/paths';
import type { Document } from '../text/document';
import type { Completion } from '../workspace/feature-types';

/**
 * An editor opens a list with its first item selected, and keeps it open while what is typed matches an item, so a list
 * that is open at the end of a line takes the author's Enter. This keeps lists from being open there.
 */

const MOST_RIVALS = 500;

/** The items that may be shown, each matched so that the list closes as soon as what is typed is whole. */
export function spareEnter(document: Document, offset: number, items: Completion[], trigger?: string): Completion[] {
  const before = document.text.slice(document.lineAt(offset).start, offset);
  if (trigger !== undefined && /^[\s>]*$/.test(before)) return [];
  // A list that opens on a letter reaches the server just as one that is asked for does.
  const mayBeUnasked = trigger !== undefined || /[\p{L}\d]$/u.test(before);
  const shown = items.filter((item) => {
    const isGuess = item.isOneOfMany && !isQuoted(typedFor(document, offset, item));
    if (mayBeUnasked && isGuess) return false;
    if (trigger === undefined) return true;
    // The author has typed on, and a list for the space would stay open with no line break in it.
    if (trigger === ' ' && item.kind === 'value' && item.end > offset) return false;
    // A colon can end a line, but not in an annotation's name, which is where a whole snippet is surely wanted.
    return (trigger === ':') === (item.kind === 'snippet') && !/^[[{](?!\/)/.test(filterOf(item));
  });
  const wholes = [...new Set(shown.filter((item) => mayEndLine(document, item)).map(filterOf))].filter(Boolean);
  return shown.map((item) => {
    // A file is found by its own name too, which is not whole without its folders.
    const isFiled = item.kind === 'file' && item.label.includes('/') && mayEndLine(document, item);
    const filter = isFiled ? `${basename(item.label)} ${item.label}` : filterOf(item);
    const typed = typedFor(document, offset, item);
    const rivals = (wholes.length > MOST_RIVALS ? [filterOf(item)] : wholes).filter(
      ({ length }) => length > typed.length,
    );
    const length = Math.min(filter.length + 1, ...rivals.map((whole) => lengthThatMatches(filter, whole))) - 1;
    return { ...item, filterText: filter.slice(0, length) || '\u200b' };
  });
}

/** An item to stand first in a list that opens where a line could end. Typing anything more removes it. */
export function lineBreakIn(document: Document, offset: number, items: Completion[], trigger?: string): Completion[] {
  const start = items.reduce((least, item) => Math.min(least, item.start), offset);
  const typed = document.text.slice(start, offset);
  const isWhole = items.some(
    (item) => filterOf(item) === typedFor(document, offset, item) && mayEndLine(document, item),
  );
  if (items.length === 0 || isQuoted(typed) || trigger === ':' || (trigger === undefined && !isWhole)) return [];
  const text = typed + document.eol + (/^[ \t]*/.exec(document.prefixAt(offset))?.[0] ?? '');
  return [{ start, end: offset, label: '↵', detail: 'line break', kind: 'keyword', text, filterText: typed || '↵' }];
}

/** Not a name that still wants its value, nor one with more than closing brackets after it, as in a comment. */
function mayEndLine(document: Document, { end, kind, cursor, text, label }: Completion): boolean {
  const wantsMore = kind !== 'snippet' && cursor !== undefined && text !== label;
  return !wantsMore && /^[\s\]}]*$/.test(document.text.slice(end, document.lineAt(end).end));
}

function filterOf({ filterText, label }: Completion): string {
  return filterText ?? label;
}

function typedFor(document: Document, offset: number, { start }: Completion): string {
  return document.text.slice(start, offset);
}

function isQuoted(typed: string): boolean {
  return /^["']/.test(typed);
}

/** How much of `filter` an editor needs to match `typed`: its characters in order, from the start of any word. */
function lengthThatMatches(filter: string, typed: string): number {
  const [text, wanted] = [filter.toLowerCase(), typed.toLowerCase()];
  const startsWord = (at: number): boolean => !/[a-z\d]/i.test(filter.charAt(at - 1)) || filter[at] !== text[at];
  let at = text.indexOf(wanted.charAt(0));
  while (at >= 0 && !startsWord(at)) at = text.indexOf(wanted.charAt(0), at + 1);
  for (let i = 1; i < wanted.length && at >= 0; i++) at = text.indexOf(wanted.charAt(i), at + 1);
  return at < 0 ? Infinity : at + 1;
}
