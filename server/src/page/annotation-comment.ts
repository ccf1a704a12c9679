import { nearMiss } from '../text/near-miss';
import type { NearAnnotation } from './page';

/** Reads the looser dialect. The other name is exactly UCP's contract. */
export const OWN_NAME = 'specimen:example';
export const ANNOTATION_NAMES = ['ucp:example', OWN_NAME];

export type CommentMarks = Record<'open' | 'close', string>;

export const HTML_MARKS: CommentMarks = { open: '<!--', close: '-->' };
export const MDX_MARKS: CommentMarks = { open: '{/*', close: '*/}' };

const NAME = `(?:${ANNOTATION_NAMES.join('|')})`;
const MDX_OPEN = String.raw`\{\s*/\*`;
const MDX_CLOSE = String.raw`\*/\s*\}`;
const ANNOTATION = new RegExp(
  String.raw`^<!--\s*${NAME}(?=\s|-->|$)(?:.*?-->|.*)|^${MDX_OPEN}\s*${NAME}(?=\s|\*/|$)(?:.*?${MDX_CLOSE}|.*)`,
);
const ANY_NAME = new RegExp(NAME);
const IGNORE = new RegExp(String.raw`(?:<!--|${MDX_OPEN})\s*specimen:ignore\s([^>}]*?)(?:-->|${MDX_CLOSE})`);
/**
 * Any comment of a name and attributes. A word processor turns its hyphens into dashes, and a formatter that takes MDX
 * for Markdown turns its stars into underscores, or escapes them.
 */
const NAMED_COMMENT =
  /(?:<!?[-–—]{1,4}|\{?\s*\/\\?[*_]{1,2})\s*([^\s=<>][^=<>]{0,40}?)\s+((?:\w+ ?=|(?:skip|partial|invalid)\b)(?:(?!<!|```|~~~|\n\s*\n)[^]){0,500}?)\s*(?:[-–—]{1,4}>|\\?[*_]{1,2}\/(?:\s*\}|(?=[ \t]*$)))/my;

/** The annotation that a line starts with, which may still be half typed. */
export function annotationIn(line: string): string | undefined {
  return ANNOTATION.exec(line)?.[0];
}

export function mayHoldAnnotation(text: string): boolean {
  return ANY_NAME.test(text);
}

export interface CommentForm {
  name: string;
  marks: CommentMarks;
  /** Where the attributes lie in the comment's text. */
  from: number;
  to: number;
  closed: boolean;
}

export function formOf({ text }: { text: string }): CommentForm {
  const { 0: name = '', index = 0 } = ANY_NAME.exec(text) ?? {};
  const marks = text.startsWith('{') ? MDX_MARKS : HTML_MARKS;
  const close = text.search(marks === MDX_MARKS ? /\*\/\s*\}$/ : /-->$/);
  return { name, marks, from: index + name.length, to: close < 0 ? text.length : close, closed: close >= 0 };
}

export function isLoose(comment: { text: string } | undefined): boolean {
  return comment !== undefined && ANY_NAME.exec(comment.text)?.[0] === OWN_NAME;
}

/** A name from a schema cannot end the comment, and so put markup or MDX code into the page. */
export function commentText({ name, marks }: Pick<CommentForm, 'name' | 'marks'>, attributes: string): string {
  const closer = marks === MDX_MARKS ? /(?<=\*)(?=\/)/g : /(?<=--!?)(?=>)/g;
  return `${marks.open} ${name} ${attributes.replace(/[\r\n]/g, ' ').replace(closer, '\\')} ${marks.close}`;
}

/** The rule codes that a `specimen:ignore` comment on the line names. */
export function ignoredIn(line: string): string[] | undefined {
  return IGNORE.exec(line)?.[1]?.match(/[^\s,]+/g) ?? undefined;
}

/** The comment at `start`, if it has attributes and a name that is, or is a near miss for, an annotation's. */
export function nearAnnotationAt(text: string, start: number): Omit<NearAnnotation, 'lead'> | undefined {
  NAMED_COMMENT.lastIndex = start;
  const [whole, written = '', attributes = ''] = NAMED_COMMENT.exec(text) ?? [];
  if (!whole) return undefined;
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
  const name = ANNOTATION_NAMES.find(
    (known) => letters(known) === letters(written) || nearMiss(letters(written), [letters(known)]),
  );
  if (!name) return undefined;
  const marks = whole.startsWith('<') ? HTML_MARKS : MDX_MARKS;
  return { start, end: start + whole.length, meant: { name, marks, attributes: attributes.replace(/\s*\n\s*/g, ' ') } };
}
