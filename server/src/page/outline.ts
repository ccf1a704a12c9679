import type { Span } from '../text/span';

/** Marked with `#`, underlined, or written as an HTML tag. */
export interface Heading {
  level: number;
  title: string;
}

export interface Tab {
  title: string;
  /** The same for tabs that stand side by side. */
  group: number;
}

/** Where Markdown is not read as Markdown. */
type Enclosure = 'comment' | 'front matter' | 'indented code';

/** What a page says around a fence. It has no offsets, so it stays the same object while edits stay within fences. */
export interface Context {
  /** The headings in force, the nearest first. */
  headings: readonly Heading[];
  /** The headings since the fence before, in order. */
  newHeadings: readonly Heading[];
  /** As written since the last fence or heading, with tags, tab markers and comments, but no annotation. */
  paragraphs: readonly string[];
  /** The innermost. Fences in one tab share the object. */
  tab?: Tab;
  within?: Enclosure;
}

/** The structure of a page, with offsets. Each list is in the order of the page. */
export interface Outline {
  headings: (Span & Heading)[];
  enclosures: (Span & { kind: Enclosure })[];
  /** In every language. */
  fences: (Span & { language: string })[];
}

const LONGEST_CAPTION = 300;

/** The end of the last paragraph before a fence. */
export function captionOf({ paragraphs }: Context): string {
  return paragraphs.at(-1)?.slice(-LONGEST_CAPTION) ?? '';
}
