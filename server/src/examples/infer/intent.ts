import { notationOf } from '../../notation/notations';
import { sketchesShape } from '../../notation/sketch';
import { isJson } from '../../page/fence-line';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import type { Inference } from './infer';
import { isDisowned } from './verdict/disowned';

const VARIABLE = /^(?:\$\w+|[A-Z]|[A-Z\d]+(?:_[A-Z\d]+)+|[?*+])$/;
const WORD = /^[a-z_][\w$.(-]*$/i;
/** What other languages write for JSON's own words, which is a slip and no name. */
const FOREIGN_WORD = /^(?:true|false|null|none|nil|undefined|nan)$/i;

/** Whether a block that does not parse holds something else, such as a token, or a directive that includes a file. */
export function isNotJson({ parsed }: JsonSite, { body, closed }: Fence): boolean {
  return closed && parsed.errors.length > 0 && !parsed.empty && notationOf(parsed.root).resembles?.(body) === false;
}

/** Whether a block that does not parse was never meant to, since it describes a shape. */
export function isSketch({ parsed, document }: JsonSite, { closed }: Fence): boolean {
  return closed && sketchesShape(parsed, document);
}

/**
 * Whether a block stops being JSON at a variable or a quantifier, as `"exp": UNIX_TIME` and `"b": 1, ?` do.
 * Any other bare word lacks its quotes, unless no schema knows the block: `const order = {`.
 */
export function isPseudoCode(
  { parsed, document }: JsonSite,
  { closed, language }: Fence,
  isRecognised: boolean,
): boolean {
  const isCode = (text: string): boolean =>
    !FOREIGN_WORD.test(text) && (VARIABLE.test(text) || (!isRecognised && WORD.test(text)));
  const isUnread = closed && !parsed.sound && (language === '' || isJson(language));
  return isUnread && parsed.errors.some((error) => !error.fixes && isCode(document.slice(error)));
}

export function isMeantToPass(site: JsonSite, fence: Fence, { errors }: Inference): boolean {
  const fails = errors > 0 || site.parsed.errors.length > 0;
  const isUnparsed = isNotJson(site, fence) || isSketch(site, fence) || isPseudoCode(site, fence, true);
  return !isUnparsed && !(fails && isDisowned(site, fence));
}
