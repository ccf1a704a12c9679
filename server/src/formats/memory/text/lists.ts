import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';
import type { Line } from './outline';

/** A label whose value lists projects, as `wordsOf` gives it. */
export const PROJECT_LIST =
  /^((registered|known|active|managed|current|member|workspace) )?(((project|site|repo|repository) )?roots|(project|site) (paths|folders)|projects|sites|repos|repositories|members|workspaces)$/;

const ITEM =
  /(`[^`]+`|"[^"]+"|'[^']+'|\[[^[\]]*\]\([^()]*\)|[^\s,;`"'[\]()]+(?: [\w./-]+(?=,))?)(?: \([^()]*\))?(?:[,;] *(?:and )?| and |(?: *\])?\.? *(?:#.*)?$)/gy;

/** The items with which a line's value opens, as in `[a, b]` or "`a/` (the shop) and `b/`". */
export function listItemsOf(document: Document, { valueStart, end }: Line): Span[] {
  const value = document.text.slice(valueStart, end);
  const bracket = /^\[(?![^[\]]*\]\() */.exec(value)?.[0].length ?? 0;
  return [...value.slice(bracket).matchAll(ITEM)].map(({ 1: item = '', index }) => {
    const start = valueStart + bracket + index;
    return { start, end: start + item.length };
  });
}
