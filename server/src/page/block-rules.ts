import type { StateBlock } from 'markdown-it';
import { findEnd, type FenceEnd } from './fence-end';
import { readFenceLine, type FenceLine } from './fence-line';
import { contentOf, contentStart, INDENTED, indentOf, lineOf, lineStart, marginOf, wholeLine } from './lines';
import type { FoundFence, PageBuilder } from './page-builder';

/**
 * Block rules for markdown-it, which is left to handle quotes and lists. Everything else is read a line at a time,
 * so that a fence is found wherever a site generator could render one: in HTML blocks, and at any indentation.
 */

const DEEPEST_NESTING = 60;
/** Each costs a scan to the end of the page. */
const MOST_STRAY_FENCES = 100;
const MAY_OPEN_CONTAINER = /[>*+\-\d]/;

function builderOf(state: StateBlock): PageBuilder {
  return state.env.builder as PageBuilder;
}

export function fence(state: StateBlock, line: number, endLine: number): boolean {
  const start = contentStart(state, line);
  const opening = '`~'.includes(state.src.charAt(start)) ? readFenceLine(contentOf(state, line)) : undefined;
  if (!opening) return false;
  const builder = builderOf(state);
  const isExample = builder.isExample(opening.language);
  if (!isExample && builder.strayFences > MOST_STRAY_FENCES) return false;
  const { last, by } = findEnd(state, line, endLine, opening, isExample);
  // Such as a row of tildes in a traceback. Taken for a fence, it would hide every example below it.
  if (by !== 'marker' && !isExample) {
    if (by === 'example') builder.page.unclosedCode.push({ start, end: start + contentOf(state, line).length });
    if (by === 'example' || last === endLine) builder.strayFences++;
    return false;
  }
  state.line = by === 'nothing' ? last : last + 1;
  builder.addFence(lineOf(state, line), readFence(state, line, opening, { last, by }));
  return true;
}

function readFence(state: StateBlock, line: number, { language, info }: FenceLine, { last, by }: FenceEnd): FoundFence {
  const [start, opening, margin] = [contentStart(state, line), contentOf(state, line), marginOf(state, line)];
  const bodyStart = lineStart(state, line + 1);
  const body = withoutQuoteMarks(state.src.slice(bodyStart, lineStart(state, last)), margin);
  const openingLine = { start, end: start + opening.length };
  const end =
    by === 'nothing'
      ? Math.max(bodyStart + body.length, openingLine.end)
      : lineStart(state, last) + wholeLine(state, last).length;
  const plain = opening === '```json' && margin.trim() === '';
  return { start, end, openingLine, language, info, plain, closed: by === 'marker', bodyStart, body };
}

export function withoutQuoteMarks(text: string, margin: string): string {
  const depth = margin.split('>').length - 1;
  if (depth === 0) return text;
  return text.replace(new RegExp(`(?<=^|\\n)(?:[ \\t]*>){1,${depth}}`, 'g'), (marks) => ' '.repeat(marks.length));
}

/** The body of a MkDocs tab or admonition, which CommonMark would take for code: it may hold quotes and lists. */
export function indented(state: StateBlock, line: number, endLine: number): boolean {
  const outerIndent = state.blkIndent;
  if (indentOf(state, line) - outerIndent < INDENTED) return false;
  if (!MAY_OPEN_CONTAINER.test(state.src.charAt(contentStart(state, line)))) return false;
  state.blkIndent = indentOf(state, line);
  state.level++;
  state.md.block.tokenize(state, line, endLine);
  state.level--;
  state.blkIndent = outerIndent;
  return true;
}

/** Past its nesting limit markdown-it would drop the rest of the page without a word. */
export function tooDeep(state: StateBlock, line: number, endLine: number): boolean {
  return state.level > DEEPEST_NESTING && otherLine(state, line, endLine, false);
}

/** Also ends a quote at the first line without `>`, since only a fence continues lazily. */
export function otherLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  if (silent) return true;
  builderOf(state).addLine(lineOf(state, line));
  state.line = line + 1;
  return true;
}
