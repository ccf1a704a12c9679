import { nearMiss } from '../text/near-miss';
import type { NearAnnotation } from './page';

const ANNOTATION_NAMES = ['ucp:example'];

const ANNOTATION = new RegExp(String.raw`^<!--\s*(?:${ANNOTATION_NAMES.join('|')})(?=\s|-->|$)(?:.*?-->|.*)`);
/** Any comment of a name and attributes. A word processor turns its hyphens into dashes. */
const NAMED_COMMENT =
  /<!?[-–—]{1,4}\s*([^\s=<>][^=<>]{0,40}?)\s+((?:\w+ ?=|skip\b)(?:(?!<!|```|~~~|\n\s*\n)[^]){0,500}?)\s*[-–—]{1,4}>/y;

/** The annotation that a line starts with, which may still be half typed. */
export function annotationIn(line: string): string | undefined {
  return ANNOTATION.exec(line)?.[0];
}

/** The comment at `start`, if it has attributes and a name that is, or is a slip for, an annotation's. */
export function nearAnnotationAt(text: string, start: number): Omit<NearAnnotation, 'lead'> | undefined {
  NAMED_COMMENT.lastIndex = start;
  const [whole, written = '', attributes = ''] = NAMED_COMMENT.exec(text) ?? [];
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
  const name = ANNOTATION_NAMES.find(
    (known) => letters(known) === letters(written) || nearMiss(letters(written), [letters(known)]),
  );
  if (!whole || !name) return undefined;
  return { start, end: start + whole.length, meant: `<!-- ${name} ${attributes.replace(/\s*\n\s*/g, ' ')} -->` };
}
