import { moveFinding, type Diagnostic, type Finding } from '../base/finding';
import { LIMITS } from '../base/limits';
import { remember } from '../base/remember';
import { ANNOTATED_FORMAT, RULES } from '../formats';
import { stoppedBy, syntaxFindings } from '../formats/common-findings';
import type { FileSite, JsonSite, JsonSupport, Support, Verdict } from '../formats/format';
import { blockOf } from '../markdown/page';
import { Document } from '../text/document';
import type { Span } from '../text/span';
import type { Project } from './project';
import { fileSite, fileSupportsFor, jsonSites, jsonSupportFor, messageSupportFor } from './sites';
import type { Workspace } from './workspace';

export type Status = 'passed' | 'failed' | 'error' | 'skipped';

export interface Example extends Span {
  status: Status;
  skipReason?: string;
}

export interface Report {
  document: Document;
  examples: Example[];
  diagnostics: Diagnostic[];
  /** Other files, such as scaffolds, whose own faults bear on this one. */
  uses: string[];
}

/** Verdicts by the text of their block, from a page's last check. */
export interface FenceCache {
  project: Project | undefined;
  verdicts: Map<string, { start: number; verdict: Verdict }>;
}

/** Checks a file on disk or in an editor. `named` means that the user asked for it, so a failure to read it matters. */
export async function checkPath(workspace: Workspace, path: string, named = false): Promise<Report> {
  const read = workspace.files.read(path);
  if (read instanceof Document) return checkDocument(workspace, read);
  const site = fileSite(workspace, new Document(path, ''));
  const { project } = site;
  const isOurs = workspace.isPage(path) ? project?.demandsAnnotations(path) : fileSupportsFor(site).length > 0;
  const findings =
    (named || isOurs) && !project?.excludes(path)
      ? [{ start: 0, end: 0, code: read.code, message: `this file is not checked: ${read.cause}` }]
      : [];
  const all = path === project?.configFile?.path ? project.configFile.findings : findings;
  return { document: site.document, examples: [], diagnostics: applyRules(all, project), uses: [] };
}

/** Never throws: a fault in one block is reported on that block. */
export async function checkDocument(workspace: Workspace, document: Document): Promise<Report> {
  const file = fileSite(workspace, document);
  const { project, path } = file;
  const report: Report = { document, examples: [], diagnostics: [], uses: [] };
  const add = ({ findings, uses = [] }: Verdict, ignored: string[] = []): Diagnostic[] => {
    const diagnostics = applyRules(
      findings.filter(({ code }) => !ignored.includes(code)),
      project,
    );
    for (const diagnostic of diagnostics) report.diagnostics.push(diagnostic);
    for (const used of uses) if (!report.uses.includes(used)) report.uses.push(used);
    return diagnostics;
  };
  if (path === project?.configFile?.path) add(project.configFile);
  if (project?.excludes(path)) return report;

  const supports = fileSupportsFor(file);
  for (const support of supports) add(await run(support, file, { start: 0, end: 0 }));
  for (const [site, verdict] of await checkSites(file)) {
    const diagnostics = add(verdict, site.fence?.ignoredCodes);
    if (verdict.uncounted) continue;
    const { start, end } = site.span;
    report.examples.push({ start, end, status: statusOf(site, verdict, diagnostics), skipReason: verdict.skipReason });
  }
  if (report.examples.length > 0 || (supports.length > 0 && !workspace.isPage(path)))
    add({ findings: guessedEncoding(document) });
  report.diagnostics = capped(report.diagnostics.sort((a, b) => a.start - b.start));
  return report;
}

