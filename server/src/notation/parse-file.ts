import { isYamlFile } from '../base/paths';
import { remember } from '../base/remember';
import type { Document } from '../text/document';
import { parseJson, type ParsedJson } from './json/parse';
import { parseYaml } from './yaml/parse';

const trees = new WeakMap<Document, ParsedJson>();

/** A whole file as YAML if its name says so, or else as strict JSON. It is parsed once. */
export function parseFile(document: Document): ParsedJson {
  return remember(trees, document, () => {
    const markLength = document.text.startsWith('\ufeff') ? 1 : 0;
    const parse = isYamlFile(document.path) ? parseYaml : parseJson;
    return parse(document.text.slice(markLength), markLength);
  });
}
