import type { Remark } from '../../base/finding';
import type { Document } from '../../text/document';
import { insert, replace, type Span, type TextEdit } from '../../text/span';

export interface HttpHeader {
  name: string;
  value: string;
  nameSpan: Span;
  valueSpan: Span;
}

/** The text of a request's target, which need not be written in one piece. An index counts in it, and an offset in the page. */
export interface Target {
  place(indexes: Span): Span;
  /** Undefined for an offset that is not on it. */
  indexAt(offset: number): number | undefined;
  /** The edit, at offsets, with its text written as that place needs. */
  write(edit: TextEdit): TextEdit;
}

/** A request that a shell command makes. */
interface Command {
  start: number;
  target: Target;
  /** Otherwise its options imply the method, whose span is the program's name. */
  isMethodGiven: boolean;
  changeMethod(method: string): TextEdit;
  /** Which may be a file, a form or a variable, and so not be read. */
  sendsBody: boolean;
  /** No file or filter takes the response. */
  printsResponse: boolean;
}

export interface HttpHead {
  /** Absent in a response, and where headers stand with no start line. */
  method?: string;
  /** A response's status code; empty for what a command prints without it. */
  status?: string;
  /** The request's path, or the response's status code; empty with no start line. */
  target: string;
  spans: { method?: Span; target?: Span; status?: Span };
  headers: HttpHeader[];
  /** The offset in the page at which the body starts. */
  end: number;
  /** Where the body starts, within the text given. */
  length: number;
  error?: Remark;
  command?: Command;
}

const METHOD = 'GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS';
const START_LINE = new RegExp(String.raw`^\s*(?:(${METHOD})(?=\s)|HTTP\/\S*)[ \t]*(\S*)`, 'd');
/** Also a status with no version before it, such as `200 OK`. Any word is a method if what follows it has this form. */
const looseStartLine = (afterMethod: string): RegExp =>
  new RegExp(
    String.raw`^[ \t]*(?:(${METHOD}|QUERY|TRACE|CONNECT|[A-Z][A-Z-]+(?=[ \t]+${afterMethod}))[ \t]+|HTTP(?:\/[\d.]+)?[ \t]+|(?=[1-5]\d\d[ \t]+[A-Z]))(\S+)`,
    'd',
  );
