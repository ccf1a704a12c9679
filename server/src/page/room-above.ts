import markdownIt, { type Token } from 'markdown-it';
import { remember } from '../base/remember';
import type { Document } from '../text/document';
import { ignoredIn } from './annotation-comment';
import type { Fence } from './page';
import { readOutline, withPlainLineBreaks } from './read-page';

/** Where a comment can be put above a fence, and leave the page as it renders. */

/** Attributes, a MyST label or a link definition that serves as a directive: each belongs to the block below it. */
const ATTACHED_LINE = /(?:^|\n)(?:\{(?:[:#.]|\w+=).*\}|\(\S+\)=|\[\w+\]: *#.*)$/;

/** The start of the one-line comments above a fence. Any may be another tool's, such as `prettier-ignore`, and must stay next to it. */
export function startOfComments(document: Document, fence: Fence): number {
  const margin = document.marginAt(fence.start);
  let { start } = fence;
  for (const comment of readOutline(document).enclosures.toReversed()) {
    if (comment.start >= start) continue;
    const text = document.slice(comment);
    const isNext = /^[\s>]*$/.test(document.slice({ start: comment.end, end: start }));
    const isLevel = document.slice({ start: document.lineAt(comment.start).start, end: comment.start });
    if (comment.kind !== 'comment' || !isNext || isLevel.replace(/^\ufeff/, '') !== margin) break;
    if (/[\r\n]/.test(text) || ignoredIn(text)) break;
    start = comment.start;
  }
  return start;
}

export function followsItsAttributes({ context }: Fence): boolean {
  return ATTACHED_LINE.test(context.paragraphs.at(-1) ?? '');
}

const fenceLines = new WeakMap<Document, Set<number>>();

/** Specimen also reads the fences that CommonMark takes for indented code or raw HTML, where a comment would be shown. */
export function isCommonMarkFence(document: Document, fence: Fence): boolean {
  const lines = remember(fenceLines, document, () => {
    const markdown = markdownIt('commonmark').disable('reference');
    const tokens: Token[] = [];
    markdown.block.parse(withPlainLineBreaks(document.text), markdown, {}, tokens);
    return new Set(tokens.flatMap(({ type, map }) => (type === 'fence' && map ? map[0] : [])));
  });
  return lines.has(document.positionAt(fence.start).line);
}
