import type { Finding } from '../../../base/finding';
import type { FileSite } from '../../../workspace/format';
import { standingOf, type Standing } from '../standing';
import { asInfo, isPlainSlip, isStray, mentionsOf } from './guessed';

const PAGES: Partial<Record<Standing, string>> = {
  dated: 'this page is dated',
  proposal: 'this page is a proposal',
  translated: 'this page is a translation',
  frozen: 'this page is of an earlier version',
};

/** A page that does not speak for today fails no run. Its slips are still slips. */
export function byStanding(site: FileSite, finding: Finding): Finding {
  const standing = standingOf(site);
  const reason = PAGES[standing];
  const severity = finding.severity ?? site.workspace.formats.rules[finding.code]?.severity;
  if (reason === undefined || severity === 'info') return finding;
  return isOfItsTime(site, standing, finding) ? asInfo(finding, reason) : { ...finding, severity: 'warning' };
}

/** A name or a choice that the schema lacks may have been right when it was written, or be what is proposed. */
function isOfItsTime({ document }: FileSite, standing: Standing, finding: Finding): boolean {
  const { subject, fixes = [] } = finding;
  const kind = subject?.kind;
  // A frozen version has a schema of its own time.
  if (standing === 'frozen' || isPlainSlip(finding)) return false;
  if (!isStray(finding) && kind !== 'choice' && kind !== 'deprecated') return false;
  if (standing !== 'proposal') return true;
  // A proposal that has another name for a required field has been overtaken, and is still read as the plan.
  if (isStray(finding) && fixes.some(({ preferred }) => preferred === false)) return false;
  const isRefused = kind === 'forbidden-key' || kind === 'choice';
  return !isRefused || mentionsOf(document, document.slice(finding).replace(/^["']|["']$/g, '')).length > 0;
}
