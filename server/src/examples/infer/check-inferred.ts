import { withholdFixes, type Finding } from '../../base/finding';
import { headOf, nodeAt, type JsonNode } from '../../notation/tree';
import { isJson } from '../../page/fence-line';
import type { Fence } from '../../page/page';
import { labelOf } from '../../schema/explain/label';
import type { SchemaFault } from '../../schema/load/fault';
import { listOf, quote } from '../../text/wording';
import { stoppedBy, syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../workspace/format';
import { syntheticAnnotation } from '../annotation';
import { checkUnder } from '../check/check-block';
import { misnamedRpcMembers } from '../check/rpc-envelope';
import { itemsAsValues } from '../values';
import { excusedAmong } from './excuses';
import { guessFor, nameOf, valuesToGuess, type Inference } from './infer';
import { isDisowned, isNotJson, isSketch } from './intent';
import { slipsIn } from './slips';

const MOST_ITEMS = 50;
const REASONS = {
  unmatched: 'no schema plainly matches it',
  sketch: 'it sketches a shape',
  notJson: 'it holds no JSON',
  disowned: 'the page shows it as wrong or out of date',
};

/** Checks each value of an unannotated block against the schema inferred for it, where that is sure enough. */
export async function checkInferred(site: JsonSite, fence: Fence): Promise<Verdict> {
  const values = valuesToGuess(site);
  const leftAlone: Verdict = { findings: [], uncounted: true };
  const excuse = values.length === 0 ? undefined : whyUnparsed(site, fence);
  if (excuse) return isJson(fence.language) ? passedOver(fence, excuse) : leftAlone;
  const verdicts: Verdict[] = [];
  const unmatched: JsonSite[] = [];
  for (const value of values) {
    for (const [part, guess] of await guessesIn(value)) {
      if (guess) verdicts.push(checkAs(part, fence, guess));
      else unmatched.push(part);
    }
  }
  if (verdicts.length === 0 && !isJson(fence.language)) return leftAlone;
  const findings = [
    ...verdicts.flatMap((verdict) => verdict.findings),
    ...unmatched.flatMap(misnamedRpcMembers),
    ...slipsIn(site, verdicts.length > 0),
  ];
  if (findings.length > 0 && fence.closed && isDisowned(site, fence)) return passedOver(fence, REASONS.disowned);
  const isWhole = verdicts.length > 0 && unmatched.length === 0;
  return {
    findings: isWhole
      ? findings
      : [...findings, noMatch(fence, verdicts.length > 0 ? unmatched[0] : undefined)].map(withholdFixes),
    readBy: verdicts[0]?.readBy,
    uses: verdicts.flatMap(({ uses }) => uses ?? []),
    skipReason: isWhole ? undefined : REASONS.unmatched,
  };
}

function whyUnparsed(site: JsonSite, fence: Fence): string | undefined {
  return isSketch(site, fence) ? REASONS.sketch : isNotJson(site, fence) ? REASONS.notJson : undefined;
}

/** A list for which there is no schema may be of things for which there is. */
async function guessesIn(value: JsonSite): Promise<[JsonSite, Inference | undefined][]> {
  const guess = await guessFor(value);
  const items = guess ? [] : itemsAsValues(value);
  const guesses: [JsonSite, Inference | undefined][] = [];
  for (const item of items.length <= MOST_ITEMS ? items : []) guesses.push([item, await guessFor(item)]);
  return guesses.some(([, each]) => each) ? guesses : [[value, guess]];
}

function checkAs(value: JsonSite, fence: Fence, guess: Inference): Verdict {
  const alone = { ...value, values: [value] };
  const faults: SchemaFault[] = [];
  const annotation = syntheticAnnotation(guess.attributes, fence.openingLine);
  const verdict = checkUnder(alone, { ...annotation, onBrokenReference: (fault) => faults.push(fault) });
  const ofSyntax = new Set(syntaxFindings(alone).map(({ code }) => code));
  const excused = new Set(excusedAmong(value, verdict.findings));
  // The schema that is not there may declare it.
  const mayBeDeclared = ({ code, start }: Finding): boolean =>
    code === 'example/unknown-field' && faults.some(({ node }) => !!node && node.start <= start && start < node.end);
  // Many schemas may hold a fragment, and a path in it starts from whichever was meant.
  const hasUnclearRoot = ({ code }: Finding): boolean => code === 'example/json-path' && annotation.target.length > 0;
  const found = verdict.findings.filter(
    (finding) =>
      !ofSyntax.has(finding.code) && !excused.has(finding) && !mayBeDeclared(finding) && !hasUnclearRoot(finding),
  );
  const findings = [
    ...withLacksJoined(value, found),
    ...faults.slice(0, 1).map((fault) => partlyChecked(fault, fence)),
  ].map((finding): Finding => {
    const isUnchecked = value.workspace.formats.rules[finding.code]?.unchecked;
    return {
      ...finding,
      message: `${finding.message} (read as ${nameOf(guess)})`,
      severity: isUnchecked || finding.code === 'example/missing-required' ? 'warning' : finding.severity,
      habit: finding.habit ?? `${finding.code} ${habitOf(value, finding)}`,
    };
  });
  return { ...verdict, findings };
}

/** To leave a field out or to add one is the same habit under any schema, and so is to give a field the wrong type. */
function habitOf({ root, document }: JsonSite, finding: Finding): string {
  const { subject, cause } = finding;
  if (!subject) return cause?.id ?? finding.message;
  const node = nodeAt(root, ...subject.path);
  const isOnValue = finding.start === node?.start;
  const shown = subject.kind === 'type' ? node?.kind : isOnValue ? document.slice(finding) : '';
  return `${subject.kind} ${subject.path.at(-1)} ${shown}`;
}

function partlyChecked(fault: SchemaFault, { openingLine }: Fence): Finding {
  const { node } = fault;
  return stoppedBy(fault, node && !node.borrowed ? headOf(node) : openingLine, 'not fully checked');
}

/** All that one object of an excerpt leaves out is one matter. */
function withLacksJoined({ root }: JsonSite, findings: Finding[]): Finding[] {
  const ownerOf = ({ subject }: Finding): JsonNode | undefined =>
    subject?.kind === 'missing' ? nodeAt(root, ...subject.path.slice(0, -1)) : undefined;
  return findings.flatMap((finding) => {
    const owner = ownerOf(finding);
    const fellows = owner ? findings.filter((other) => ownerOf(other) === owner) : [];
    if (!owner || fellows.length < 2) return finding;
    const names = listOf(
      fellows.map(({ subject }) => quote(subject?.path.at(-1))),
      'and',
    );
    const message = `${labelOf(owner)} lacks the required fields ${names}; if it is an excerpt, put ... among its fields`;
    return finding === fellows[0] ? { ...finding, message, repair: undefined, habit: `${finding.code} ${names}` } : [];
  });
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
