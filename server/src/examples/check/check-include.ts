import { moveFinding, withholdFixes, type Finding, type Severity } from '../../base/finding';
import { relative } from '../../base/paths';
import type { Include } from '../../page/include';
import type { Fence, ShownBy } from '../../page/page';
import { Document } from '../../text/document';
import { quote } from '../../text/wording';
import { fenceSite } from '../../workspace/fence-sites';
import type { JsonSite, Verdict } from '../../workspace/format';
import { destinationOf, fenceIn, nameOf } from '../../workspace/included-file';
import { fileSite, isAnnotated, isCheckedItself } from '../../workspace/sites';
import { annotationOf } from '../annotation';
import { check as checkExample } from './check-declared';

/** An address, or a name that a template fills in. */
const NOT_A_PATH = /^\w+:\/\/|\{[{%]|\$\{/;
/** What a cut through a file brings about by itself. */
const OF_THE_CUT = ['example/syntax', 'example/missing-required'];

/** An included file is checked from both ends, and each keeps its own findings: the file's report, and the page's. */
export function check(site: JsonSite): Verdict | Promise<Verdict> {
  const { fence } = site;
  if (!fence?.include && !fence?.shownBy) return checkExample(site);
  const annotation = annotationOf(site);
  const isRead = annotation ? !annotation.skip : site.project?.infers(site.path) && !fence.context.within;
  if (isRead && fence.shownBy) return checkShown(site, fence.shownBy).then(({ inFile }) => inFile);
  if (isRead && fence.include) return checkInclude(site, fence, fence.include);
  const isSkippedOrWanting = !fence.shownBy && (annotation ?? (fence.plain && !site.project?.infers(site.path)));
  return isSkippedOrWanting ? checkExample(site) : { findings: [], uncounted: true };
}

async function checkInclude(site: JsonSite, fence: Fence, include: Include): Promise<Verdict> {
  const { workspace, project, path: page } = site;
  const isAsked = isAnnotated(site);
  const unread = (why: string, unasked: Severity = 'warning'): Verdict => {
    const message = `${quote(include.file)} is not checked: ${why}`;
    const severity = isAsked ? undefined : unasked;
    return { findings: [{ ...nameOf(fence, include), code: 'input/include', message, severity }], skipReason: why };
  };
  if (NOT_A_PATH.test(include.file)) return unread('it is no path, and nothing is fetched or filled in', 'info');
  const { path, tried } = destinationOf(site, include);
  if (path === undefined) {
    const [expected] = tried.map((each) => relative(project?.root ?? workspace.folders[0] ?? '/', each));
    if (expected === undefined) return unread('it lies outside the workspace');
    return unread(`there is no such file${expected === include.file ? '' : ` as ${quote(expected)}`}`);
  }
  if (include.isMixed) return unread('its block holds other text as well', 'info');
  const document = workspace.files.read(path);
  if (!(document instanceof Document)) return unread(document.cause);
  const shown = fenceIn(document, page, fence, include);
  if (typeof shown === 'string') return unread(`it has no ${shown}`);
  const file = fileSite(workspace, document, site.pause);
  if (file.project?.excludes(path)) return { findings: [], skipReason: 'the file that it shows is excluded' };
  if (!shown.shownBy || (!isAsked && isCheckedItself(file))) return { findings: [], uncounted: true, uses: [path] };
  return (await checkShown(fenceSite(file, shown), shown.shownBy)).inPage;
}

async function checkShown(site: JsonSite, shownBy: ShownBy): Promise<Record<'inFile' | 'inPage', Verdict>> {
  const { path: page, start, end, shift, isWhole } = shownBy;
  const verdict = await checkExample(site);
  const isAsked = isAnnotated(site);
  const severityOf = ({ code, severity }: Finding): Severity | undefined =>
    severity ?? site.workspace.formats.rules[code]?.severity;
  const findings = verdict.findings
    .filter(({ code }) => isAsked || isWhole || !OF_THE_CUT.includes(code))
    .map((finding): Finding =>
      isAsked || severityOf(finding) === 'info' ? finding : { ...finding, severity: 'warning' },
    );
  const ofPage = findings.filter((finding) => finding.start >= shift).map((each) => moveFinding(each, page, -shift));
  const ofFile = findings
    .filter((finding) => finding.start < shift)
    .map((finding) => (isAsked && isWhole ? finding : withholdFixes(finding)))
    .map((finding) => ({
      ...finding,
      related: [...(finding.related ?? []), { path: page, start, end, message: 'the page that shows this file' }],
    }));
  const isUnparsed = !isAsked && !site.parsed.sound;
  const skipReason = verdict.skipReason ?? (isUnparsed ? 'it cannot be parsed' : undefined);
  // It is one example, which counts where the reader would look for what stopped it.
  const countsInPage =
    !verdict.readBy ||
    ofPage.some((finding) => severityOf(finding) === 'error' || site.workspace.formats.rules[finding.code]?.unchecked);
  return {
    inFile: { ...verdict, findings: ofFile, skipReason, uncounted: verdict.uncounted || countsInPage },
    inPage: {
      findings: ofPage,
      skipReason,
      uncounted: verdict.uncounted || !countsInPage,
      uses: [site.document.path],
    },
  };
}
