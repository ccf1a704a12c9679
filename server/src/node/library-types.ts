// Shipped as the package's type declarations, so it imports nothing.

export interface CheckOptions {
  /** The folder to work from; the process's own by default. */
  cwd?: string;
  /** Files and folders, relative to `cwd`. With none, the whole project is checked. */
  paths?: readonly string[];
  /** Unsaved text by path, read in place of the file. The file need not exist. */
  texts?: Readonly<Record<string, string>>;
  /** Also give the findings that the baseline accepts. */
  showBaseline?: boolean;
}

/** Lines and columns count from 1; the path is relative to `cwd`. */
export interface Location {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface ReportedExample {
  file: string;
  line: number;
  endLine: number;
  status: 'passed' | 'failed' | 'error' | 'skipped';
  /** Why it was skipped. */
  reason?: string;
  /** The schema that it was read by, as an annotation names it. */
  schema?: string;
  def?: string;
  /** No annotation or rule named that schema. */
  inferred?: boolean;
}

export interface ReportedDiagnostic extends Location {
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
  /** The baseline lists it. Such findings are given only if they are asked for. */
  accepted?: boolean;
  related?: (Location & { message: string })[];
}

export interface CheckReport {
  summary: { passed: number; failed: number; errors: number; skipped: number; warnings: number };
  /** Where there is a `specimen-baseline.json`: how many of its findings are still there, and how many are gone. */
  baseline?: { accepted: number; mended: number };
  examples: ReportedExample[];
  diagnostics: ReportedDiagnostic[];
}

export interface ConvertOptions {
  to: 'keyless' | 'keyed' | 'minified';
}

/** Resolves to what `specimen check --format json` prints. Rejects if a path does not exist. */
export declare function check(options?: CheckOptions): Promise<CheckReport>;

/** A UAI-1 or IOTA-1 message's text in another form. Throws if it is no message, or if something would be lost. */
export declare function convert(text: string, options: ConvertOptions): string;
