import type { Document } from '../text/document';

/** A fence's body has a space for the carriage return of a CRLF, which would count in a text of several lines. */
export function withLineEndings(body: string, bodyStart: number, { text }: Document): string {
  return body.replace(/ (?=\n)/g, (space, at: number) => (text[bodyStart + at] === '\r' ? '\r' : space));
}
