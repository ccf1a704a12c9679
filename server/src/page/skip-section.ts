import type { StateBlock } from 'markdown-it';

/** Part of anything that may be a fence, a comment, a heading, a tab or an include. */
const WORTH_READING = /```|~~~|<|#[ \t]|---[ \t]*$|===|:::|\/\/\/|\{[{%]?[ \t]*[%/]|\/\\?[*_]/gm;
const HEADING = /#{1,6}[ \t]/y;

/** Nothing is kept of the prose between a section's last block and the next heading, so it need not be read. */
export class SectionSkipper {
  /** Where the last search stopped. Searching again before it would find the same. */
  private searchedTo = -1;

  /** The line to go on from, in place of `line`. The state must be outside every list, quote and comment. */
  from({ src, bMarks, eMarks, lineMax }: StateBlock, line: number): number {
    const start = bMarks[line] ?? src.length;
    if (start <= this.searchedTo) return line;
    WORTH_READING.lastIndex = start;
    const found = WORTH_READING.exec(src)?.index;
    if (found === undefined) return lineMax;
    this.searchedTo = found;
    let last = line;
    while ((eMarks[last] ?? found) < found) last++;
    HEADING.lastIndex = bMarks[last] ?? 0;
    return HEADING.test(src) ? last : line;
  }
}
