import { remember } from '../../../base/remember';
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
  const isQuotedLine = quotationTracker(kindOf(document.path) === 'coordinator');
  let headings: Section[] = [];
  let parents: Section[] = [];
  let margin: number | undefined;
  for (const { 0: text, index: start } of document.text.matchAll(/[^\r\n]+/g)) {
    if (text.trim() === '') continue;
    const previous = lines.at(-1);
    const follows = previous !== undefined && /^(\r\n|\r|\n)$/.test(document.text.slice(previous.end, start));
    const isQuoted = isQuotedLine(text);
    const [lead = '', mark] = LEAD.exec(text) ?? [];
    const rest = text.slice(lead.length);
    const level = isQuoted ? undefined : /^(#{1,6})\s/.exec(text)?.[1]?.length;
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
    if (parent && label === 'status') parent.status = wordsOf(document.text.slice(valueStart, start + text.length));
    const line: Line = {
      start,
      end: start + text.length,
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
    else if (previous && continues && /^(={3,}|-{3,})\s*$/.test(text) && previous.paragraphStart >= previous.start) {
      headings = [{ depth: 1, start, label: wordsOf(document.slice(previous).slice(0, 200)) }];
    } else if (/:[*_]{0,2}$/.test(rest.trimEnd().slice(-3))) {
      parents.push({ ...own, label: label || wordsOf(rest.slice(-200)) });
    } else if (mark) parents.push(own);
  }
  return lines;
}

/** Says of each line in turn whether it is in a fence or a comment. A coordinator may fence its registry as YAML. */
function quotationTracker(meansYaml: boolean): (text: string) => boolean {
  let closes: ((text: string) => boolean) | undefined;
  let isMeant = false;
  return (text) => {
    const bare = text.replace(/^[\s>]*(?:[-*+]\s+)?/, '').trimEnd();
    if (closes) {
      if (closes(bare)) closes = undefined;
      return !isMeant || !closes || bare.startsWith('#');
    }
    isMeant = meansYaml && /^(```|~~~) ?ya?ml$/i.test(bare);
    const fence = /^(?:`{3,}(?!`)(?!.*`)|~{3,})/.exec(bare)?.[0];
    if (fence) closes = (later) => later.startsWith(fence) && /^[`~]+$/.test(later);
    else if (bare.lastIndexOf('<!--') > bare.lastIndexOf('-->')) closes = (later) => later.includes('-->');
    return fence !== undefined || bare.startsWith('<!--') || /^\s+#/.test(text);
  };
}
