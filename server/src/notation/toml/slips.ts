import type { Remark } from '../../base/finding';
import { applyEdits, insert, replace, type Span, type TextEdit } from '../../text/span';
import { parseStatement, type Failure, type Syntax } from './library';
import { KEY, type Statement } from './statements';
import { writeText } from './write';

const MOST_SLIPS_WITHIN = 8;
const LONGEST_VALUE_STUDIED = 1000;
const PAIR = new RegExp(`^(${KEY})([=:])[ \\t]*`);

/** The library's reasons, in an author's terms. */
const REASONS: [RegExp, string][] = [
  [/^Unterminated string/, 'this string is not closed'],
  [/^Unterminated table-key/, 'this header is not closed, or its name needs quotes'],
  [/^Expected equal/, 'an equals sign is missing after this key, or the key needs quotes'],
  [/^Expected comma/, 'a comma is missing before this'],
  [/^Must be a newline/, 'nothing may follow a value or a header on its line'],
  [/must be on the same line/, 'a value must start on the line of its key'],
  [/^Defining a key/, 'this key appears twice in its table'],
  [/escape sequence/, "this string has an unknown escape; write a backslash as \\\\, or use 'single quotes'"],
];

export interface Reading {
  /** Absent if not even a key could be read. */
  syntax?: Syntax;
  /** Stands for the pair's value, which could not be read. */
  unreadValue?: Span;
  /** Lines within the value that could not be read. */
  unreadLines: Span[];
  errors: Remark[];
}

/** Reads as much of a statement as its slips allow. Offsets count from its start. */
export function readStatement({ masked, start, unclosed }: Statement): Reading {
  const reading: Reading = { unreadLines: [], errors: [] };
  let text = masked;
  for (let slips = 0; unclosed === undefined && slips < MOST_SLIPS_WITHIN; slips++) {
    const result = parseStatement(text);
    if ('type' in result) return { ...reading, syntax: result };
    const { error, mask } = slipAt(text, result);
    reading.errors.push(error);
    if (!mask) break;
    if (mask.text !== ',') reading.unreadLines.push(mask);
    text = applyEdits(text, [mask]);
  }
  const [head = '', key] = PAIR.exec(masked) ?? [];
  const value = { start: head.length, end: masked.length };
  const stub = key === undefined ? undefined : parseStatement(`${key}=0`);
  const error =
    unclosed === undefined
      ? (pairSlip(masked, value) ?? reading.errors[0])
      : (openString(masked) ?? {
          start: unclosed - start,
          end: unclosed - start + 1,
          message: 'this bracket is not closed',
        });
  const syntax = stub && 'type' in stub ? stub : undefined;
  return { syntax, unreadValue: value, unreadLines: [], errors: error ? [error] : [] };
}

/** However often it recurs, it is one slip with one fix. */
export function oddSpaceSlip(spaces: Span[]): Remark[] {
  const fixes = [{ title: 'Use plain spaces', edits: spaces.map((space) => replace(space, ' ')), certain: true }];
  const message = 'a non-breaking or invisible space is not TOML; use a plain space';
  return spaces.slice(0, 1).map((space) => ({ ...space, message, fixes }));
}

/** An open string takes in the brackets after it. */
function openString(text: string): Remark | undefined {
  const result = parseStatement(text);
  const error = 'type' in result ? undefined : slipAt(text, result).error;
  return error && /^["']/.test(text.slice(error.start)) && !isValue(text.slice(error.start, error.end))
    ? error
    : undefined;
}

function isValue(text: string): boolean {
  return 'type' in parseStatement(`a=${text}`);
}

/** What people who are used to YAML or INI write. */
function pairSlip(text: string, value: Span): Remark | undefined {
  const [, key = '', sign] = PAIR.exec(text) ?? [];
  const written = text.slice(value.start);
  if (sign === ':') {
    const colon = { start: key.length, end: key.length + 1 };
    const fixes = [{ title: 'Use =', edits: [replace(colon, /\s$/.test(key) ? '=' : ' =')] }];
    return { ...colon, message: 'TOML puts = between a key and its value', fixes };
  }
  if (sign === undefined || written.length > LONGEST_VALUE_STUDIED || /^["'[{]|[\r\n]/.test(written)) return undefined;
  if (written === '') return { start: 0, end: key.trimEnd().length, message: 'this key has no value' };
  if (/^(?:null|none|nil)$/i.test(written)) return { ...value, message: 'TOML has no null; leave the key out' };
  const meant = /^(?:true|false)$/i.test(written) ? written.toLowerCase() : undefined;
  if (meant)
    return {
      ...value,
      message: `TOML writes ${meant} in lower case`,
      fixes: [{ title: `Change to ${meant}`, edits: [replace(value, meant)] }],
    };
  if (/^[“‘].*[”’"']$/.test(written)) {
    const fixes = [{ title: 'Use straight quotes', edits: [replace(value, writeText(written.slice(1, -1)))] }];
    return { ...value, message: 'smart quotes are not TOML; use straight quotes (")', fixes };
  }
  if (isValue(written.replace(/\s*[,;]$|\s+(?:\/\/|;).*/, ''))) return undefined;
  const fixes = [{ title: 'Put the value in quotes', edits: [replace(value, writeText(written))] }];
  return { ...value, message: 'this is not a TOML value; text needs quotes', fixes };
}

/** The error, and the mask that lets reading go on, if the slip is within a value of several entries. */
function slipAt(text: string, { position, reason }: Failure): { error: Remark; mask?: TextEdit } {
  const lineStart = position - (/[^\r\n]*$/.exec(text.slice(Math.max(0, position - 1000), position))?.[0].length ?? 0);
  const line = { start: lineStart, end: position + text.slice(position).search(/[\r\n]|$/) };
  const span = tokenAt(text, line, position);
  const [, message = `this is not valid TOML: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`] =
    REASONS.find(([pattern]) => pattern.test(reason)) ?? [];
  if (/^(?:\/\/|;.)/.test(text.slice(span.start, line.end)))
    return { error: { ...span, message: 'in TOML, a comment starts with #' } };
  const previousEnd = text.slice(0, position).trimEnd().length;
  if (reason.startsWith('Expected comma') && previousEnd < position && /["'[{\w+-]/.test(text.charAt(position))) {
    const fixes = [{ title: 'Add the comma', edits: [insert(previousEnd, ',')] }];
    return { error: { ...span, message, fixes }, mask: { start: previousEnd, end: previousEnd + 1, text: ',' } };
  }
  const isWithin = line.start > 0 && line.end < text.length && text.slice(line.start, line.end).trim() !== '';
  return { error: { ...span, message }, mask: isWithin ? replace(line, ' '.repeat(line.end - line.start)) : undefined };
}

/** The string or word at a position, or else the last one on its line. */
function tokenAt(text: string, line: Span, position: number): Span {
  const tokens = text
    .slice(line.start, line.end)
    .matchAll(/"""(?:(?!""").)*$|'''(?:(?!''').)*$|"(?:[^"\\]|\\.)*"?|'[^']*'?|[^\s"',=[\]{}]+|\S/g);
  let span = { start: Math.max(0, position - 1), end: position };
  for (const { 0: token, index } of tokens) {
    span = { start: line.start + index, end: line.start + index + token.length };
    if (span.end > position) break;
  }
  return span;
}
