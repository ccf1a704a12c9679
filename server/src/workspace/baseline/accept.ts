import type { Diagnostic } from '../../base/finding';
import { dirname, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import type { Span } from '../../text/span';
import type { AcceptedFinding, Baseline, FileRecord } from './file';
import { fingerprintOf } from './fingerprint';

const LONGEST_EXCERPT = 60;
/** These are faults of the run, and a baseline that hid them would show green for nothing. */
const NEVER_ACCEPTED = ['config/invalid', 'input/nothing-checked', 'input/internal', 'baseline/unread'];

export function nameIn(baseline: Baseline, path: string): string {
  return relative(dirname(baseline.path), path) || '.';
}

export function recordOf(baseline: Baseline | undefined, path: string): FileRecord {
  return baseline?.files.get(nameIn(baseline, path)) ?? {};
}

/** Says what each diagnostic is about, in terms that survive moved lines, reordered items and reworded messages. */
export function describer(document: Document, examples: readonly Span[]): (finding: Diagnostic) => AcceptedFinding {
  const fingerprints = new Map<Span, string>();
  return (finding) => {
    const { code: rule, start, subject, confidential } = finding;
    const around = examples.find((example) => example.start <= start && start < example.end) ?? document.lineAt(start);
    const block = remember(fingerprints, around, () => fingerprintOf(document.slice(around)));
    if (confidential) return { rule, block };
    const at = subject?.path.map((step, i) => (typeof step === 'number' ? '[]' : i === 0 ? step : `.${step}`)).join('');
    const text = document.slice(finding).trim().replace(/\s+/g, ' ').slice(0, LONGEST_EXCERPT).toWellFormed();
    return { rule, ...(at && { at }), ...(text && { text }), block };
  };
}

/** Each entry accepts one diagnostic, so that a second of the same kind is new. */
export function accept(
  baseline: Baseline,
  document: Document,
  examples: readonly Span[],
  diagnostics: Diagnostic[],
): Diagnostic[] {
  const candidates = diagnostics.filter(({ code, severity }) => severity !== 'info' && !NEVER_ACCEPTED.includes(code));
  const { findings = [] } = recordOf(baseline, document.path);
  const accepted = baseline.isRecording ? new Set(candidates) : matching(findings, candidates, document, examples);
  return diagnostics.map((each) => (accepted.has(each) ? { ...each, severity: 'info', accepted: true } : each));
}

/** The closest likeness first: nothing has changed; a release marks another token; the block was edited elsewhere. */
const LIKENESSES: ((entry: AcceptedFinding) => unknown[])[] = [
  ({ rule, at, text, block }) => [rule, at, text, block],
  ({ rule, at, block }) => [rule, at, block],
  ({ rule, at, text, block }) => [rule, at, text ?? block],
];

function matching(
  entries: AcceptedFinding[],
  diagnostics: Diagnostic[],
  document: Document,
  examples: readonly Span[],
): Set<Diagnostic> {
  const matched = new Set<Diagnostic>();
  if (entries.length === 0) return matched;
  const describe = describer(document, examples);
  const described = new Map(diagnostics.map((diagnostic) => [diagnostic, describe(diagnostic)]));
  let left = entries;
  for (const likeness of LIKENESSES) {
    const waiting = new Map<string, AcceptedFinding[]>();
    for (const entry of left) remember(waiting, JSON.stringify(likeness(entry)), () => []).push(entry);
    for (const [diagnostic, description] of described)
      if (!matched.has(diagnostic) && waiting.get(JSON.stringify(likeness(description)))?.pop())
        matched.add(diagnostic);
    left = [...waiting.values()].flat();
  }
  return matched;
}
