import type { Span } from '../text/span';

/** The ways in which site generators have a page show a file. */

/** Both ends count, from 1. A negative number counts from the end, and an absent one is that end of the file. */
export type LineRange = [first?: number, last?: number];

/** The text on a line at which the shown part starts or ends. */
interface Mark {
  text: string;
  isShown: boolean;
}

export interface Include {
  /** Without the prefix that stands for the site's root. */
  file: string;
  /** As written, from the start of its fence. */
  name: Span;
  /** What `file` is relative to. */
  base: 'page' | 'site' | 'mkdocs';
  section?: string;
  from?: Mark;
  to?: Mark;
  lines?: LineRange[];
  /** Its fence holds more than this one file. */
  isMixed?: boolean;
}

/** An include, and what its block says of itself in place of a fence's opening line. */
export interface Directive {
  include: Include;
  language: string;
  info: string;
}

export const MAY_INCLUDE = /-8<-|<<<|\bfile=|\{literalinclude\}/;

const SNIPPETS = /^[ \t]*-+8<-+(?:[ \t]+(["'])(.+)\1[ \t]*$|[ \t]*\n\s*([^\s;].*)((?:\n.*)*?)\n[ \t]*-+8<-+[ \t]*$)/dm;
const SNIPPET_PART = /:(?:([a-z][\w-]*)|([-\d:,]*))$/i;
const IMPORT = /^<<<\s*(@\/?)?([^<#{[]{1,500}?\.\w+)(?:#([\w*-]+))?\s*(?:\{([^{}]*)\})?\s*(?:\[(.*)\])?$/d;
const FILE_ATTRIBUTE = /(?<![\w-])file=(?:"([^"]+)"|'([^']+)'|((?:\\ |[^\s"'}])+))/d;
const LITERAL_INCLUDE = /\{literalinclude\}\s+(\S.*)/d;
const OPTION = /^[ \t>]*:?([\w-]+):[ \t]*(.*)$/gm;
/** Bounds the patterns' backtracking. */
const LONGEST_DIRECTIVE = 4000;

/** `text` is a fence from its first marker to the end of its body, which starts at `bodyAt`. */
export function directiveInFence(text: string, bodyAt: number, language: string, info: string): Directive | undefined {
  if (text.length > LONGEST_DIRECTIVE) return undefined;
  const [opening, body] = [text.slice(0, bodyAt), text.slice(bodyAt)];
  if (opening.includes('{literalinclude}')) return literalInclude(opening, body);
  // Beside a body of its own, `file=` is a title.
  const include = body.trim() === '' ? fileAttribute(opening) : snippet(body, bodyAt);
  return include && { include, language: language || extensionOf(include.file), info };
}

/** VitePress' `<<<`, or MyST's directive between colons, whose options are `below` it. */
export function directiveOnLine(line: string, below: () => string): Directive | undefined {
  if (line.length > LONGEST_DIRECTIVE) return undefined;
  if (/^:{3,} *\{literalinclude\}/.test(line)) return literalInclude(line, below());
  const match = line.startsWith('<<<') ? IMPORT.exec(line) : null;
  if (!match) return undefined;
  const { 1: root, 2: file = '', 3: section, 4: braces = '', 5: title = file.replace(/.*\//, '') } = match;
  // The numbers in the braces only highlight lines.
  const language = /(?:^|\s)([a-z]\w*)/i.exec(braces)?.[1] ?? extensionOf(file);
  const include: Include = { file, name: spanOfGroup(match, 2), base: root ? 'site' : 'page', section };
  return { include, language, info: `${language} [${title}]` };
}

function snippet(body: string, bodyAt: number): Include | undefined {
  const match = SNIPPETS.exec(body);
  if (!match) return undefined;
  const written = (match[2] ?? match[3] ?? '').trim();
  const { 0: part = '', 1: section, 2: ranges } = SNIPPET_PART.exec(written) ?? [];
  const file = written.slice(0, written.length - part.length);
  const start = bodyAt + spanOfGroup(match, match[2] === undefined ? 3 : 2).start;
  const others = body.replace(match[0], match[4] ?? '');
  return {
    file,
    name: { start, end: start + written.length },
    base: 'mkdocs',
    section,
    lines: ranges?.split(',').map((range) => rangeOf(range, ':', false)),
    isMixed: /^[ \t]*(?!#|\/\/|;)\S/m.test(others),
  };
}

function fileAttribute(opening: string): Include | undefined {
  const match = FILE_ATTRIBUTE.exec(opening);
  if (!match) return undefined;
  const group = match.findLastIndex((each) => each !== undefined);
  const [path = '', fragment] = (match[group] ?? '').replaceAll('\\ ', ' ').split('#');
  const file = path.replace(/^(?:<rootDir>|@site)?\//, '');
  const isRange = fragment !== undefined && /^L\d/.test(fragment);
  return {
    file,
    name: spanOfGroup(match, group),
    base: file === path ? 'page' : 'site',
    section: isRange || !fragment ? undefined : fragment,
    lines: isRange ? [rangeOf(fragment.replaceAll('L', ''), '-', true)] : undefined,
  };
}

function literalInclude(opening: string, body: string): Directive | undefined {
  const match = LITERAL_INCLUDE.exec(opening.trimEnd());
  const options = new Map(Array.from(body.matchAll(OPTION), ([, name, value = '']) => [name, unquoted(value.trim())]));
  if (!match?.[1] || options.has('diff')) return undefined;
  const markOf = (shown: string, hidden: string): Mark | undefined => {
    const text = options.get(shown) ?? options.get(hidden);
    return text ? { text, isShown: options.has(shown) } : undefined;
  };
  const file = match[1].replace(/^\//, '');
  const include: Include = {
    file,
    name: spanOfGroup(match, 1),
    base: file === match[1] ? 'page' : 'site',
    from: markOf('start-at', 'start-after'),
    to: markOf('end-at', 'end-before'),
    lines: options
      .get('lines')
      ?.split(',')
      .map((range) => rangeOf(range, '-', true)),
  };
  const language = options.get('language') ?? extensionOf(file);
  const title = options.get('caption') || file;
  return { include, language, info: `${language} [${title}]` };
}

/** A lone number is that line, or else all from it on. */
function rangeOf(text: string, separator: string, isOneLine: boolean): LineRange {
  const ends = text.split(separator).map((end) => Number.parseInt(end, 10) || undefined);
  return [ends[0], ends.length === 1 && isOneLine ? ends[0] : ends[1]];
}

function unquoted(value: string): string {
  return /^(["'])(.*)\1$/.exec(value)?.[2] ?? value;
}

function extensionOf(file: string): string {
  return /\.(\w+)$/.exec(file)?.[1] ?? 'text';
}

function spanOfGroup({ indices }: RegExpExecArray, group: number): Span {
  const [start = 0, end = 0] = indices?.[group] ?? [];
  return { start, end };
}
