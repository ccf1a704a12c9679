import type { Finding } from '../../base/finding';
import { nodeAt } from '../../notation/tree';
import { holds } from '../../text/span';
import { syntaxFindings } from '../../workspace/common-findings';
import type { Declaration } from '../../workspace/declaration';
import type { JsonSite, Verdict } from '../../workspace/format';
import { annotationOf } from '../annotation';
import { check as checkBlock, checkUnder } from './check-block';

/** What an editor's own JSON support reports as well, in a file that is open. */
const SAID_BY_EDITORS = /^example\/(syntax|duplicate-key|invalid|missing-required|deprecated)$/;

/** Checks an example under whatever says what it is: a declaration, or else its annotation or a guess. */
export function check(site: JsonSite): Verdict | Promise<Verdict> {
  const { declared, fence } = site;
  const annotation = declared && annotationOf(site);
  if (!declared || !annotation) return checkBlock(site);
  if (annotation.skip && !fence) return { findings: [], skipReason: annotation.given.get('reason')?.value ?? '' };
  const verdict = checkUnder(site, annotation);
  const isBlank = !fence && site.parsed.empty;
  const findings = [...annotation.findings, ...(isBlank ? withoutSyntax(site, verdict.findings) : verdict.findings)];
  return {
    ...verdict,
    findings: declared.own ? advisory(site, declared, findings) : findings.map((each) => citing(declared, each)),
    readBy: verdict.readBy && { ...verdict.readBy, inferred: false },
    skipReason: isBlank ? 'it is empty' : verdict.skipReason,
    // A gap where the editor says nothing must not look like a pass.
    ...(declared.own && !site.parsed.sound && { skipReason: 'it cannot be parsed' }),
  };
}

function withoutSyntax(site: JsonSite, findings: Finding[]): Finding[] {
  const ofSyntax = new Set(syntaxFindings(site).map(({ code }) => code));
  return findings.filter(({ code }) => !ofSyntax.has(code));
}

/** Nothing in the page says why a block is read as it is. A fault in the rule is one matter, however many it stops. */
function citing({ path, start, end }: Declaration, finding: Finding): Finding {
  const place = { path, start, end };
  const related = [...(finding.related ?? []), { ...place, message: 'the rule that selects this example' }];
  const cause = finding.code.startsWith('annotation/') ? { id: `${path} ${start} ${finding.code}`, place } : undefined;
  return { ...finding, related, cause: finding.cause ?? cause };
}

/** The key that names the schema is for editors, so the schema need not allow it. */
function advisory({ root, workspace, path }: JsonSite, { own }: Declaration, findings: Finding[]): Finding[] {
  const key = nodeAt(root, '$schema')?.member?.key;
  const isRepeat = own?.isKnownToEditors && workspace.files.isOpen(path);
  return findings
    .filter(({ code }) => !isRepeat || !SAID_BY_EDITORS.test(code))
    .filter(({ start, code }) => !key || !holds(key, start) || code === 'example/syntax')
    .map((finding) => ({
      ...finding,
      severity: finding.severity === 'info' ? 'info' : 'warning',
      fixes: finding.fixes?.map((fix) => ({ ...fix, preferred: fix.preferred ?? fix.certain, certain: false })),
    }));
}
