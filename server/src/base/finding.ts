import type { Span, TextEdit } from '../text/span';

export type Severity = 'error' | 'warning' | 'info';

export interface Place extends Span {
  path: string;
}

export interface Related extends Place {
  message: string;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
  /** The file that the edits are for, if it is not the finding's own. */
  path?: string;
  /** Involves no guess, so `--fix` and fix-on-save may apply it unasked. */
  certain?: boolean;
  /** It would be `certain`, were its text surely an example. */
  withheld?: boolean;
  preferred?: boolean;
  /** It is right even if it brings other mistakes to light. */
  reveals?: boolean;
  /** Text that is left for the author to type over, by its offsets after the edits. */
  select?: Span;
}

/** A fix that takes too long to work out while checking; `features/` makes it when the author asks. */
type Repair = { kind: 'add-field'; name: string } | { kind: 'fill-elision' };

/** The part of a value that a remark is about, and what is wrong with it. */
export interface Subject {
  /** The fault, within its rule: `type`, `choice`, `unknown`, `missing` (`needed`, under a condition)... */
  kind: string;
  /** From the top of the value as it is written. For a missing field, the last step is its name. */
  path: (string | number)[];
}

/** The line of a schema that a remark rests on. */
export interface Cause {
  /** Equal for remarks that break on that line in the same way. It holds for one run, so never store it. */
  id: string;
  /** Absent for a schema that has no file to open. */
  place?: Place;
}

/** Something said about a span of text, by code that does not know which rule it falls under. */
export interface Remark extends Span {
  /** For people only: code reads `subject` and `cause`. */
  message: string;
  subject?: Subject;
  cause?: Cause;
  related?: Related[];
  fixes?: Fix[];
  repair?: Repair;
  struckThrough?: boolean;
  /** The text holds a secret, so no report may show its lines. */
  confidential?: boolean;
}

export interface Finding extends Remark {
  code: string;
  /** The same for findings that one habit of the author's would explain, of which a page shows only the first few. */
  habit?: string;
  /** Replaces the rule's default, and gives way to the project's setting. */
  severity?: Severity;
  /** A second opinion on a block, which gives way to whatever else is said of the same token. */
  secondary?: boolean;
}

export interface Diagnostic extends Finding {
  severity: Severity;
  /** A baseline lists it, so it is only an info, and reports leave it out. */
  accepted?: boolean;
  /** The others of its habit, which it stands for. */
  folded?: Diagnostic[];
}

export interface Rule {
  severity: Severity;
  /** The rule's entry in docs/rules.md, in Markdown. */
  summary: string;
  /** The finding means that the example could not be checked, not that its content is wrong. */
  unchecked?: boolean;
  /** While it stands, other mistakes go unreported, so its fix may bring some to light. Implied by `unchecked`. */
  masking?: boolean;
}

export type Rules = Record<string, Rule>;

export const error = (summary: string): Rule => ({ severity: 'error', summary });
export const unchecked = (summary: string): Rule => ({ severity: 'error', summary, unchecked: true });
export const warning = (summary: string): Rule => ({ severity: 'warning', summary });

export function withCode(code: string, remarks: readonly Remark[]): Finding[] {
  return remarks.map((remark) => ({ ...remark, code }));
}

/** Text that may be no example is not changed unasked. */
export function withholdFixes(finding: Finding): Finding {
  const withhold = (fix: Fix): Fix => ({ ...fix, certain: false, withheld: true, preferred: fix.preferred ?? true });
  return { ...finding, fixes: finding.fixes?.map((fix) => (fix.certain ? withhold(fix) : fix)) };
}

/** The same finding after the text that it is about has moved within the file at `path`. */
export function moveFinding(finding: Finding, path: string, distance: number): Finding {
  const move = <T extends Span>(span: T): T => ({ ...span, start: span.start + distance, end: span.end + distance });
  return {
    ...move(finding),
    related: finding.related?.map((place) => (place.path === path ? move(place) : place)),
    fixes: finding.fixes?.map((fix) => ({
      ...fix,
      edits: fix.path === undefined ? fix.edits.map(move) : fix.edits,
      select: fix.select && move(fix.select),
    })),
  };
}