const LOOSE_START_LINE = looseStartLine(String.raw`\S+[ \t]+HTTP\/`);
const START_LINE_IN_HTTP = looseStartLine(String.raw`(?:\/|https?:|\S+[ \t]+HTTP\/)`);
/** Outside an `http` fence, `name: value` is more likely a slip for JSON, unless the name is capitalised or hyphenated. */
const LIKE_A_HEADER = /^\s*(?:[A-Z][\w-]*|\w+-[\w-]+):[ \t]/;
const END_OF_HEADERS = /\n[ \t]*(?:\n|$|(?=(\[|\{(?!\{))))/g;
/** An opening bracket, unless it is a placeholder's, as in `{id}`, `{{ host }}` and `[token]`. */
const JSON_OPENING = String.raw`(?:\{\s*(?:["'“]|\w+\s*:|$)|\[\s*(?:[{"\d]|$))`;
const BODY_ON_START_LINE = new RegExp(String.raw`(?<=\S)\s+(?=${JSON_OPENING}|"[^"]*"\s*:)|(?<=[\w/])(?=\{\s*")`);
/** Real headers hold JSON too, such as `Report-To`, but those have names of several words. */
const BODY_UNDER_LABEL = new RegExp(String.raw`^(?:\w+|[\w-]+-body):\s*(?=${JSON_OPENING})`, 'i');
const HEADER = /^:?[\w!#$%&*+.^|~-]+[ \t]*:/;
/** A comment, an elision, a variable, or the rest of a long request line. */
const FILLER = /^(?:\/\/|\.\.\.|…|\{\{|[?&]|HTTP\/[\d.]+$)/;
const JSON_MEMBER = /^["'“][^"'”]*["'”]\s*:/;

/** Reads the request or status line and the headers that a fence's text may start with. */
export function readHttpHead(text: string, offset: number, document: Document): HttpHead | undefined {
  const start = START_LINE.exec(text);
  return start ? readHead(text, offset, document, start) : undefined;
}

/** `isHttp` says that the fence is marked as HTTP. */
export function startLineOf(isHttp: boolean): RegExp {
  return isHttp ? START_LINE_IN_HTTP : LOOSE_START_LINE;
}

/** Also reads headers with no start line, and a body straight under a start line. */
export function readLooseHead(text: string, offset: number, document: Document, isHttp: boolean): HttpHead | undefined {
  const start = startLineOf(isHttp).exec(text) ?? undefined;
  if (!start && !(isHttp ? HEADER.test(text.trimStart()) : LIKE_A_HEADER.test(text))) return undefined;
  const head = readHead(text, offset, document, start);
  if (!start && !isHttp && text.slice(head.length).trim() === '') return undefined;
  return head.headers.length === 0 && head.error?.start === head.end ? { ...head, error: undefined } : head;
}

export function targetOf({ command, spans }: HttpHead): Target {
  const origin = spans.target?.start ?? 0;
  return (
    command?.target ?? {
      place: ({ start, end }) => ({ start: origin + start, end: origin + end }),
      indexAt: (offset) => (offset < origin ? undefined : offset - origin),
      write: (edit) => edit,
    }
  );
}

export function headerOf({ headers }: HttpHead, name: string): HttpHeader | undefined {
  return headers.find((header) => header.name.toLowerCase() === name.toLowerCase());
}

function readHead(text: string, offset: number, document: Document, start?: RegExpExecArray): HttpHead {
  END_OF_HEADERS.lastIndex = start?.[0].length ?? text.search(/\S/);
  const gap = END_OF_HEADERS.exec(text);
  const length = gap ? gap.index + gap[0].length : text.length;
  const lines = linesOf(text.slice(0, length), offset);
  const error =
    strayText(lines, text.slice(length).trim() !== '', document) ??
    (gap?.[1] ? missingGap(offset + gap.index + 1, offset + length, document) : undefined);
  const [, method, target = ''] = start ?? [];
  const [, methodSpan, targetSpan] = Array.from(
    start?.indices ?? [],
    (range?: [number, number]) => range && { start: offset + range[0], end: offset + range[1] },
  );
  return {
    method,
    status: start && !method ? target : undefined,
    target,
    spans: method ? { method: methodSpan, target: targetSpan } : { status: targetSpan },
    headers: lines.slice(start ? 1 : 0).flatMap(headerOn),
    end: offset + length,
    length,
    error,
  };
}

function headerOn({ start, end, text }: Line): HttpHeader[] {
  const label = HEADER.exec(text)?.[0];
  if (!label) return [];
  const [name, value] = [label.slice(0, -1).trimEnd(), text.slice(label.length).trimStart()];
  return [
    { name, value, nameSpan: { start, end: start + name.length }, valueSpan: { start: end - value.length, end } },
  ];
}

interface Line {
  start: number;
  end: number;
  indent: number;
  text: string;
}

function linesOf(head: string, offset: number): Line[] {
  return Array.from(head.matchAll(/^([ \t]*)(\S.*)/gm), ({ 1: margin = '', 2: rest = '', index }) => {
    const [start, text] = [offset + index + margin.length, rest.trimEnd()];
    return { start, end: start + text.length, indent: margin.length, text };
  });
}

/** The first text that would otherwise pass for part of the head, and so never be read. */
function strayText(lines: Line[], hasBody: boolean, document: Document): Remark | undefined {
  for (const [i, line] of lines.entries()) {
    const { start, end, indent, text } = line;
    const lead = i === 0 ? BODY_ON_START_LINE.exec(text) : hasBody ? null : BODY_UNDER_LABEL.exec(text);
    if (lead) {
      const isLast = !hasBody && !HEADER.test(lines[i + 1]?.text ?? '');
      return misplacedBody(line, lead, isLast, document);
    }
    const isFolded = indent > (lines[0]?.indent ?? 0) && !JSON_MEMBER.test(text);
    if (i > 0 && !isFolded && !HEADER.test(text) && !FILLER.test(text))
      return { start, end, message: 'this is not an HTTP header (Name: value); a body goes after a blank line' };
  }
  return undefined;
}

function misplacedBody(line: Line, lead: RegExpExecArray, isLast: boolean, document: Document): Remark {
  const before = { start: line.start + lead.index, end: line.start + lead.index + lead[0].length };
  const { eol } = document;
  const prefix = document.prefixAt(line.start);
  const edit =
    lead.index > 0
      ? replace(before, eol + prefix.trimEnd() + eol + prefix)
      : replace({ start: document.lineAt(line.start).start, end: before.end }, prefix.trimEnd() + eol + prefix);
  return {
    start: before.end,
    end: line.end,
    message: 'a body is not read here; it goes after the HTTP headers and a blank line',
    fixes: isLast ? [{ title: 'Move the body below a blank line', edits: [edit], preferred: true }] : [],
  };
}

function missingGap(lineStart: number, body: number, document: Document): Remark {
  const blankLine = insert(lineStart, document.prefixAt(body).trimEnd() + document.eol);
  const fixes = [{ title: 'Add the blank line', edits: [blankLine], certain: true }];
  return { start: body, end: body + 1, message: 'a blank line must come between the HTTP headers and the body', fixes };
}
