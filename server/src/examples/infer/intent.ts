import { basename } from '../../base/paths';
import { notationOf } from '../../notation/notations';
import { titleOf } from '../../page/fence-line';
import { captionOf } from '../../page/outline';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import type { Inference } from './infer';

const WRONG = String.raw`(?:invalid|incorrect|wrong|bad|illegal|malformed|non-?conforming|non-?compliant|not (?:valid|allowed|permitted)|disallowed)`;
const PAST = '(?:before|old|previous(?:ly)?|legacy|deprecated)';
const SAMPLE = '(?:example|usage|format|syntax|form|way|pattern)s?';
/** A verdict and no more. "Invalid request" and "Before you start" name something else. */
const LABEL = new RegExp(
  String.raw`^(?:${SAMPLE}\W+)?(?:${WRONG}|${PAST}|don['’]t(?: do this)?|avoid|anti-?patterns?|counter-?examples?)(?: ${SAMPLE})?(?: \d+)?\s*(?:$|[:(),.!]|[-–—] )`,
  'i',
);
const MARK = /[❌✗✘🚫⛔👎]/u;
/** A sentence about the block itself, as against "if the token is invalid". */
const VERDICT = new RegExp(
  String.raw`(?:^|[.,:] )(?:(?:this|these|the following)(?: [\w'-]+){0,3} (?:(?:is|are|would be) (?:an? |also )?${WRONG}|(?:fails?|(?:will|would) fail|(?:does|will|would) not pass) validation)|(?:an? )?examples? of (?:an? )?${WRONG}(?![^.]*(?:response|error)))`,
  'i',
);
const COMMENT = /(?:^|[\s,])(?:\/\/|#|\/\*)[ \t]*([^"\n]*)$/gm;
const HISTORY = /^(?:change[-_]?log|changes|release[-_]?notes)\./i;

/** Whether the page shows a block as what not to write, or as what used to be written. */
export function isDisowned({ path }: JsonSite, fence: Fence): boolean {
  const { context } = fence;
  const comments = Array.from(fence.body.matchAll(COMMENT), ([, text = '']) => text);
  const labels = [context.headings[0]?.title ?? '', captionOf(context), titleOf(fence), ...comments].map((text) =>
    text
      .replace(/[*_`"]/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
  return (
    HISTORY.test(basename(path)) ||
    labels.some((label) => MARK.test(label) || LABEL.test(label.replace(/^\W+/, '')) || VERDICT.test(label))
  );
}

/** What stands for a value or marks a field as optional: `<id>`, `${id}`, `{{ id }}`, `string`, `"a" | "b"`, `note?:`. */
const SKETCH_MARK =
  /[:[]\s*(?:<[^<>\n]+>|\$\{|\{\{|(?:string|number|integer|int|float|bool|boolean|object|array|any)\b)|""\s*\|\s*""|(?:""|\w)\?\s*:/i;

/** Whether a block that does not parse holds something else, such as a token, or a directive that includes a file. */
export function isNotJson({ parsed }: JsonSite, { body, closed }: Fence): boolean {
  return closed && !parsed.sound && !parsed.empty && notationOf(parsed.root).resembles?.(body) === false;
}

/** Whether a block that does not parse was never meant to, since it describes a shape. */
export function isSketch({ parsed }: JsonSite, { body, closed }: Fence): boolean {
  const withoutText = (): string =>
    body.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*/g, (text) => (text.startsWith('"') ? '""' : ''));
  return closed && parsed.errors.length > 0 && SKETCH_MARK.test(withoutText());
}

export function isMeantToPass(site: JsonSite, fence: Fence, { errors }: Inference): boolean {
  const fails = errors > 0 || site.parsed.errors.length > 0;
  return !isNotJson(site, fence) && !isSketch(site, fence) && !(fails && isDisowned(site, fence));
}
