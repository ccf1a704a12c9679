import { remember } from '../../base/remember';
import type { Fence } from '../../page/page';
import type { Document } from '../../text/document';

const HEADING_OR_MARKER = /^[ \t>]*(?:(`{3,}|~{3,})(.*)|(#{1,6})[ \t]+(.*))$/gm;
const LONGEST_CAPTION = 300;

/** A heading, or the end of a fenced block, with the headings that are in force after it. */
interface Landmark {
  end: number;
  headings: string[];
}

const landmarks = new WeakMap<Document, Landmark[]>();

/** The headings over a fence, the nearest first, and the last paragraph before it with the fence's own title. */
export function captionsOf(document: Document, fence: Fence): { headings: string[]; caption: string; title: string } {
  const last = remember(landmarks, document, () => landmarksIn(document.text)).findLast(
    ({ end }) => end <= fence.start,
  );
  const end = fence.annotations[0]?.start ?? fence.start;
  const prose = document.text.slice(Math.max(last?.end ?? 0, end - LONGEST_CAPTION), end).replace(/[\s>]+$/, '');
  const paragraph = prose.split(/\n[ \t>\r]*\n/).at(-1) ?? '';
  const title = fence.info.replace(fence.language, '').trim();
  return { headings: last?.headings ?? [], caption: `${paragraph} ${title}`.trim(), title };
}

function landmarksIn(text: string): Landmark[] {
  const found: Landmark[] = [];
  let levels: string[] = [];
  let open: string | undefined;
  for (const { 0: line, 1: marker, 2: info, 3: hashes, 4: title = '', index } of text.matchAll(HEADING_OR_MARKER)) {
    if (open !== undefined && !(marker?.startsWith(open) && info?.trim() === '')) continue;
    open = open === undefined && !info?.includes('`') ? marker : undefined;
    if (hashes)
      levels = Array.from(hashes, (_, i) =>
        i === hashes.length - 1 ? title.slice(0, LONGEST_CAPTION) : (levels[i] ?? ''),
      );
    if (open === undefined) found.push({ end: index + line.length, headings: levels.filter(Boolean).reverse() });
  }
  return found;
}
