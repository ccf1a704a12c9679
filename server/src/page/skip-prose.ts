import type { StateBlock } from 'markdown-it';

/** Part of anything that may be a fence, an annotation or a slip for one. */
const WORTH_READING = /```|~~~|<!?[-–—]|\/\\?[*_]/g;
const QUOTE_MARK = 0x3e;

/** Passes over prose, with its lists and quotes, for as far as none of it can bear on a fence or a comment. */
export class ProseSkipper {
  /** The line that the last search stopped at. Searching again before it would find the same. */
  private searchedTo = 0;

  /** The line to go on from, in place of `line`. The state must be outside every list and quote. */
  from(state: StateBlock, line: number): number {
    if (line <= this.searchedTo) return line;
    const { src, bMarks, eMarks, tShift, lineMax } = state;
    WORTH_READING.lastIndex = bMarks[line] ?? src.length;
    const found = WORTH_READING.exec(src)?.index;
    if (found === undefined) return lineMax;
    let last = line;
    while ((eMarks[last] ?? found) < found) last++;
    this.searchedTo = last;
    // A line at the left edge ends every list before it, and every quote unless it is one itself.
    while (last > line && (tShift[last] || state.isEmpty(last) || src.charCodeAt(bMarks[last] ?? 0) === QUOTE_MARK))
      last--;
    return last;
  }
}
