import type { Finding } from '../../../base/finding';
import { isTentative } from '../../../notation/notations';
import { headOf, nodeAt } from '../../../notation/tree';
import type { Fence } from '../../../page/page';
import { unlessFaulty, type SchemaFault } from '../../../schema/load/fault';
import type { Match } from '../../../schema/match';
import { stoppedBy, syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { syntheticAnnotation, type Annotation } from '../../annotation';
import { bind, extractPayload, matchExample } from '../../binding';
import { checkUnder } from '../../check/check-block';
import { nameOf, type Inference } from '../infer';
import { standingOf } from '../standing';
import { byStanding } from './by-standing';
import { withExcerptsSpared } from './excerpts';
import { withStandInsSpared } from './excuses';
import { asInfo, isPlainSlip, type Guessed } from './guessed';
import { ifOnPurpose } from './on-purpose';
import { ifStaleVersion } from './stale-version';

/** The ordinary check under the schema that was inferred, less what no maintainer would change. Syntax is left out. */
export function checkAs(value: JsonSite, fence: Fence, guess: Inference): Verdict {
  const alone = { ...value, values: [value] };
  const faults: SchemaFault[] = [];
  const annotation = syntheticAnnotation(guess.attributes, fence.openingLine);
  const verdict = checkUnder(alone, { ...annotation, onBrokenReference: (fault) => faults.push(fault) });
  const ofSyntax = new Set(syntaxFindings(alone).map(({ code }) => code));
  // The schema that is not there may declare it.
  const mayBeDeclared = ({ code, start }: Finding): boolean =>
    code === 'example/unknown-field' && faults.some(({ node }) => !!node && node.start <= start && start < node.end);
  // Many schemas may hold a fragment, and a path in it starts from whichever was meant.
  const hasUnclearRoot = ({ code }: Finding): boolean => code === 'example/json-path' && annotation.target.length > 0;
  const found = verdict.findings
    .filter(({ code }) => !ofSyntax.has(code) && !code.startsWith('annotation/'))
    .filter((finding) => !mayBeDeclared(finding) && !hasUnclearRoot(finding));
  let match: Match | undefined;
  const guessed: Guessed = { value, fence, match: () => (match ??= matchUnder(alone, annotation)) };
  const findings = [
    ...withExcerptsSpared(guessed, withStandInsSpared(guessed, found)).map((each) =>
      ifStaleVersion(guessed, ifOnPurpose(guessed, each)),
    ),
    ...faults.slice(0, 1).map((fault) => partlyChecked(fault, fence)),
  ].map((said): Finding => {
    const finding = byStanding(value, guess.isPlain ? said : underDoubt(value, said));
    const rule = value.workspace.formats.rules[finding.code];
    const severity = finding.severity ?? rule?.severity;
    const isDoubtful =
      !!rule?.unchecked || finding.code === 'example/missing-required' || isTentative(value.root) || !guess.isPlain;
    return {
      ...finding,
      message: `${finding.message} (read as ${nameOf(guess)})`,
      severity: severity === 'error' && isDoubtful ? 'warning' : severity,
      habit: `${severity} ${finding.habit ?? `${finding.code} ${habitOf(value, finding)}`}`,
    };
  });
  return { ...verdict, findings };
}

/** What a schema allows and merely frowns on is more likely a sign of the wrong schema, as is anything on a page of another time. */
function underDoubt(value: JsonSite, finding: Finding): Finding {
  const isFrown =
    finding.code === 'example/deprecated' || (finding.code === 'example/unknown-field' && !isPlainSlip(finding));
  const isWeak = finding.subject && (isFrown || ['dated', 'proposal'].includes(standingOf(value)));
  return isWeak && finding.severity !== 'info' ? asInfo(finding, 'but the block may be of another schema') : finding;
}

function matchUnder(value: JsonSite, annotation: Annotation): Match | undefined {
  return unlessFaulty(() => {
    const binding = bind(value, { ...annotation, onBrokenReference: () => undefined });
    const payload = extractPayload(value, annotation);
    return !binding || 'code' in binding || 'code' in payload ? undefined : matchExample(binding, payload).match;
  });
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
  const span = node && !node.borrowed ? headOf(node) : openingLine;
  return fault.isRemote ? fault.noteAt(span) : stoppedBy(fault, span, 'not fully checked');
}
