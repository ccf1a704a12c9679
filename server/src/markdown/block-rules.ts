import type { StateBlock } from 'markdown-it';
import type { Fence } from './page';
import { isJson, languageOf, type PageBuilder } from './page-builder';

/**
 * Block rules for markdown-it, which is left to handle quotes and lists. Everything else is read a line at a time,
 * so that a fence is found wherever a site generator could render one: in HTML blocks, and at any indentation.
 */

const DEEPEST_NESTING = 60;
/** Each costs a scan to the end of the page. */
const MOST_STRAY_FENCES = 100;
const INDENTED = 4;
const BACKTICK = 0x60;
const TILDE = 0x7e;
const LESS_THAN = 0x3c;
const OPENING = /^(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const MAY_OPEN_CONTAINER = /[>*+\-\d]/;

function builderOf(state: StateBlock): PageBuilder {
  return state.env.builder as PageBuilder;
}

function contentStart(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

function contentOf(state: StateBlock, line: number): string {
  return state.src.slice(contentStart(state, line), state.eMarks[line]).trimEnd();
}

function indentOf(state: StateBlock, line: number): number {
  return state.sCount[line] ?? 0;
}

export function fence(state: StateBlock, line: number, endLine: number): boolean {
  const mark = state.src.charCodeAt(contentStart(state, line));
  const [, marker, info = ''] = ((mark === BACKTICK || mark === TILDE) && OPENING.exec(contentOf(state, line))) || [];
  if (!marker) return false;
  const builder = builderOf(state);
  const language = languageOf(info);
  if (!isJson(language) && builder.strayFences > MOST_STRAY_FENCES) return false;
  const { last, closed } = findEnd(state, line, endLine, marker, isJson(language));
  // Such as a row of tildes in a traceback. Taken for a fence, it would hide every example below it.
  if (!closed && !isJson(language)) {
    if (last === endLine) builder.strayFences++;
    return false;
  }
  state.line = closed ? last + 1 : last;
  if (isJson(language)) builder.addFence(readFence(state, line, last, closed));
  else builder.interrupt(language);
  return true;
}

/** A fence ends with its list item or tab. UCP's checker lets JSON stray to the left, so only a new block ends that. */
function findEnd(
  state: StateBlock,
  line: number,
  endLine: number,
  marker: string,
  holdsJson: boolean,
): { last: number; closed: boolean } {
  const indent = indentOf(state, line);
  const margin = Math.max(state.blkIndent, indent - INDENTED + 1);
  for (let last = line + 1; last < endLine; last++) {
    const isMarked = state.src.charCodeAt(contentStart(state, last)) === marker.charCodeAt(0);
    const isOutside = indentOf(state, last) < margin && !state.isEmpty(last);
    if (!isMarked && !isOutside) continue;
    const content = contentOf(state, last);
    const closes = content.startsWith(marker) && /^(`+|~+)$/.test(content) && indentOf(state, last) < indent + INDENTED;
    if (closes) return { last, closed: true };
    if (isOutside && (!holdsJson || content.startsWith('<!--') || OPENING.test(content)))
      return { last, closed: false };
  }
  return { last: endLine, closed: false };
}

function readFence(
  state: StateBlock,
  line: number,
  last: number,
  closed: boolean,
): Omit<Fence, 'annotations' | 'ignoredCodes'> {
  const { src, bMarks, eMarks } = state;
  const lineStart = (at: number): number => Math.min((eMarks[at - 1] ?? -1) + 1, src.length);
  const [start, opening, bodyStart] = [contentStart(state, line), contentOf(state, line), lineStart(line + 1)];
  const withoutQuoteMarks = (at: number): string =>
    ' '.repeat((bMarks[at] ?? 0) - lineStart(at)) + src.slice(bMarks[at], lineStart(at + 1));
  const body =
    bMarks[line] === lineStart(line)
      ? src.slice(bodyStart, lineStart(last))
      : Array.from({ length: last - line - 1 }, (_, i) => withoutQuoteMarks(line + 1 + i)).join('');
  const openingLine = { start, end: start + opening.length };
  const end = closed
    ? contentStart(state, last) + contentOf(state, last).length
    : Math.max(bodyStart + body.length, openingLine.end);
  const plain = opening === '```json' && src.slice(lineStart(line), start).trim() === '';
  return { start, end, openingLine, plain, closed, bodyStart, body };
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

/** Also ends a quote at the first line without `>`, since no fence continues lazily. */
export function otherLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  if (silent) return true;
  const start = contentStart(state, line);
  const builder = builderOf(state);
  if (builder.isInAnnotation || state.src.charCodeAt(start) === LESS_THAN)
    builder.addHtmlLine(contentOf(state, line), start);
  else builder.interrupt();
  state.line = line + 1;
  return true;
}
