import type { Span } from '../text/span';

/** A `<!-- ucp:example ... -->` comment, which may still be half typed. */
export interface AnnotationComment extends Span {
  text: string;
}

/** A comment that was meant as an annotation, and is not read as one. */
export interface NearAnnotation extends Span {
  /** The annotation, written properly. */
  meant: string;
  /** The length of the text before it on its line. */
  lead: number;
}

/** From its opening backticks to its closing ones or, if it has none, to where they belong. */
export interface Fence extends Span {
  openingLine: Span;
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
}

export interface Page {
  /** The JSON fences. */
  fences: Fence[];
  /** Annotations that no JSON fence follows, with the language of the fence that does, if any. */
  dangling: (AnnotationComment & { before?: string })[];
  nearAnnotations: NearAnnotation[];
  /** The opening lines of fences in other languages that run on into a JSON fence. */
  unclosedCode: Span[];
}

/** A fence together with its annotations. */
export function blockOf(fence: Fence): Span {
  return { start: fence.annotations[0]?.start ?? fence.start, end: fence.end };
}
