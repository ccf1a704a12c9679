import { remember } from '../../../base/remember';
import { readOutline } from '../../../page/read-page';
import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';
import { kindOf } from '../layout';

/** The structure that Markdown, YAML-like text and labelled prose have in common. Labels are held as `wordsOf` gives them. */
export interface Line extends Span {
  /** Where the text starts, after indentation, list mark and label. */
  valueStart: number;
  /** Its `label:` or, for a heading, its text. */
  label: string;
  /** Its label is a host name, and so names a thing rather than a field. */
  isOfHost: boolean;
  /** The labels and headings that it stands under, the nearest first. */
  sections: string[];
  isHeading: boolean;
  isItem: boolean;
  /** It is an item or has a label, or goes on from such a line. */
  isEntry: boolean;
  /** The column after its indentation and list mark. */
  indent: number;
  /** In a fence or a comment, where a path is shown rather than meant. */
  isQuoted: boolean;
  /** Where the text of its paragraph or list item began, since a sentence may be wrapped. */
  paragraphStart: number;
  /** The list item, labelled block or section that it belongs to. */
  record?: Section;
  /** The same for the lines of one list: where the line above that list began. */
  listStart?: number;
}

interface Section {
  depth: number;
  label: string;
  start: number;
  /** The value of a `status:` within it. */
  status?: string;
}

const LEAD = /^[\s>]*((?:[-*+]|\d{1,4}[.)])\s+(?:\[[ xX]\]\s+)?)?/;
const LABEL =
  /^[*_"'`]{0,2}([\p{L}\p{N}][\p{L}\p{N} _.,'’()&-]{0,79}?)[*_"'`]{0,2}(?::[*_]{0,2}(?:\s+|$)|\s(?:=|->|→)\s+)/u;
const DEEPEST = 12;

export function wordsOf(text: string): string {
  return text
    .replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

const outlines = new WeakMap<Document, Line[]>();

/** The lines that are not blank. */
export function outlineOf(document: Document): Line[] {
  return remember(outlines, document, () => readLines(document));
}

function readLines(document: Document): Line[] {
  const lines: Line[] = [];
  const page = readOutline(document);
  const [headingAt, fenceAt] = [tracker(page.headings), tracker(page.fences)];
  const commentAt = tracker(page.enclosures.filter(({ kind }) => kind === 'comment'));
  const mayFenceRegistry = kindOf(document.path) === 'coordinator';
  let headings: Section[] = [];
  let parents: Section[] = [];
  let margin: number | undefined;
  for (const { 0: text, index: start } of document.text.matchAll(/[^\r\n]+/g)) {
    if (text.trim() === '') continue;
    const previous = lines.at(-1);
    const follows = previous !== undefined && /^(\r\n|\r|\n)$/.test(document.text.slice(previous.end, start));
    const span = { start, end: start + text.length };
    const [heading, fence, comment] = [headingAt(span), fenceAt(span), commentAt(span)];
    const [lead = '', mark] = LEAD.exec(text) ?? [];
    const rest = text.slice(lead.length);
    const isRegistry = mayFenceRegistry && /^ya?ml$/i.test(fence?.language ?? '') && !/^(#|```|~~~)/.test(rest);
    const isQuoted = fence ? !isRegistry : (comment && comment.start <= start + lead.length) || /^\s+#/.test(text);
    // In YAML-like text, `key: path` above `---` still means what it says.
    const level = text.startsWith('#') ? heading?.level : undefined;
    const labelled = level ? null : LABEL.exec(rest);
    const label = wordsOf(level ? rest.slice(0, 200) : (labelled?.[1] ?? ''));
    // A list or table belongs to the label above it, although it is not indented.
    const depth = mark ? lead.length - mark.length + 0.5 : lead.length + (rest.startsWith('|') ? 0.5 : 0);
    if (level) headings = headings.filter((heading) => heading.depth < level);
    // What looks like a heading within an indented block is a YAML comment, and does not end the block.
    if (previous?.isHeading && depth < 1) parents = [];
    if (!level) parents = parents.filter((parent) => parent.depth < depth).slice(-DEEPEST);
    const continues = follows && !mark && !level && !labelled && !previous.isHeading && !rest.startsWith('|');
    if (depth === 0 && !continues) margin = start;
    const valueStart = start + lead.length + (labelled?.[0].length ?? 0);
    const own: Section = { depth: level ?? depth, label, start };
    const parent = parents.at(-1) ?? headings.at(-1);
    if (parent && label === 'status') parent.status = wordsOf(document.text.slice(valueStart, span.end));
    const line: Line = {
      ...span,
      valueStart,
      label,
      isOfHost: /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}$/i.test(labelled?.[1] ?? ''),
      sections: [...headings, ...parents].map((section) => section.label).reverse(),
      isHeading: level !== undefined,
      isItem: mark !== undefined,
      isEntry: continues ? previous.isEntry : mark !== undefined || labelled !== null,
      indent: lead.length,
      isQuoted,
      paragraphStart: continues ? previous.paragraphStart : valueStart,
      listStart: parents.at(-1)?.start ?? (mark ? margin : -1),
      record: mark ? own : parent,
    };
    lines.push(line);
    if (level) headings.push(own);
    else if (heading && heading.end <= span.end && heading.start >= (previous?.start ?? 0)) {
      const label = wordsOf(heading.title.slice(0, 200));
      headings = [...headings.filter(({ depth }) => depth < heading.level), { depth: heading.level, start, label }];
    } else if (/:[*_]{0,2}$/.test(rest.trimEnd().slice(-3))) {
      parents.push({ ...own, label: label || wordsOf(rest.slice(-200)) });
    } else if (mark) parents.push(own);
  }
  return lines;
}

/** Says of each line in turn which of the spans, which are in order, it lies in or reaches into. */
function tracker<T extends Span>(spans: T[]): (line: Span) => T | undefined {
  let next = 0;
  return ({ start, end }) => {
    while ((spans[next]?.end ?? Infinity) <= start) next++;
    return (spans[next]?.start ?? Infinity) < end ? spans[next] : undefined;
  };
}
