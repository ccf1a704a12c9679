import { quote } from '../text/wording';
import type { Include, LineRange } from './include';
import { withPlainLineBreaks } from './read-page';

/** The comments between which a section lies: MkDocs' own, and the regions that VitePress shares with editors. */
const SNIPPET_MARKER = /-8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([\w-]+)[ \t]*\]/i;
const REGION_MARKER = /^[ \t]*(?:#|\/\/|\/\*)[ \t]*#?(?:(end) ?)?region\b[ \t]*([\w*-]*)/i;

/** What a page shows of a file. `body` has spaces for the lines that are left out, so that its offsets hold. */
export interface ShownPart {
  start: number;
  body: string;
  isWhole: boolean;
}

/** The part, or else what the file lacks. */
export function shownPart(text: string, { section, from, to, lines: ranges, base }: Include): ShownPart | string {
  const all = withPlainLineBreaks(text).split(/(?<=\n)/);
  let shown = all.map((line, index) => ({ line, index }));
  const marker = base === 'mkdocs' ? SNIPPET_MARKER : REGION_MARKER;
  if (section !== undefined) {
    const markers = all.map((line) => marker.exec(line));
    const isEnd = (found: RegExpExecArray): boolean => found[1]?.toLowerCase() === 'end';
    const first = markers.findIndex((found) => found?.[2] === section && !isEnd(found));
    if (first < 0) return `section ${quote(section)}`;
    let depth = 0;
    // A region's end need not repeat its name.
    const last = markers.findIndex((found, i) => {
      if (!found || i < first) return false;
      depth += isEnd(found) ? -1 : 1;
      return isEnd(found) && (found[2] === section || (found[2] === '' && depth === 0));
    });
    shown = shown.slice(first + 1, last < 0 ? undefined : last);
  }
  for (const mark of [from, to]) {
    if (!mark) continue;
    const at = shown.findIndex(({ line }, i) => line.includes(mark.text) && (mark === from || mark.isShown || i > 0));
    if (at < 0) return `line with ${quote(mark.text)}`;
    shown = mark === from ? shown.slice(at + Number(!mark.isShown)) : shown.slice(0, at + Number(mark.isShown));
  }
  if (ranges) shown = shown.filter((_, i, { length }) => ranges.some((range) => isInRange(i + 1, range, length)));
  if (shown.length === 0) return 'such lines';

  const kept = new Set(shown.flatMap(({ line, index }) => (marker.test(line) ? [] : index)));
  const [first = 0, last = 0] = [shown[0]?.index, shown.at(-1)?.index];
  const body = all.slice(first, last + 1).map((line, i) => (kept.has(first + i) ? line : line.replace(/[^\n]/g, ' ')));
  const isWhole = shown.length === all.length;
  // A part that is cut out of JSON ends on the comma before the rest.
  const joined = isWhole ? body.join('') : body.join('').replace(/,(?=\s*$)/, ' ');
  return { start: all.slice(0, first).join('').length, body: joined, isWhole };
}

function isInRange(line: number, [first = 1, last = -1]: LineRange, count: number): boolean {
  const counted = (end: number): number => (end < 0 ? count + 1 + end : end);
  return counted(first) <= line && line <= counted(last);
}
