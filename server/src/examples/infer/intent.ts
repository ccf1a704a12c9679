import { notationOf } from '../../notation/notations';
import { locate } from '../../notation/tree';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import type { Inference } from './infer';
import { isDisowned } from './verdict/disowned';

/** What stands for a value or marks a field as optional: `<id>`, `${id}`, `{{ id }}`, `string`, `"a" | "b"`, `note?:`, `, ?`. */
const SKETCH_MARK =
  /[:[]\s*(?:<[^<>\n]+>|\$\{|\{\{|(?:string|number|integer|int|float|bool|boolean|object|array|any)\b)|"\s*\|\s*"|["\w]\?\s*:|[,{[] *[?*+] *$/gim;
/** What other languages write for JSON's own words, which is a slip and no name. */
const FOREIGN_WORD = /^(?:true|false|null|none|nil|undefined|nan)$/i;

/** Whether a block that does not parse holds something else, such as a token, or a directive that includes a file. */
export function isNotJson({ parsed }: JsonSite, { body, closed }: Fence): boolean {
  return closed && !parsed.sound && !parsed.empty && notationOf(parsed.root).resembles?.(body) === false;
}

/** Whether a block that does not parse was never meant to, since it describes a shape. */
export function isSketch({ parsed, values }: JsonSite, { body, bodyStart, closed }: Fence): boolean {
  if (!closed || parsed.errors.length === 0) return false;
  const blank = (text: string): string => ' '.repeat(text.length);
  const withoutText = body.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*/g, (text) =>
    text.startsWith('"') ? `"${blank(text.slice(2))}"` : blank(text),
  );
  // Where text needs no quotes, a mark in it is only text, and explains no error.
  const isInText = (offset: number): boolean =>
    values.some(({ root }) => {
      const node = locate(root, offset)?.node;
      return node?.kind === 'string' && node.start <= offset && offset < node.end - 1 && !isBroken(node.start);
    });
  const lineOf = (offset: number): number => body.lastIndexOf('\n', offset - bodyStart - 1);
  const isBroken = (offset: number): boolean => parsed.errors.some(({ start }) => lineOf(start) === lineOf(offset));
  return [...withoutText.matchAll(SKETCH_MARK)].some(
    ({ index, 0: mark }) => !isInText(bodyStart + index + mark.length - 1),
  );
}

/** Whether a block stops being JSON at a bare name, as `"exp": UNIX_TIME` and `const order = {` do. */
export function isPseudoCode({ parsed, document }: JsonSite, { closed }: Fence): boolean {
  const isName = (text: string): boolean => /^[$a-z_][\w$.(-]*$/i.test(text) && !FOREIGN_WORD.test(text);
  return closed && !parsed.sound && parsed.errors.some((error) => !error.fixes && isName(document.slice(error)));
}

export function isMeantToPass(site: JsonSite, fence: Fence, { errors }: Inference): boolean {
  const fails = errors > 0 || site.parsed.errors.length > 0;
  return !isNotJson(site, fence) && !isSketch(site, fence) && !(fails && isDisowned(site, fence));
}
