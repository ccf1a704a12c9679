import type { Document } from '../../text/document';
import { headerOf, readLooseHead, startLineOf, type HttpHead } from './head';

/** One request or response in a fence, or text that has no head. */
export interface HttpMessage {
  start: number;
  head?: HttpHead;
  /** With all that is not JSON blanked, so that `bodyStart + i` is an offset in the page. */
  body: string;
  bodyStart: number;
}

const [START_LINES, START_LINES_IN_HTTP] = [new RegExp(startLineOf(false), 'gm'), new RegExp(startLineOf(true), 'gm')];
/** What authors put between messages: a comment, a rule, or a label such as `Response:`. */
const CAPTION = /^\s*(?:$|#|\/\/(?!\s*(?:\.\.\.|…))|[-=]{3,}|\w[\w ()]*:\s*$)/;
/** Comments, or dots for a start line that is left out. */
const PREAMBLE = /^(?:[ \t]*(?:#.*|\.\.\.[ \t]*)\n)+(?=[ \t]*\S)/;
const STREAM_START = /^\s*(?:data|event|id|retry|):/;
const STREAM_DATA = /^[ \t]*data:/m;
const STREAM_FRAMING = /^[ \t]*(?:data:[ \t]*\[DONE\][ \t]*$|data:|(?:event|id|retry|):.*)/gm;

/** `isHttp` says that the fence is marked as HTTP, so that it may start with any header. */
export function splitMessages(written: string, offset: number, document: Document, isHttp: boolean): HttpMessage[] {
  const text = isHttp ? written.replace(PREAMBLE, (lines) => lines.replace(/./g, ' ')) : written;
  const starts = Array.from(text.matchAll(isHttp ? START_LINES_IN_HTTP : START_LINES), ({ index }) => index);
  const bounds = [0, ...starts];
  return bounds.flatMap((from, i) => {
    const whole = text.slice(from, bounds[i + 1]);
    const own = i < starts.length ? withoutLastCaption(whole) : whole;
    return i === 0 && starts.length > 0 && own === '' ? [] : [readMessage(own, offset + from, document, isHttp)];
  });
}

function withoutLastCaption(text: string): string {
  const lines = text.split('\n');
  const kept = lines.slice(0, lines.findLastIndex((line) => !CAPTION.test(line)) + 1);
  return kept
    .map((line) => `${line}\n`)
    .join('')
    .slice(0, text.length);
}

function readMessage(text: string, start: number, document: Document, isHttp: boolean): HttpMessage {
  const head = isEventStream(text) ? undefined : readLooseHead(text, start, document, isHttp);
  const written = text.slice(head?.length);
  const type = (head && headerOf(head, 'content-type')?.value) ?? 'json';
  const isOtherMedia = !/json|event-stream/i.test(type) && !/^\s*[{["]/.test(written);
  const body = isEventStream(written)
    ? written.replace(STREAM_FRAMING, (framing) => ' '.repeat(framing.length))
    : isOtherMedia
      ? ''
      : written;
  return { start, head, body, bodyStart: start + (head?.length ?? 0) };
}

function isEventStream(text: string): boolean {
  return STREAM_START.test(text) && STREAM_DATA.test(text);
}
