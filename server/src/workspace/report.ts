import type { Diagnostic, Finding } from '../base/finding';
import { LIMITS } from '../base/limits';
import type { Document } from '../text/document';
import { touches, type Span } from '../text/span';
import { accept } from './baseline/accept';
import { baselineOf } from './baseline/file';
import type { FilePlace, FileSite, JsonSite, ReadBy, Verdict } from './format';
import { foldHabits } from './habits';

const WITHHELD = {
  message: 'this is wrong too, but saying how could repeat a secret',
  fixes: [],
  subject: undefined,
  cause: undefined,
};

export type Status = 'passed' | 'failed' | 'error' | 'skipped';

export interface Example extends Span {
  status: Status;
  skipReason?: string;
  readBy?: ReadBy;
}

export interface Report {
  document: Document;
  examples: Example[];
  diagnostics: Diagnostic[];
  /** Other files, such as scaffolds, whose own faults bear on this one. */
  uses: string[];
}

export interface Tally {
  passed: number;
  failed: number;
  errors: number;
  skipped: number;
  warnings: number;
}

export function tally(reports: Report[]): Tally {
  const examples = reports.flatMap((report) => report.examples);
  const having = (status: Status): number => examples.filter((example) => example.status === status).length;
  const warnings = reports
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ severity }) => severity === 'warning').length;
  return {
    passed: having('passed'),
    failed: having('failed'),
    errors: having('error'),
    skipped: having('skipped'),
    warnings,
  };
}

/** Gives each finding its severity, and drops those that the project turns off. */
export function applyRules(findings: Finding[], { workspace, project }: Omit<FilePlace, 'path'>): Diagnostic[] {
  return findings.flatMap((finding) => {
    const severity =
      project?.config.rules?.[finding.code] ??
      finding.severity ??
      workspace.formats.rules[finding.code]?.severity ??
      'error';
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });
}

/** Turns one file's verdicts into its report, under the project's rule settings and its baseline. */
export class ReportBuilder {
  readonly examples: Example[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly errorsOf = new Map<Example, Diagnostic[]>();
  private readonly secrets: Span[] = [];
  private readonly uses = new Set<string>();

  constructor(private readonly file: FileSite) {}

  add({ findings, uses }: Verdict, ignored: string[] = []): Diagnostic[] {
    uses?.forEach((used) => this.uses.add(used));
    if (findings.length === 0) return [];
    const added = applyRules(findings, this.file).filter(({ code }) => !ignored.includes(code));
    for (const finding of findings) if (finding.confidential) this.secrets.push(finding);
    for (const diagnostic of added) this.diagnostics.push(diagnostic);
    return added;
  }

  addExample(site: JsonSite, verdict: Verdict): void {
    const diagnostics = this.add(verdict, site.fence?.ignoredCodes);
    if (verdict.uncounted) return;
    const { start, end } = site.span;
    const { skipReason, readBy } = verdict;
    const example = { start, end, status: statusOf(site, verdict, diagnostics), skipReason, readBy };
    this.examples.push(example);
    if (diagnostics.some(isError)) this.errorsOf.set(example, diagnostics.filter(isError));
  }

  build(): Report {
    const { document } = this.file;
    const baseline = baselineOf(this.file);
    let examples = this.examples.toSorted(byStart);
    let diagnostics = this.discreet(withoutRepeats(this.diagnostics).sort(byStart));
    if (baseline) {
      diagnostics = accept(baseline, document, examples, diagnostics);
      examples = this.lessAccepted(examples, diagnostics);
    }
    const fresh = diagnostics.filter(({ accepted }) => !accepted);
    return {
      document,
      examples,
      diagnostics: [...capped(foldHabits(fresh, document.path)), ...diagnostics.filter(({ accepted }) => accepted)],
      uses: [...this.uses, ...(baseline?.faults.length ? [baseline.path] : [])],
    };
  }

  /** An example whose errors are all accepted fails nothing, and has not passed either. */
  private lessAccepted(examples: Example[], diagnostics: Diagnostic[]): Example[] {
    const keyOf = ({ start, code }: Diagnostic): string => `${start} ${code}`;
    const standing = new Set(diagnostics.filter(isError).map(keyOf));
    return examples.map((example) =>
      this.errorsOf.get(example)?.every((error) => !standing.has(keyOf(error)))
        ? { ...example, status: 'skipped' }
        : example,
    );
  }

  private discreet(diagnostics: Diagnostic[]): Diagnostic[] {
    const { secrets } = this;
    const secretLines = secrets.map((secret) => this.file.document.wholeLines(secret));
    return diagnostics.map((diagnostic) => {
      const { confidential, code, start } = diagnostic;
      if (confidential || !secretLines.some((line) => line.start <= start && start < line.end)) return diagnostic;
      const mayQuote = code !== 'input/limit' && secrets.some((secret) => touches(secret, diagnostic));
      return { ...diagnostic, confidential: true, ...(mayQuote && WITHHELD) };
    });
  }
}

const byStart = (a: Span, b: Span): number => a.start - b.start;
const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

function statusOf(site: JsonSite, verdict: Verdict, diagnostics: Diagnostic[]): Status {
  const isUnchecked = ({ code }: Finding): boolean => site.workspace.formats.rules[code]?.unchecked === true;
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) return errors.some(isUnchecked) ? 'error' : 'failed';
  // Turning down a rule quietens it, but does not make what went unchecked pass.
  const isUnread =
    verdict.findings.some(({ code }) => code === 'example/syntax') && (!site.parsed.sound || site.parsed.hasUnread);
  return verdict.skipReason !== undefined || isUnread || verdict.findings.some(isUnchecked) ? 'skipped' : 'passed';
}

/** Several examples may share one YAML anchor, and so one mistake. */
function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(
    ({ start, end, code, message }) => seen.size < seen.add(`${start} ${end} ${code} ${message}`).size,
  );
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
