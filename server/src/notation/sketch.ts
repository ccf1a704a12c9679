import type { Document } from '../text/document';
import type { ParsedJson } from './json/parse';
import { notationOf } from './notations';

/** Whether text that does not parse was never meant to: a line where it fails describes a shape. */
export function sketchesShape({ root, errors }: ParsedJson, document: Document): boolean {
  const { sketchMark } = notationOf(root);
  const withoutText = (line: string): string =>
    line.replace(/"(?:[^"\\]|\\.)*"|\/\/.*/g, (text) => (text.startsWith('"') ? '""' : ''));
  return errors.some(({ start }) =>
    sketchMark?.test(withoutText(document.slice(document.lineAt(start)).slice(0, 1000))),
  );
}
