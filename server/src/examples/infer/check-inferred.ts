import { withCode, withholdFixes, type Finding } from '../../base/finding';
import { childrenOf, headOf } from '../../notation/tree';
import { isJson } from '../../page/fence-line';
import type { Fence } from '../../page/page';
import { swallowedFence } from '../../page/swallowed-fence';
import type { JsonSite, Verdict } from '../../workspace/format';
import { misnamedRpcMembers } from '../check/rpc-envelope';
import { itemsAsValues } from '../values';
import { guessFor, valuesToGuess, type Inference } from './infer';
import { isNotJson, isPseudoCode, isSketch } from './intent';
import { standingOf } from './standing';
import { byStanding } from './verdict/by-standing';
import { checkAs } from './verdict/check-as';
import { withoutDisowned } from './verdict/disowned';
import { slipsIn } from './verdict/slips';

const MOST_ITEMS = 50;
const REASONS = {
  unmatched: 'no schema plainly matches it',
  sketch: 'it sketches a shape',
  notJson: 'it holds no JSON',
  disowned: 'the page shows it as wrong or out of date',
  vendored: "its page is another project's",
  unclosed: 'its fence is never closed',
};

/** Checks each value of an unannotated block against the schema inferred for it, where that is sure enough. */
export async function checkInferred(site: JsonSite, fence: Fence): Promise<Verdict> {
  const values = valuesToGuess(site);
  if (standingOf(site) === 'vendored') return leftAlone(site, fence, values, REASONS.vendored);
  const swallowed = values.length > 0 && !site.parsed.sound && swallowedFence(site.document, fence);
  if (swallowed) return { findings: withCode('input/unclosed-fence', [swallowed]), skipReason: REASONS.unclosed };
  const excuse = values.length === 0 ? undefined : whyUnparsed(site, fence);
  if (excuse) return isJson(fence.language) ? passedOver(fence, excuse) : leftAlone(site, fence, values, excuse);
  const verdicts: Verdict[] = [];
  const unmatched: JsonSite[] = [];
  let isPlain = true;
  for (const value of values) {
    for (const [part, guess] of await guessesIn(value)) {
      if (guess) verdicts.push(checkAs(part, fence, guess));
      else unmatched.push(part);
      isPlain &&= guess?.isPlain === true;
    }
  }
  const isRecognised = verdicts.length > 0;
  if (!isRecognised && !isJson(fence.language)) return leftAlone(site, fence, values, REASONS.unmatched);
  if (isPseudoCode(site, fence, isRecognised)) return passedOver(fence, REASONS.sketch);
  const slips = [...unmatched.flatMap(misnamedRpcMembers), ...slipsIn(site, isRecognised)];
  const found = [...verdicts.flatMap((verdict) => verdict.findings), ...slips.map((slip) => byStanding(site, slip))];
  const findings = withoutDisowned(site, fence, found);
  if (!findings) return passedOver(fence, REASONS.disowned);
  const isWhole = isRecognised && unmatched.length === 0;
  const all = isWhole ? findings : [...findings, noMatch(fence, isRecognised ? unmatched[0] : undefined)];
  return {
    findings: isWhole && isPlain ? all : all.map(withholdFixes),
    readBy: verdicts[0]?.readBy,
    uses: verdicts.flatMap(({ uses }) => uses ?? []),
    skipReason: !isWhole ? REASONS.unmatched : findings.length < found.length ? REASONS.disowned : undefined,
  };
}

function whyUnparsed(site: JsonSite, fence: Fence): string | undefined {
  return isSketch(site, fence) ? REASONS.sketch : isNotJson(site, fence) ? REASONS.notJson : undefined;
}

/** A list for which there is no schema may be of things for which there is. Of many items, one may match barely by chance. */
async function guessesIn(value: JsonSite): Promise<[JsonSite, Inference | undefined][]> {
  const guess = await guessFor(value);
  const items = guess ? [] : itemsAsValues(value);
  const guesses: [JsonSite, Inference | undefined][] = [];
  for (const item of items.length <= MOST_ITEMS ? items : []) guesses.push([item, await guessFor(item)]);
  return guesses.some(([, each]) => each?.isPlain) ? guesses : [[value, guess]];
}

function noMatch({ openingLine }: Fence, value: JsonSite | undefined): Finding {
  return {
    ...(value ? headOf(value.root) : openingLine),
    code: 'annotation/unmatched',
    message: `no schema plainly matches this ${value ? 'value' : 'block'}, so only its syntax is checked`,
  };
}

function passedOver({ openingLine }: Fence, skipReason: string): Verdict {
  const message = `this block is not checked, as ${skipReason}`;
  return { findings: [{ ...openingLine, code: 'annotation/unmatched', message }], skipReason };
}

/** A block of data is counted, though nothing is said of it. A fence with no language may hold anything. */
function leftAlone(site: JsonSite, { language }: Fence, values: JsonSite[], reason: string): Verdict {
  const isData = ({ parsed }: JsonSite): boolean =>
    language !== '' || (parsed.sound && childrenOf(parsed.root).length > 0);
  const limit = values.length > 0 || language !== '' ? site.parsed.limit : undefined;
  return limit || values.some(isData)
    ? { findings: [], skipReason: limit?.message ?? reason }
    : { findings: [], uncounted: true };
}
