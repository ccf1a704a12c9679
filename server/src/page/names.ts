import type { Document } from '../text/document';
import type { Span } from '../text/span';
import { readOutline } from './read-page';

/** A word where a page may mean it as a name, as it would not in a sentence. */
export interface Name extends Span {
  within: 'block' | 'macro' | 'code span' | 'table' | 'link';
}

const ENCLOSERS: [Name['within'], RegExp][] = [
  ['macro', /\{\{.*?\}\}|\{%.*?%\}|<[A-Z][^<>]*>/g],
  ['link', /\]\([^\s()]*|^\s*\[[^\]]+\]:\s*\S+/g],
  ['code span', /(`+)[^`].*?\1|<code>.*?<\/code>/g],
  // A cell that holds one name, or a path of them.
  ['table', /(?<=\||^(?=.*\|)|<td>)\s*[^\s|<]+\s*(?=\||<\/td>)/g],
];
const LONGEST_LINE = 5000;

export function namesIn(document: Document, word: string): Name[] {
  const { text } = document;
  const pattern = new RegExp(
    `(?<![\\p{L}\\d_-])${word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\p{L}\\d_-])`,
    'gu',
  );
  const { fences = [] } = text.includes(word) ? readOutline(document) : {};
  return [...text.matchAll(pattern)].flatMap(({ index: start }) => {
    const isFenced = fences.some((fence) => fence.start <= start && start < fence.end);
    const within = isFenced ? 'block' : encloserAt(document, start);
    return within ? { start, end: start + word.length, within } : [];
  });
}

function encloserAt(document: Document, offset: number): Name['within'] | undefined {
  const line = document.lineAt(offset);
  const [text, at] = [document.slice(line).slice(0, LONGEST_LINE), offset - line.start];
  const covers = ({ index, 0: found }: RegExpExecArray): boolean => index <= at && at < index + found.length;
  return ENCLOSERS.find(([, pattern]) => [...text.matchAll(pattern)].some(covers))?.[0];
}
