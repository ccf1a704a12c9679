import type { Step } from '../../notation/tree';
import { own, type JsonValue } from '../../notation/value';
import type { Schema } from './schema';

const IDENTIFIERS = ['$id', 'id', '$anchor', '$dynamicAnchor'];
const HOLDS_DATA = /^(examples?|const|enum|x-examples?)$/;
const HOLDS_NAMES = /^(properties|schemas|definitions|\$defs)$/;

/** The objects inside a part of an API document that give themselves a name, short of those that are data. */
export function identifiedWithin(root: Schema): Schema[] {
  const found: Schema[] = [];
  const path: Step[] = [];
  const keywords = IDENTIFIERS.filter((keyword) => keyword !== 'id' || root.dialect.draft === 4);
  const visit = (value: JsonValue): void => {
    if (typeof value !== 'object' || value === null) return;
    if (path.length > 0 && keywords.some((keyword) => typeof own(value, keyword) === 'string'))
      found.push(path.reduce((parent, step) => parent.child(step) ?? parent, root));
    const holdsNames = HOLDS_NAMES.test(String(path.at(-1)));
    for (const [key, inner] of Object.entries(value)) {
      if (!holdsNames && HOLDS_DATA.test(key)) continue;
      path.push(Array.isArray(value) ? Number(key) : key);
      visit(inner);
      path.pop();
    }
  };
  visit(root.raw);
  return found;
}
