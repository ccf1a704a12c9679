import type { Remark } from '../base/finding';
import type { Document } from '../text/document';
import { insert } from '../text/span';

export interface HttpHead {
  /** Absent in a response. */
  method?: string;
  /** The request's path, or the response's status code. */
  target: string;
  /** Where the body starts, within the text given. */
  length: number;
  error?: Remark;
}

const START_LINE = /^\s*(?:(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)(?=\s)|HTTP\/\S*)[ \t]*(\S*)/;
const END_OF_HEADERS = /\n[ \t]*(?:\n|$|(?=(\[|\{(?!\{))))/g;

/** Reads the request or status line and the headers that a fence's text may start with. */
export function readHttpHead(text: string, offset: number, document: Document): HttpHead | undefined {
  const start = START_LINE.exec(text);
  if (!start) return undefined;
  END_OF_HEADERS.lastIndex = start[0].length;
  const gap = END_OF_HEADERS.exec(text);
  const head = { method: start[1], target: start[2] ?? '', length: gap ? gap.index + gap[0].length : text.length };
  if (!gap?.[1]) return head;
  const body = offset + head.length;
  const blankLine = insert(offset + gap.index + 1, document.prefixAt(body).trimEnd() + document.eol);
  const fixes = [{ title: 'Add the blank line', edits: [blankLine], certain: true }];
  const message = 'a blank line must come between the HTTP headers and the body';
  return { ...head, error: { start: body, end: body + 1, message, fixes } };
}
