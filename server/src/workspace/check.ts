import { Cancelled } from '../base/errors';
import type { Finding } from '../base/finding';
import { remember } from '../base/remember';
import { gradually } from '../base/steps';
import { Document } from '../text/document';
import type { Span } from '../text/span';
import { unreadApisOf } from './api-documents';
import { noLongerRead } from './baseline/read-blocks';
import { mayCarry, supportByContent } from './carriers';
import { stoppedBy, syntaxFindings } from './common-findings';
import { findIncludes } from './discover';
import type { FileSite, JsonSite, JsonSupport, Support, Verdict } from './format';
import { applyRules, ReportBuilder, type Report } from './report';
import { SecondOpinions } from './second-opinions';
import { fileSite, fileSupportsFor, isAnnotated, jsonSites, jsonSupportFor, messageSupportFor } from './sites';
import { VerdictCache } from './verdict-cache';
import type { Workspace } from './workspace';

const FILE_START: Span = { start: 0, end: 0 };
/** A pause may show a report that is half made, which only a very long page is worth. */
const BLOCKS_IN_ONE_GO = 200;

/** A `Pause` that can see what has been found so far, once that is worth showing. */
export type PauseWithReport = (soFar?: () => Report) => Promise<void> | undefined;

/** Checks a file on disk or in an editor. `named` means that the user asked for it, so a failure to read it matters. */
export async function checkPath(
  workspace: Workspace,
  path: string,
  named = false,
  pause?: PauseWithReport,
): Promise<Report> {
  const read = workspace.files.read(path);
  const twins = workspace.isPage(path) ? workspace.twins : undefined;
  if (read instanceof Document) return checkDocument(workspace, twins?.shared(read) ?? read, pause);
  const site = fileSite(workspace, new Document(path, ''));
  const { project } = site;
  const report = new ReportBuilder(site);
  const isOurs =
    named ||
    (workspace.isPage(path)
      ? project?.demandsAnnotations(path)
      : fileSupportsFor(site).length > 0 || !!project?.ruleForFile(path));
  // There is no telling whether a page outside the docs has examples, or a file under `apis` is an API document.
  const mayBeOurs =
    read.mayBeSchema || (project && (workspace.isPage(path) || unreadApisOf(workspace, project).includes(path)));
  const finding = { ...FILE_START, code: read.code, message: `this file is not checked: ${read.cause}` };
  if (path === project?.configFile?.path) report.add(project.configFile);
  else if ((isOurs || mayBeOurs) && !project?.excludes(path))
    report.add({ findings: [{ ...finding, severity: isOurs ? undefined : 'warning' }] });
  return report.build();
}

/** A fault in one block is reported on that block, so this throws only what `pause` throws. */
export async function checkDocument(
  workspace: Workspace,
  document: Document,
  pause?: PauseWithReport,
): Promise<Report> {
  const file: FileSite = fileSite(workspace, document, pause && (() => pause(() => report.build())));
  const { project, path } = file;
  const report: ReportBuilder = new ReportBuilder(file);
  const config = path === project?.configFile?.path ? project.configFile : undefined;
  if (config) report.add(config);
  if (project?.excludes(path)) return report.build();

  if (pause && project) await gradually(project.findSchemas(), pause);
  if (project && !workspace.isPage(path)) await gradually(findIncludes(workspace, project), pause);
  const supports = fileSupportsFor(file);
  const opinions = new SecondOpinions();
  for (const support of supports) report.add(opinions.sift(await run(support, file, FILE_START)));
  const previous = workspace.verdictCaches.get(path);
  const cache = workspace.files.isOpen(path) ? new VerdictCache(project) : undefined;
  // Inference may pause, and an annotated block does not wait for it.
  const rank = (site: JsonSite): number => (isAnnotated(site) ? 0 : 1);
  let checked = 0;
  const check = async (site: JsonSite): Promise<Verdict | undefined> => {
    if (++checked > BLOCKS_IN_ONE_GO) await file.pause?.();
    return checkSite(site);
  };
  for (const site of jsonSites(file).sort((a, b) => rank(a) - rank(b))) {
    const paused = rank(site) === 0 ? pause?.() : file.pause?.();
    if (paused) await paused;
    if (cache && rank(site) > 0 && project?.infers(path) && site.fence)
      cache.grounds ??= await workspace.formats.annotated?.groundsOf?.(file);
    const answer = cache
      ? cache.verdictOn(site, previous, check)
      : (workspace.twins?.verdictOn(site, check) ?? check(site));
    const verdict = answer instanceof Promise ? await answer : answer;
    if (verdict) report.addExample(site, opinions.sift(verdict));
    if (workspace.options.showSkipped && verdict) report.add(skipNote(site, verdict));
    site.release?.();
  }
  report.add({ findings: [...opinions.remaining, ...noLongerRead(file, report.examples)] });
  if (cache && workspace.files.document(path) === document) workspace.verdictCaches.set(path, cache);
  const isOurs = config !== undefined || report.examples.length > 0 || (supports.length > 0 && !workspace.isPage(path));
  if (isOurs) report.add({ findings: guessedEncoding(document) });
  return report.build();
}

