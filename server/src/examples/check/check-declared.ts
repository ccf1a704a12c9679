import type { Finding } from '../../base/finding';
import { nodeAt } from '../../notation/tree';
import { holds } from '../../text/span';
import type { Declaration } from '../../workspace/declaration';
import type { JsonSite, Verdict } from '../../workspace/format';
import { annotationOf, type Annotation } from '../annotation';
import { check as checkBlock, checkUnder } from './check-block';

/** What an editor's own JSON support reports as well, in a file that is open. */
const SAID_BY_EDITORS = /^example\/(syntax|duplicate-key|invalid|missing-required|deprecated)$/;

/** Checks an example under whatever says what it is: a declaration, or else its annotation or a guess. */
export function check(site: JsonSite): Verdict | Promise<Verdict> {
  const { declared, fence } = site;
  const annotation = declared && annotationOf(site);
  if (!declared || !annotation) return checkBlock(site);
  const verdict = fence ? checkUnder(site, annotation) : checkWholeFile(site, annotation);
  const findings = [...annotation.findings, ...verdict.findings];
  return {
    ...verdict,
    findings: declared.own ? advisory(site, findings) : findings.map((each) => citing(declared, each)),
    readBy: verdict.readBy && { ...verdict.readBy, inferred: false },
  };
}

function checkWholeFile(site: JsonSite, annotation: Annotation): Verdict {
  if (annotation.skip) return { findings: [], skipReason: annotation.given.get('reason')?.value ?? '' };
  const { empty, sound, root } = site.parsed;
  if (empty) return { findings: [], skipReason: 'it is empty' };
  const verdict = checkUnder(site, annotation);
  // The key that names the schema is for editors, so the schema need not allow it.
  const key = nodeAt(root, '$schema')?.member?.key;
  const findings = verdict.findings.filter(({ start, subject }) => !(subject && key && holds(key, start)));
  return { ...verdict, findings, skipReason: sound ? verdict.skipReason : 'it cannot be parsed' };
}

/** Nothing in the page says why a block is read as it is. A fault in the rule is one matter, however many it stops. */
function citing({ path, start, end }: Declaration, finding: Finding): Finding {
  const place = { path, start, end };
  const related = [...(finding.related ?? []), { ...place, message: 'the rule that selects this example' }];
  const cause = finding.code.startsWith('annotation/') ? { id: `${path} ${start} ${finding.code}`, place } : undefined;
  return { ...finding, related, cause: finding.cause ?? cause };
}

function advisory({ workspace, path, document, parsed, declared }: JsonSite, findings: Finding[]): Finding[] {
  const isRepeat = declared?.own?.isKnownToEditors && workspace.isInEditor(path);
  // Many tools read their JSON with comments, and then with trailing commas too.
  const isLenient = parsed.sound && parsed.errors.some((error) => /^\/[/*]/.test(document.slice(error)));
  return findings
    .filter(({ code }) => !(isRepeat && SAID_BY_EDITORS.test(code)) && !(isLenient && code === 'example/syntax'))
    .map((finding) => ({
      ...finding,
      severity: finding.severity === 'info' ? 'info' : 'warning',
      fixes: finding.fixes?.map((fix) => ({ ...fix, preferred: fix.preferred ?? fix.certain, certain: false })),
    }));
}
