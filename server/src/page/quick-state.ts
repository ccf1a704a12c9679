import markdownIt, { type MarkdownIt, type StateBlock } from 'markdown-it';

const [TAB, SPACE] = [9, 32];

type Lines = Pick<StateBlock, 'bMarks' | 'eMarks' | 'tShift' | 'sCount'>;

/** markdown-it's state for a text. Its own constructor looks at every character to find the lines, and this only searches. */
export function stateFor(src: string, markdown: MarkdownIt, env: StateBlock['env']): StateBlock {
  const state = new markdownIt.StateBlock('', markdown, env, []);
  const lines: Lines = { bMarks: [], eMarks: [], tShift: [], sCount: [] };
  findLines(src, lines);
  const { bMarks, eMarks, tShift, sCount } = lines;
  const lineMax = bMarks.length;
  for (const marks of [bMarks, eMarks]) marks.push(src.length);
  for (const counts of [tShift, sCount]) counts.push(0);
  return Object.assign(state, { src, bMarks, eMarks, tShift, sCount, bsCount: tShift.slice().fill(0), lineMax });
}

function findLines(src: string, { bMarks, eMarks, tShift, sCount }: Lines): void {
  for (let start = 0; start < src.length;) {
    let at = start;
    let column = 0;
    for (let code = src.charCodeAt(at); code === SPACE || code === TAB; code = src.charCodeAt(++at))
      column += code === TAB ? 4 - (column % 4) : 1;
    if (at === src.length) break;
    const lineBreak = src.indexOf('\n', at);
    const end = lineBreak < 0 ? src.length : lineBreak;
    bMarks.push(start);
    eMarks.push(end);
    tShift.push(at - start);
    sCount.push(column);
    start = end + 1;
  }
}