/** Inference has a note of its own on most JSON that it passes over, unless the project turns that off. */
function skipNote(site: JsonSite, { skipReason, uncounted, findings }: Verdict): Verdict {
  const isSaid = applyRules(findings, site).some(({ code }) => code === 'annotation/unmatched');
  if (skipReason === undefined || uncounted || isSaid) return { findings: [] };
  const at = site.fence?.openingLine ?? FILE_START;
  return { findings: [{ ...at, code: 'input/skipped', message: `not checked: ${skipReason}` }] };
}

/** The verdict on one piece of JSON; undefined if no format claims it. */
export async function checkSite(site: JsonSite): Promise<Verdict | undefined> {
  const head = site.fence?.openingLine ?? FILE_START;
  try {
    const carried = mayCarry(site) && !isAnnotated(site) ? await checkCarried(site, head) : undefined;
    const support = carried ? undefined : jsonSupportFor(site);
    return carried ?? (support && (await checkUnder(support, site, head)));
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return { findings: [stoppedBy(error, head)] };
  }
}

/** Nobody has said that these are examples, so their mistakes are warnings. */
async function checkCarried(site: JsonSite, head: Span): Promise<Verdict | undefined> {
  const verdicts: Verdict[] = [];
  for (const value of site.values) {
    const support = supportByContent(value);
    if (support) verdicts.push(await checkUnder(support, value, head));
  }
  if (verdicts.every(({ uncounted }) => uncounted)) return undefined;
  const softened = (finding: Finding): Finding => {
    const isInfo = (finding.severity ?? site.workspace.formats.rules[finding.code]?.severity) === 'info';
    // A format's own fixes know nothing of the shell's quotes.
    const fixes = site.http?.command ? [] : finding.fixes?.map((fix) => ({ ...fix, certain: false }));
    return { ...finding, fixes, severity: isInfo ? 'info' : 'warning' };
  };
  return { findings: verdicts.flatMap(({ findings }) => findings.map(softened)) };
}

async function checkUnder(support: JsonSupport, site: JsonSite, head: Span): Promise<Verdict> {
  const verdict = support.ownsSyntax || site.parsed.sound ? await run(support, site, head) : { findings: [] };
  if (!support.ownsSyntax) return { ...verdict, findings: overruled(syntaxFindings(site), verdict.findings) };
  let { findings } = verdict;
  for (const root of verdict.messages ?? []) {
    const value = site.values.findLast(({ span }) => span.start <= root.start) ?? site;
    const message = { ...value, root, schemaChecked: true };
    const ownFormat = messageSupportFor(message);
    if (ownFormat) findings = overruled(findings, (await run(ownFormat, message, head)).findings);
  }
  return { ...verdict, findings };
}

/** A format may make an error of what is only a warning elsewhere; the token then gets the format's finding alone. */
function overruled(general: Finding[], own: Finding[]): Finding[] {
  const taken = new Set(own.map(({ start }) => start));
  const givesWay = ({ code, start }: Finding): boolean =>
    (code === 'example/format' || code === 'example/duplicate-key') && taken.has(start);
  return [...general.filter((finding) => !givesWay(finding)), ...own];
}

const checkers = new WeakMap<object, Promise<unknown>>();

async function run<Site>(support: Support<never, Site>, site: Site, head: Span): Promise<Verdict> {
  try {
    const checker = await (remember(checkers, support, () => support.checker()) as ReturnType<typeof support.checker>);
    return await checker.check(site);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return { findings: [stoppedBy(error, head)] };
  }
}

function guessedEncoding({ encoding, text }: Document): Finding[] {
  if (encoding?.name !== 'windows-1252') return [];
  const start = Math.max(0, text.search(/[^\0-\x7f]/));
  const message = `this file is not UTF-8, so it was read as Windows-1252, which makes this character "${text[start]}"; save it as UTF-8`;
  return [{ start, end: start + 1, code: 'input/encoding', severity: 'warning', message }];
}
