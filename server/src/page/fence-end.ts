import type { StateBlock } from 'markdown-it';
import { annotationIn } from './annotation-comment';
import { isJson, readFenceLine, type FenceLine } from './fence-line';
import { contentOf, contentStart, INDENTED, indentOf, marginOf, wholeLine } from './lines';

const STARTS_LIKE_JSON = /^(?:[{}[\]",…]|\/\/|\.\.\.)/;
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"?|\/\/.*/g;

export interface FenceEnd {
  /** The first line after the body. */
  last: number;
  /**
   * What stands on that line: the closing marker, or a slip for it; the opening of another fence, up to which this one
   * would hide an example; or nothing that belongs to the fence.
   */
  by: 'marker' | 'slip' | 'example' | 'nothing';
}

/** An example that is never closed still ends somewhere, so that it can be reported. */
export function findEnd(
  state: StateBlock,
  line: number,
  endLine: number,
  opening: FenceLine,
  isExample: boolean,
): FenceEnd {
  const end = scan(state, line, endLine, opening);
  if (end.by === 'marker') return end;
  const lazy = end.last === endLine ? lazyEnd(state, line, opening) : undefined;
  if (lazy || !isExample) return lazy ?? end;
  const last = endOfJson(state, line, end.last);
  return { last, by: last < endLine && isSlipForMarker(state, line, last) ? 'slip' : 'nothing' };
}

/** Straight after the JSON stand the wrong marks, or the opening line again with nothing to open. */
function isSlipForMarker(state: StateBlock, line: number, last: number): boolean {
  if (state.isEmpty(last - 1)) return false;
  const content = contentOf(state, last);
  return /^(`+|~+|'{3,})$/.test(content) || (content === contentOf(state, line) && state.isEmpty(last + 1));
}

function closes(found: FenceLine | undefined, { marker }: FenceLine): boolean {
  return !!found?.bare && found.marker.startsWith(marker);
}

/** A fence ends with its list item or tab. UCP's checker lets JSON stray to the left, so only a new block ends that. */
function scan(state: StateBlock, line: number, endLine: number, opening: FenceLine): FenceEnd {
  const holdsJson = isJson(opening.language);
  const indent = indentOf(state, line);
  const margin = Math.max(state.blkIndent, indent - INDENTED + 1);
  const { src, sCount } = state;
  const mark = opening.marker[0];
  let searched = line;
  for (let last = line + 1; last < endLine; last++) {
    const start = contentStart(state, last);
    const first = src[start];
    const isOutside = margin > 0 && (sCount[last] ?? 0) < margin && !state.isEmpty(last);
    const mayOpenComment = first === '<' || (first === '{' && src.startsWith('/*', start + 1));
    if (first !== mark && !mayOpenComment && !isOutside) continue;
    const content = contentOf(state, last);
    const found = readFenceLine(content);
    const isLevel = indentOf(state, last) < indent + INDENTED;
    if (isLevel && closes(found, opening))
      return { last, by: holdsJson && opensNextBlock(state, last, endLine) ? 'nothing' : 'marker' };
    if (isOutside && (!holdsJson || found || content.startsWith('<!--') || annotationIn(content)))
      return { last, by: 'nothing' };
    const opensAnother = found && !found.bare && found.marker.startsWith(opening.marker);
    if (holdsJson && (opensAnother || startsExample(state, last))) return { last, by: 'nothing' };
    if (!opensAnother || !isLevel) continue;
    if (opensJson(state, searched + 1, last) && !showsMarkdown(state, last, endLine, opening))
      return { last, by: 'example' };
    searched = last;
  }
  return { last: endLine, by: 'nothing' };
}

function opensJson(state: StateBlock, from: number, to: number): boolean {
  for (let line = from; line <= to; line++) {
    if (isJson(readFenceLine(wholeLine(state, line).replace(/^[\s>]*/, ''))?.language ?? '')) return true;
  }
  return false;
}

function startsExample(state: StateBlock, line: number): boolean {
  if (!annotationIn(contentOf(state, line))) return false;
  return readFenceLine(contentOf(state, state.skipEmptyLines(line + 1)))?.bare === false;
}

/** A marker that clings to the text below it, and leaves the bare markers there one short, opens a block with no language. */
function opensNextBlock(state: StateBlock, marked: number, endLine: number): boolean {
  if (!state.isEmpty(marked - 1) || state.isEmpty(marked + 1)) return false;
  const marker = contentOf(state, marked);
  let isOdd = false;
  for (let at = nextFenceLine(state, marked, endLine); at < endLine; at = nextFenceLine(state, at, endLine)) {
    const content = contentOf(state, at);
    if (content === marker) isOdd = !isOdd;
    else if (!isOdd || content.startsWith(marker)) break;
  }
  return isOdd;
}

/** Whether the fence at `inner` is itself on show, as in a guide to writing pages. */
function showsMarkdown(state: StateBlock, inner: number, endLine: number, outer: FenceLine): boolean {
  if (/^(markdown|mdx?)$/i.test(outer.language)) return true;
  const afterInner = nextFenceLine(state, inner, endLine) + 1;
  return afterInner < endLine && closes(readFenceLine(contentOf(state, afterInner)), outer);
}

function nextFenceLine(state: StateBlock, after: number, endLine: number): number {
  let line = after + 1;
  while (line < endLine && !readFenceLine(contentOf(state, line))) line++;
  return line;
}

/** In pymdownx.superfences, a quoted fence goes on over lines that have spaces in place of `>`, unless one follows a gap. */
function lazyEnd(state: StateBlock, line: number, opening: FenceLine): FenceEnd | undefined {
  const margin = marginOf(state, line);
  if (!margin.includes('>')) return undefined;
  let followsGap = false;
  for (let last = line + 1; last < state.eMarks.length - 1; last++) {
    const text = wholeLine(state, last);
    const column = text.search(/[^ \t>]/);
    if (column >= 0) {
      if (column < margin.length || (followsGap && !text.slice(0, column).includes('>'))) return undefined;
      const found = readFenceLine(text.slice(column));
      if (found) return closes(found, opening) ? { last, by: 'marker' } : undefined;
    }
    followsGap = column < 0;
  }
  return undefined;
}

/** Where a fence should have been closed: after its value's last bracket, or else before the first paragraph of prose. */
function endOfJson(state: StateBlock, line: number, limit: number): number {
  let depth: number | undefined;
  for (let at = line + 1; at < limit; at++) {
    if (state.isEmpty(at)) continue;
    const content = contentOf(state, at);
    const isJsonLike = STARTS_LIKE_JSON.test(content);
    if (/^(``|~~~|<!--)/.test(content) || annotationIn(content) || (!isJsonLike && state.isEmpty(at - 1))) return at;
    // Brackets in an HTTP line or header are not the value's.
    if (depth === undefined && !isJsonLike) continue;
    const code = content.replace(STRING_OR_COMMENT, '').trimEnd();
    depth = (depth ?? 0) + code.split(/[{[]/).length - code.split(/[}\]]/).length;
    if (depth <= 0 && /[}\]]$/.test(code)) return at + 1;
  }
  return limit;
}