async function checkSites(file: FileSite): Promise<[JsonSite, Verdict][]> {
  const { workspace, document, path, project } = file;
  const previous = workspace.fenceCaches.get(path);
  const cache: FenceCache | undefined = workspace.files.isOpen(path) ? { project, verdicts: new Map() } : undefined;
  const results: [JsonSite, Verdict][] = [];
  for (const site of jsonSites(file)) {
    const block = cache && site.fence?.annotations.length ? blockOf(site.fence) : undefined;
    const key = block && document.slice({ start: document.lineAt(block.start).start, end: block.end });
    const cached = key && previous?.project === project ? previous?.verdicts.get(key) : undefined;
    const verdict = block && cached ? moved(cached.verdict, path, block.start - cached.start) : await checkSite(site);
    if (!verdict) continue;
    // A message's verdict depends on the clock as well.
    if (block && key && !verdict.message) cache?.verdicts.set(key, { start: block.start, verdict });
    results.push([site, verdict]);
  }
  if (cache && workspace.files.read(path) === document) workspace.fenceCaches.set(path, cache);
  return results;
}

function moved(verdict: Verdict, path: string, distance: number): Verdict {
  if (distance === 0 || verdict.findings.length === 0) return verdict;
  return { ...verdict, findings: verdict.findings.map((finding) => moveFinding(finding, path, distance)) };
}

/** The verdict on one piece of JSON; undefined if no format claims it. */
export async function checkSite(site: JsonSite): Promise<Verdict | undefined> {
  const head = site.fence?.openingLine ?? { start: 0, end: 0 };
  let support: JsonSupport | undefined;
  try {
    support = jsonSupportFor(site);
  } catch (error) {
    return { findings: [stoppedBy(error, head)] };
  }
  if (!support) return undefined;
  const verdict = support.ownsSyntax || site.parsed.sound ? await run(support, site, head) : { findings: [] };
  if (!support.ownsSyntax) return { ...verdict, findings: [...syntaxFindings(site), ...verdict.findings] };
  if (!verdict.message || support !== ANNOTATED_FORMAT.json) return verdict;
  const message = { ...site, root: verdict.message, schemaChecked: true };
  const ownFormat = messageSupportFor(message);
  return ownFormat
    ? { ...verdict, findings: [...verdict.findings, ...(await run(ownFormat, message, head)).findings] }
    : verdict;
}

const checkers = new WeakMap<object, Promise<unknown>>();

async function run<Site>(support: Support<never, Site>, site: Site, head: Span): Promise<Verdict> {
  try {
    const checker = await (remember(checkers, support, () => support.checker()) as ReturnType<typeof support.checker>);
    return await checker.check(site);
  } catch (error) {
    return { findings: [stoppedBy(error, head)] };
  }
}

export function applyRules(findings: Finding[], project: Project | undefined): Diagnostic[] {
  return findings.flatMap((finding) => {
    const severity =
      project?.config.rules?.[finding.code] ?? finding.severity ?? RULES[finding.code]?.severity ?? 'error';
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });
}

function statusOf(site: JsonSite, verdict: Verdict, diagnostics: Diagnostic[]): Status {
  const isUnchecked = ({ code }: Finding): boolean => RULES[code]?.unchecked === true;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return errors.some(isUnchecked) ? 'error' : 'failed';
  // Turning down a rule quietens it, but does not make what went unchecked pass.
  const isUnread = verdict.findings.some(({ code }) => code === 'example/syntax') && !site.parsed.sound;
  return verdict.skipReason !== undefined || isUnread || verdict.findings.some(isUnchecked) ? 'skipped' : 'passed';
}

function guessedEncoding({ encoding, text }: Document): Finding[] {
  if (encoding?.name !== 'windows-1252') return [];
  const start = Math.max(0, text.search(/[^\0-\x7f]/));
  const message = `this file is not UTF-8, so it was read as Windows-1252, which makes this character "${text[start]}"; save it as UTF-8`;
  return [{ start, end: start + 1, code: 'input/encoding', severity: 'warning', message }];
}

function capped(diagnostics: Diagnostic[]): Diagnostic[] {
  const firstLeftOut = diagnostics[LIMITS.diagnosticsPerFile];
  if (!firstLeftOut) return diagnostics;
  const { start, end } = firstLeftOut;
  const message = `this file has over ${LIMITS.diagnosticsPerFile} findings; those from here on are not shown`;
  return [
    ...diagnostics.slice(0, LIMITS.diagnosticsPerFile),
    { start, end, code: 'input/limit', severity: 'error', message },
  ];
}
