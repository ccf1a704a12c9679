import { writeWhole } from '../notation/edit';
import { notationOf } from '../notation/notations';
import type { Document } from '../text/document';
import type { Completion, Starter, Understanding } from '../workspace/feature-types';
import type { JsonSite } from '../workspace/format';
import { completePlace } from './complete-place';

/** Whether the example has nothing in it yet but perhaps the braces that the cursor is in. */
export function isBlankAt({ parsed: { root, empty }, document }: JsonSite, offset: number): boolean {
  if (empty) return !notationOf(root).isInComment(document.text.slice(document.lineAt(offset).start, offset));
  return (
    /^\{[ \t]*\}$/.test(document.slice(root).trimEnd().replace(/^\{$/, '{}')) &&
    root.start < offset &&
    offset <= document.lineAt(root.start).end
  );
}

/** Fills a blank fence or file. */
export function wholeDocument(
  { parsed: { root, empty }, document, fence }: JsonSite,
  offset: number,
  { label, detail, value, text: lines, alsoEdits }: Starter,
): Completion {
  const line = document.lineAt(offset);
  const prefix = fence ? document.prefixAt(fence.start) : '';
  const span = empty ? { start: offset, end: offset } : { start: root.start, end: Math.min(root.end, line.end) };
  const typed = document.text.slice(line.start, span.start);
  const indent = empty && prefix.startsWith(typed) ? prefix.slice(typed.length) : '';
  const text =
    indent + (lines?.replaceAll('\n', () => document.eol + prefix) ?? writeWhole(document, root, value, prefix));
  return {
    ...span,
    label,
    detail,
    kind: 'snippet',
    text,
    alsoEdits,
    filterText: empty ? label : `${document.slice(span)}${label}`,
  };
}

export function completeJson(
  document: Document,
  { match, payload }: Understanding,
  offset: number,
  inFence: boolean,
): Completion[] {
  const place = notationOf(payload).placeAt(document, payload, offset, { edits: [], offset, typedEnd: offset });
  return place ? completePlace(document, match, place, inFence) : [];
}
