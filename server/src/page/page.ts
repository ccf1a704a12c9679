import type { Place } from '../base/finding';
import type { Span } from '../text/span';
import type { CommentMarks } from './annotation-comment';
import type { Include } from './include';
import type { Context } from './outline';

/** A `specimen:example` or `ucp:example` comment, in HTML's form or MDX's, which may still be half typed. */
export interface AnnotationComment extends Span {
  text: string;
}

/** A comment that was meant as an annotation, and is not read as one. */
export interface NearAnnotation extends Span {
  meant: { name: string; marks: CommentMarks; attributes: string };
  /** The length of the text before it on its line. */
  lead: number;
}

/** From its opening backticks to its closing ones or, if it has none, to where they belong. */
export interface Fence extends Span {
  openingLine: Span;
  /** As written; empty if it has none. */
  language: string;
  /** All that follows the opening marker, such as `json title="Request"`. */
  info: string;
  /** Three backticks and `json`, outside any quote: the only fence that UCP's own checker sees. */
  plain: boolean;
  closed: boolean;
  bodyStart: number;
  /** The lines between the markers, with quote marks blanked, so that `bodyStart + i` is an offset in the page. */
  body: string;
  /** More than one is a mistake; the last one counts. */
  annotations: AnnotationComment[];
  /** Rule codes named by `<!-- specimen:ignore ... -->` above the block. */
  ignoredCodes: string[];
  context: Context;
  /** It shows a file, and so has no body. It may be a directive on a line, with no markers. */
  include?: Include;
  /** It is no page's own, but the part of a file that an include shows. */
  shownBy?: ShownBy;
}

/** Where a page names the file. */
export interface ShownBy extends Place {
  /** How far the fence's opening line and annotations stand from their offsets in the page. */
  shift: number;
  isWhole: boolean;
}

export interface Page {
  /** The JSON fences, and those in other languages that `specimen:example` marks as examples. */
  fences: Fence[];
  /** Unannotated fences in the other languages that an example may be in. Nothing checks or counts them. */
  readonly otherFences: Fence[];
  /** Unannotated fences in any other language, such as `text` or `sh`. */
  readonly codeFences: Fence[];
  /** Those of `fences` and `otherFences` that show a file. */
  includes: Fence[];
  /** Annotations that none of `fences` follows, with the language of the fence that does, if any. */
  dangling: (AnnotationComment & { before?: string })[];
  nearAnnotations: NearAnnotation[];
  /** The opening lines of fences in other languages that run on into a JSON fence. */
  unclosedCode: Span[];
  /** The same object for as long as edits stay within fences, so that what is read between them can be kept by it. */
  prose: object;
}

/** A fence together with its annotations. */
export function blockOf(fence: Fence): Span {
  return { start: Math.min(fence.annotations[0]?.start ?? fence.start, fence.start), end: fence.end };
}

/** Where the file ends on the opening line, the empty body starts on that line too, and is still no place to type in. */
export function isInBody({ openingLine, bodyStart, body, closed, shownBy }: Fence, cursor: number): boolean {
  const end = bodyStart + body.length;
  if (shownBy) return bodyStart <= cursor && cursor <= end;
  return cursor > openingLine.end && cursor >= bodyStart && (cursor < end || (!closed && cursor === end));
}
