import type { Finding } from '../../../base/finding';
import { basename } from '../../../base/paths';
import { nodeAt } from '../../../notation/tree';
import { titleOf } from '../../../page/fence-line';
import { captionOf } from '../../../page/outline';
import type { Fence } from '../../../page/page';
import { holds, type Span } from '../../../text/span';
import type { JsonSite } from '../../../workspace/format';
import { isLack } from '../../lacks';

const WRONG = String.raw`(?:invalid|incorrect|wrong|bad|illegal|malformed|non-?conforming|non-?compliant|not (?:valid|allowed|permitted)|disallowed|don['’]t(?: do this)?|avoid|anti-?patterns?|counter-?examples?)`;
const PAST = '(?:before|old|previous(?:ly)?|legacy|deprecated)';
const SAMPLE = '(?:example|usage|format|syntax|form|way|pattern|config(?:uration)?)s?';
const THEN_A_REASON = String.raw`(?: \d+)?\s*(?:$|[:(),.!]|[-–—] )`;
/**
 * A verdict and no more. "Invalid request" and "Before you start" name something else, and "Before: send the order"
 * is a step, so a word for the past needs a noun or nothing after it.
 */
const LABEL = new RegExp(
  String.raw`^(?:${SAMPLE}\W+)?(?:(?:${WRONG}|${PAST} ${SAMPLE}|${WRONG}(?: (?!response|error)[\w-]+){0,3} ${SAMPLE})${THEN_A_REASON}|${PAST}(?: v?[\d.]+)?\s*(?:\(.*\))?\W*$)`,
  'i',
);
/** At either end of a label. Within a sentence it is a word like any other. */
const MARK = /^\W*[❌✗✘🚫⛔👎]|^(?:\S+ ){0,4}\S*[❌✗✘🚫⛔👎]\ufe0f?[\s:)]*$/u;
/** A sentence about the block itself, as against "if the token is invalid". */
const VERDICT = new RegExp(
  String.raw`(?:^|[.,:] )(?:(?:this|these|the following)(?: [\w'-]+){0,3} (?:(?:is|are|would be) (?:an? |also )?${WRONG}|(?:fails?|(?:will|would) fail|(?:does|will|would) not pass) validation)|(?:an? )?examples? of (?:an? )?${WRONG}(?![^.]*(?:response|error)))`,
  'i',
);
/** The three above take longer to compile than a page to check. */
const MAY_BE_VERDICT = new RegExp(`${WRONG}|${PAST}|validation|[\u2600-\udfff]`, 'i');
const COMMENT = /(?:^|[\s,])(?:\/\/|#|\/\*)[ \t]*([^"\n]*)$/;
const HISTORY = /^(?:change[-_]?log|changes|release[-_]?notes)\./i;

/** Whether the page shows a block, or a part of it, as what not to write, or as what used to be written. */
export function isDisowned(site: JsonSite, fence: Fence): boolean {
  return isDisownedWhole(site, fence) || disownedLines(fence).length > 0;
}

/** The findings on what the page stands by. Undefined if there were some, and it stands by none. */
export function withoutDisowned(site: JsonSite, fence: Fence, findings: Finding[]): Finding[] | undefined {
  if (findings.length === 0 || !fence.closed) return findings;
  if (isDisownedWhole(site, fence)) return undefined;
  const spans = disownedLines(fence);
  const isOwnedUpTo = (finding: Finding): boolean => {
    const object = isLack(finding) ? nodeAt(site.root, ...(finding.subject?.path.slice(0, -1) ?? [])) : undefined;
    return spans.some((span) => holds(span, finding.start) || (object && holds(object, span.start)));
  };
  const kept = findings.filter((finding) => !isOwnedUpTo(finding));
  return kept.length > 0 ? kept : undefined;
}

function isDisownedWhole({ path }: JsonSite, fence: Fence): boolean {
  const { context } = fence;
  const labels = [context.headings[0]?.title, context.tab?.title, captionOf(context), titleOf(fence)];
  return HISTORY.test(basename(path)) || labels.some((label = '') => isVerdict(label));
}

/** A comment speaks of its own line or, if it stands alone, of what follows, up to a gap and the next comment. */
function disownedLines({ body, bodyStart }: Fence): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  let isAfterGap = false;
  let start = bodyStart;
  for (const line of body.split('\n')) {
    const span = { start, end: start + line.length };
    const comment = COMMENT.exec(line);
    const standsAlone = comment && line.slice(0, comment.index).trim() === '';
    if (standsAlone && isAfterGap) open = undefined;
    if (open) open.end = span.end;
    else if (comment && isVerdict(comment[1] ?? '', true)) {
      spans.push(span);
      open = standsAlone ? span : undefined;
    }
    isAfterGap = line.trim() === '';
    start = span.end + 1;
  }
  return spans;
}

/** In a comment there are no steps to tell apart, so "Deprecated: use ..." is a verdict too. */
function isVerdict(text: string, isComment = false): boolean {
  const label = text
    .replace(/[*_`"]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (!MAY_BE_VERDICT.test(label)) return false;
  const words = label.replace(/^\W+/, '');
  return MARK.test(label) || LABEL.test(isComment ? (words.split(/:| - /)[0] ?? '') : words) || VERDICT.test(label);
}
