import type { StateBlock } from 'markdown-it';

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
