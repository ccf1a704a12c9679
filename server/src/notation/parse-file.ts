import { LIMITS } from '../base/limits';
import { remember } from '../base/remember';
import type { Document } from '../text/document';
import { JSON_NOTATION } from './json';
import { parseJson, type ParsedJson } from './json/parse';
import { notationOfFile } from './notations';
import { valueOf, type JsonValue } from './value';

const trees = new WeakMap<Document, ParsedJson>();

/** A whole file, in the notation that its name says, or else as JSON. It is parsed once. */
export function parseFile(document: Document): ParsedJson {
  const { read = parseJson } = notationOfFile(document.path)?.files ?? {};
  return remember(trees, document, () => read(document.text.slice(markLength(document)), markLength(document)));
}

/** The plain value of a file, if it has no mistake. */
export function valueOfFile(document: Document): JsonValue | undefined {
  const { files } = notationOfFile(document.path) ?? JSON_NOTATION;
  const isLarge = document.text.length >= LIMITS.wholeTreeCharacters;
  const quick =
    isLarge || trees.has(document) ? undefined : files?.readValue?.(document.text.slice(markLength(document)));
  if (quick !== undefined) return quick;
  const { root, errors, limit, empty, value } = parseFile(document);
  return errors.length > 0 || limit || empty ? undefined : (value ?? valueOf(root));
}

/** Whether to point into the file costs nothing more. */
export function hasWholeTree(document: Document): boolean {
  return trees.has(document) && document.text.length < LIMITS.wholeTreeCharacters;
}

function markLength({ text }: Document): number {
  return text.startsWith('\ufeff') ? 1 : 0;
}
