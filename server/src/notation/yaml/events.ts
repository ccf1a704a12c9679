import type { Event, YAMLException } from 'js-yaml';
import type { Remark } from '../../base/finding';
import { LimitError, LIMITS } from '../../base/limits';
import type { Span } from '../../text/span';
import { jsYaml } from './library';
import { quoteFix, valueOnLine, whyQuotes } from './quoting';

/** Bounds the characters that are read again in search of a tree, and so the time that broken text can take. */
const MOST_REREAD = 1_000_000;
const MOST_LINES_SUSPECTED = 12;
const MOST_LINES_DROPPED = 8;

const LONGEST_LINE_STUDIED = 1000;

const CLOSER_LINE = /^[ \t]*[\]}]/;
const LONE_KEY = /^[\w$@.-]*\w(?::\S+)?$/;
const COMMENT = /"(?:[^"\\]|\\.)*"|'[^']*'|(?<!\S)#.*/g;

export const TOO_DEEP = `YAML nested over ${LIMITS.jsonDepth} levels deep is not checked`;

export interface Reading {
  events: Event[];
  /** The text that the events describe: as given, but for lines that were blanked or joined. */
  text: string;
  error?: Remark;
  /** Values that lack their quotes, which are masked, and no cause to doubt the rest. */
  unquoted: Remark[];
}

interface Failure {
  position: number;
  reason: string;
}

/** js-yaml stops at the first mistake, so lines are blanked until the rest can be read. Throws a `LimitError`. */
export function readEvents(given: string, source: string, streamLength: number): Reading {
  let text = given;
  let result = attempt(text);
  if (!Array.isArray(result) && result.reason === 'deficient indentation') result = attempt((text = joinClosers(text)));
  let error: Remark | undefined;
  let attempts = MOST_REREAD / streamLength;
  const unquoted: Remark[] = [];
  while (!Array.isArray(result) && (attempts-- > 0 || unquoted.length === 0)) {
    const value = valueOnLine(text, result.position);
    const message = value && whyQuotes(text.slice(value.start, value.end));
    if (!value || !message) break;
    const masked = blank(text, value, '_');
    const next = attempt(masked);
    if (!Array.isArray(next) && next.position <= value.end) break;
    unquoted.push({ ...value, message, fixes: [quoteFix(value, source.slice(value.start, value.end))] });
    [text, result] = [masked, next];
  }
  for (let dropped = 0; !Array.isArray(result); dropped++) {
    const failure: Failure = result;
    const suspects = suspectsOf(given, text, failure);
    let best: { line: Span; result: Event[] | Failure } | undefined;
    for (const line of dropped < MOST_LINES_DROPPED ? suspects : []) {
      if (attempts-- <= 0) break;
      const without = attempt(blank(text, line));
      // Reading on to the very end only to fail there is what an unclosed quote or bracket does.
      const getsOn = Array.isArray(without) || (without.position > failure.position && without.position < text.length);
      if (getsOn && (!best || Array.isArray(without))) best = { line, result: without };
      if (Array.isArray(without)) break;
    }
    const line = best?.line ?? suspects[0] ?? { start: 0, end: Math.min(1, text.length) };
    error ??= { ...line, message: messageFor(given, line, failure) };
    if (dropped >= MOST_LINES_DROPPED || attempts < 0) return { events: [], text, error, unquoted };
    text = blank(text, line);
    result = best?.result ?? attempt(text);
  }
  return { events: result, text, error, unquoted };
}

function attempt(text: string): Event[] | Failure {
  try {
    return jsYaml().parseEvents(text, { maxDepth: LIMITS.jsonDepth + 3 });
  } catch (error) {
    if (!(error instanceof jsYaml().YAMLException)) throw error;
    const { reason, mark }: YAMLException = error;
    if (reason.includes('maxDepth')) throw new LimitError(TOO_DEEP);
    return { reason, position: mark?.position ?? 0 };
  }
}

/** A closing bracket level with its key is wrong by the letter, but is common, and other readers take it. */
function joinClosers(text: string): string {
  const parts = text.split(/(\r\n?|\n)/);
  let isJoining = false;
  for (let i = parts.length - 1; i >= 0; i -= 2) {
    let line = parts[i] ?? '';
    if (isJoining && line.length <= LONGEST_LINE_STUDIED) {
      line = line.replace(COMMENT, (part) => (part.startsWith('#') ? ' '.repeat(part.length) : part));
      parts[i] = line;
      parts[i + 1] = ' '.repeat(parts[i + 1]?.length ?? 0);
    }
    isJoining = CLOSER_LINE.test(line) || (isJoining && line.trim() === '');
  }
  return parts.join('');
}

/** The lines with content, back from the failure. */
function suspectsOf(given: string, text: string, { position }: Failure): Span[] {
  const lines: Span[] = [];
  let end = position + given.slice(position).search(/[\r\n]|$/);
  while (end > 0 && lines.length < MOST_LINES_SUSPECTED) {
    let start = end;
    while (start > 0 && !'\r\n'.includes(given.charAt(start - 1))) start--;
    const line = text.slice(start, end);
    if (/^\s*[^\s#]/.test(line))
      lines.push({ start: end - line.trimStart().length, end: start + line.trimEnd().length });
    end = start - 1;
  }
  // A key with no colon is noticed only on the line after it.
  const [failed, before] = lines;
  const isKey = before && LONE_KEY.test(text.slice(before.start, before.end));
  return failed && isKey ? [before, failed, ...lines.slice(2)] : lines;
}

function blank(text: string, { start, end }: Span, filler = ' '): string {
  return text.slice(0, start) + filler.repeat(end - start) + text.slice(end);
}

function messageFor(text: string, { start, end }: Span, { reason }: Failure): string {
  const written = text.slice(start, Math.min(end, start + LONGEST_LINE_STUDIED));
  const line = written.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|\s#.*/g, '_');
  const count = (pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  if (reason.startsWith('tab ') || text[start - 1] === '\t') return 'YAML is indented with spaces, not tabs';
  if (/(?:^|[:,[{-]\s*)["']/.test(line)) return 'this string is not closed';
  if (count(/[[{]/g) > count(/[\]}]/g) && /deficient|end of the stream/.test(reason))
    return 'a bracket on this line is not closed, or what it holds is not indented';
  if (line === '…') return 'the single ellipsis character (…) does not elide; use three dots';
  if (reason === 'deficient indentation') return 'what brackets or quotes hold must be indented further than its key';
  if (LONE_KEY.test(line) || (/multiline key|expected ':'/.test(reason) && !/:(?:\s|$)|^-\s/.test(line)))
    return 'a colon and a space are missing after this key';
  if (/escape|hexadecimal/.test(reason))
    return 'in double quotes a backslash starts an escape; write it as \\\\, or use single quotes';
  if (/indentation|document separator/.test(reason))
    return 'this line does not line up with the fields or items around it';
  return `this is not valid YAML: ${reason}`;
}
