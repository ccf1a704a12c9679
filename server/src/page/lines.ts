import type { StateBlock } from 'markdown-it';

export const INDENTED = 4;

/** A line that is not blank, without the marks of its quotes and list items. */
export interface Line {
  number: number;
  start: number;
  text: string;
  indent: number;
  /** The indentation of its list item's content. */
  margin: number;
  /** Grows with each quote and list around it. */
  depth: number;
}

export function lineOf(state: StateBlock, number: number): Line {
  const [start, text, indent] = [contentStart(state, number), contentOf(state, number), indentOf(state, number)];
  return { number, start, text, indent, margin: state.blkIndent, depth: state.level };
}

/** markdown-it's lines. Their content starts after the marks of the quotes and list items that it is reading. */

export function lineStart({ eMarks, src }: StateBlock, line: number): number {
  return Math.min((eMarks[line - 1] ?? -1) + 1, src.length);
}

export function wholeLine(state: StateBlock, line: number): string {
  return state.src.slice(lineStart(state, line), state.eMarks[line]).trimEnd();
}

export function contentStart(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

export function contentOf(state: StateBlock, line: number): string {
  return state.src.slice(contentStart(state, line), state.eMarks[line]).trimEnd();
}

export function indentOf(state: StateBlock, line: number): number {
  return state.sCount[line] ?? 0;
}

/** The indentation, quote marks and list markers before a line's content. */
export function marginOf(state: StateBlock, line: number): string {
  return state.src.slice(lineStart(state, line), contentStart(state, line));
}
