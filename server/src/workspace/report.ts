import type { Diagnostic, Finding } from '../base/finding';
import { LIMITS } from '../base/limits';
import type { Document } from '../text/document';
import { touches, type Span } from '../text/span';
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

/** Turns one file's verdicts into its report, under the project's rule settings. */
export class ReportBuilder {
  readonly examples: Example[] = [];
  private readonly diagnostics: Diagnostic[] = [];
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
    const { start, end } = site.span;
    if (!verdict.uncounted)
      this.examples.push({
        start,
        end,
        status: statusOf(site, verdict, diagnostics),
        skipReason: verdict.skipReason,
        readBy: verdict.readBy,
      });
  }

  build(): Report {
    const { secrets } = this;
    const examples = this.examples.toSorted((a, b) => a.start - b.start);
    const { document } = this.file;
    const diagnostics = capped(
      foldHabits(
        withoutRepeats(this.diagnostics).sort((a, b) => a.start - b.start),
        document.path,
      ),
    );
    const secretLines = secrets.map((secret) => document.wholeLines(secret));
    const discreet = (diagnostic: Diagnostic): Diagnostic => {
      if (
        diagnostic.confidential ||
        !secretLines.some(({ start, end }) => start <= diagnostic.start && diagnostic.start < end)
      )
        return diagnostic;
      const mayQuote = diagnostic.code !== 'input/limit' && secrets.some((secret) => touches(secret, diagnostic));
      return {
        ...diagnostic,
        confidential: true,
        ...(mayQuote && WITHHELD),
      };
    };
    return {
      document,
      examples,
      diagnostics: secrets.length > 0 ? diagnostics.map(discreet) : diagnostics,
      uses: [...this.uses],
    };
  }
}

function statusOf(site: JsonSite, verdict: Verdict, diagnostics: Diagnostic[]): Status {
  const isUnchecked = ({ code }: Finding): boolean => site.workspace.formats.rules[code]?.unchecked === true;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return errors.some(isUnchecked) ? 'error' : 'failed';
  // Turning down a rule quietens it, but does not make what went unchecked pass.
  const isUnread = verdict.findings.some(({ code }) => code === 'example/syntax') && !site.parsed.sound;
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
