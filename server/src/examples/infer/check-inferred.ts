import type { Finding } from '../../base/finding';
import { headOf } from '../../json/tree';
import { isJson } from '../../markdown/fence-line';
import type { Fence } from '../../markdown/page';
import { listOf,quote } from '../../text/wording';
import { syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite,Verdict } from '../../workspace/format';
import { syntheticAnnotation } from '../annotation';
import { checkUnder } from '../check/check-block';
import { isExcused } from './excuses';
import { guessFor,nameOf,valuesToGuess,type Inference } from './infer';

const UNMATCHED = 'no schema plainly matches it';

/** Checks each value of an unannotated block against the schema inferred for it, where that is sure enough. */
export async function checkInferred(site: JsonSite, fence: Fence): Promise<Verdict> {
  const verdicts: Verdict[] = [];
  const unmatched: JsonSite[] = [];
  for (const value of valuesToGuess(site)) {
    const guess = await guessFor(value);
    if (guess) verdicts.push(checkAs(value, fence, guess));
    else unmatched.push(value);
  }
  if (verdicts.length === 0 && !isJson(fence.language)) return { findings: [], uncounted: true };
  const syntax = syntaxFindings(site).map((finding) => softened(finding, verdicts.length > 0));
  const isWhole = verdicts.length > 0 && unmatched.length === 0;
  const findings = [...verdicts.flatMap((verdict) => verdict.findings), ...syntax];
  return {
    findings: [...findings, ...(isWhole ? [] : [noMatch(fence, verdicts.length > 0 ? unmatched[0] : undefined)])].map(unsure),
    readBy: verdicts[0]?.readBy,
    uses: verdicts.flatMap(({ uses }) => uses ?? []),
    skipReason: isWhole ? undefined : UNMATCHED,
  };
}

function checkAs(value: JsonSite, fence: Fence, guess: Inference): Verdict {
  const annotation = syntheticAnnotation(guess.attributes, fence.openingLine);
  const verdict = checkUnder({ ...value, values: [value] }, annotation);
  const ofSyntax = new Set(syntaxFindings({ ...value, values: [value] }).map(({ code }) => code));
  const found = verdict.findings.filter((finding) => !ofSyntax.has(finding.code) && !isExcused(value, finding));
  const findings = withLacksJoined(found).map((finding): Finding => {
    const isSoft = finding.code === 'example/missing-required' || value.workspace.formats.rules[finding.code]?.unchecked;
    const subject = finding.repair?.kind === 'add-field' ? finding.repair.name : value.document.slice(finding);
    const [cited] = finding.related ?? [];
    return {
      ...finding,
      message: `${finding.message} (read as ${nameOf(guess)})`,
      severity: isSoft ? 'warning' : finding.severity,
      habit: [finding.code, cited?.path, cited?.start, subject].join(' '),
    };
  });
  return { ...verdict, findings };
}

/** All that one object of an excerpt leaves out is one matter. */
function withLacksJoined(findings: Finding[]): Finding[] {
  const lackIn = ({ repair, message }: Finding): string | undefined =>
    repair?.kind === 'add-field' && message.endsWith(`the required field ${quote(repair.name)}`) ? repair.name : undefined;
  return findings.flatMap((finding) => {
    const fellows = lackIn(finding) === undefined ? [] : findings.filter((other) => other.start === finding.start && lackIn(other));
    if (fellows.length < 2) return finding;
    const names = listOf(fellows.map(lackIn).map(quote), 'and');
    const message = `${finding.message.replace(/field ".*/, '')}fields ${names}; if it is an excerpt, put ... among its fields`;
    return finding === fellows[0] ? { ...finding, message, repair: undefined } : [];
  });
}

/** A slip that has a fix is a mistake in any JSON. Anything else may be a sketch that was never meant to parse. */
function softened(finding: Finding, isRecognised: boolean): Finding {
  const isPlain = finding.code !== 'example/syntax' || (isRecognised && finding.fixes?.length);
  const isSlip = finding.fixes?.some(({ certain }) => !certain) === true;
  return { ...finding, severity: isPlain || isSlip ? finding.severity : 'warning', habit: `${finding.code} ${finding.message}` };
}

/** A guess is no ground for changing a page unasked. */
function unsure(finding: Finding): Finding {
  return { ...finding, fixes: finding.fixes?.map((fix) => ({ ...fix, preferred: fix.preferred ?? fix.certain, certain: false })) };
}

function noMatch({ openingLine }: Fence, value: JsonSite | undefined): Finding {
  return {
    ...(value ? headOf(value.root) : openingLine),
    code: 'annotation/unmatched',
    message: `no schema plainly matches this ${value ? 'value' : 'block'}, so only its syntax is checked`,
  };
}
