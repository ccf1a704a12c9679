import type { Finding } from '../../../base/finding';
import type { FilePlace } from '../../../workspace/format';
import { standingOf, type Standing } from '../standing';
import { asInfo, isPlainSlip, isStray } from './guessed';

const PAGES: Partial<Record<Standing, string>> = {
  dated: 'this page is dated',
  proposal: 'this page is a proposal',
  translated: 'this page is a translation',
  frozen: 'this page is of an earlier version',
};

/**
 * A page that does not speak for today fails no run. Its slips are still slips, but a name or a choice that the
 * schema lacks may have been right then, or be what it proposes.
 */
export function byStanding(place: FilePlace, finding: Finding): Finding {
  const standing = standingOf(place);
  const severity = finding.severity ?? place.workspace.formats.rules[finding.code]?.severity;
  const reason = PAGES[standing];
  if (reason === undefined || severity === 'info') return finding;
  const { subject, fixes = [] } = finding;
  // A frozen version has a schema of its own time.
  const isOfItsTime =
    standing !== 'frozen' && (isStray(finding) || subject?.kind === 'choice' || subject?.kind === 'deprecated');
  // A proposal that gives a required field another name has been overtaken, and is still read as the plan.
  const isRenamed = standing === 'proposal' && isStray(finding) && fixes.some(({ preferred }) => preferred === false);
  return isOfItsTime && !isPlainSlip(finding) && !isRenamed
    ? asInfo(finding, reason)
    : { ...finding, severity: 'warning' };
}
