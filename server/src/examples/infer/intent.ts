import { notationOf } from '../../notation/notations';
import { sketchesShape } from '../../notation/sketch';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import type { Inference } from './infer';
import { isDisowned } from './verdict/disowned';

/** What other languages write for JSON's own words, which is a slip and no name. */
const FOREIGN_WORD = /^(?:true|false|null|none|nil|undefined|nan)$/i;

/** Whether a block that does not parse holds something else, such as a token, or a directive that includes a file. */
export function isNotJson({ parsed }: JsonSite, { body, closed }: Fence): boolean {
  return closed && !parsed.sound && !parsed.empty && notationOf(parsed.root).resembles?.(body) === false;
}

/** Whether a block that does not parse was never meant to, since it describes a shape. */
export function isSketch({ parsed, document }: JsonSite, { closed }: Fence): boolean {
  return closed && sketchesShape(parsed, document);
}

/** Whether a block stops being JSON at a bare name or a quantifier, as `"exp": UNIX_TIME`, `const a = {` and `"b": 1, ?` do. */
export function isPseudoCode({ parsed, document }: JsonSite, { closed }: Fence): boolean {
  const isName = (text: string): boolean => /^(?:[$a-z_][\w$.(-]*|[?*+])$/i.test(text) && !FOREIGN_WORD.test(text);
  return closed && !parsed.sound && parsed.errors.some((error) => !error.fixes && isName(document.slice(error)));
}

export function isMeantToPass(site: JsonSite, fence: Fence, { errors }: Inference): boolean {
  const fails = errors > 0 || site.parsed.errors.length > 0;
  return !isNotJson(site, fence) && !isSketch(site, fence) && !(fails && isDisowned(site, fence));
}
