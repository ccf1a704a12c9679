import type { StateBlock } from 'markdown-it';
import type { PageBuilder } from './page-builder';

/**
 * Block rules for markdown-it, which is left to handle quotes and lists. Everything else is read a line at a time,
 * so that a fence is found wherever a site generator could render one: in HTML blocks, and at any indentation.
 */

const DEEPEST_NESTING = 60;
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
  const start = contentStart(state, line);
  const mark = state.src.charCodeAt(start);
  if (mark !== BACKTICK && mark !== TILDE) return false;
  const opening = contentOf(state, line);
  const [, marker, info = ''] = OPENING.exec(opening) ?? [];
  if (!marker) return false;
  const closes = (at: number): boolean =>
    state.src.charCodeAt(contentStart(state, at)) === mark &&
    indentOf(state, at) < indentOf(state, line) + INDENTED &&
    contentOf(state, at).startsWith(marker) &&
    /^(`+|~+)$/.test(contentOf(state, at));
  let last = line + 1;
  while (last < endLine && !closes(last)) last++;
  const closed = last < endLine;
  state.line = closed ? last + 1 : last;
  builderOf(state).addFence(info, () => {
    const lineStart = (at: number): number => Math.min((state.eMarks[at - 1] ?? -1) + 1, state.src.length);
    const quoted = state.bMarks[line] !== lineStart(line);
    const bodyStart = lineStart(line + 1);
    let body = state.src.slice(bodyStart, lineStart(last));
    if (quoted) {
      body = '';
      for (let at = line + 1; at < last; at++) {
        const from = state.bMarks[at] ?? 0;
        body += ' '.repeat(from - lineStart(at)) + state.src.slice(from, lineStart(at + 1));
      }
    }
    return {
      start,
      end: closed
        ? contentStart(state, last) + contentOf(state, last).length
        : Math.max(bodyStart + body.length, start + opening.length),
      openingLine: { start, end: start + opening.length },
      plain: opening === '```json' && state.src.slice(lineStart(line), start).trim() === '',
      closed,
      bodyStart,
      body,
    };
  });
  return true;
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
  if (state.src.charCodeAt(start) === LESS_THAN) builderOf(state).addHtmlLine(contentOf(state, line), start);
  else builderOf(state).interrupt();
  state.line = line + 1;
  return true;
}
