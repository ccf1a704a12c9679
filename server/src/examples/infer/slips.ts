import type { Finding } from '../../base/finding';
import { remember } from '../../base/remember';
import { syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite } from '../../workspace/format';

const MOST_SLIPS_OF_A_KIND = 2;

/** A slip that has a fix is a mistake in any JSON. Anything else may never have been meant to parse. */
export function slipsIn(site: JsonSite, isRecognised: boolean): Finding[] {
  const byKind = new Map<string, Finding[]>();
  for (const finding of syntaxFindings(site))
    remember(byKind, finding.fixes?.[0]?.title ?? finding.message, () => []).push(finding);
  const isSlip = ({ code, fixes = [] }: Finding): boolean =>
    code !== 'example/syntax' || fixes.some(({ certain }) => isRecognised || !certain);
  return [...byKind].flatMap(([habit, alike]) =>
    (alike.length > MOST_SLIPS_OF_A_KIND ? joined(alike) : alike).map((finding) => ({
      ...finding,
      habit,
      severity: isSlip(finding) ? finding.severity : 'warning',
    })),
  );
}

/** Bare keys throughout a block are one matter, with one fix. */
function joined([first, ...rest]: Finding[]): Finding[] {
  const edits = rest.flatMap(({ fixes }) => fixes?.[0]?.edits ?? []);
  const fixes = first?.fixes?.slice(0, 1).map((fix) => ({ ...fix, edits: [...fix.edits, ...edits] }));
  return first ? [{ ...first, message: `${first.message}, and ${rest.length} more like it in this block`, fixes }] : [];
}
