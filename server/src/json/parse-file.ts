import { remember } from '../base/remember';
import type { Document } from '../text/document';
import { parseJson, type ParsedJson } from './parse';

const trees = new WeakMap<Document, ParsedJson>();

/** A whole file as strict JSON, parsed once. */
export function parseFile(document: Document): ParsedJson {
  return remember(trees, document, () => {
    const markLength = document.text.startsWith('\ufeff') ? 1 : 0;
    return parseJson(document.text.slice(markLength), markLength);
  });
}
