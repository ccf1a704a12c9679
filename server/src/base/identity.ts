import type { Document } from '../text/document';
import type { Finding } from './finding';

const LONGEST_EXCERPT = 60;

/**
 * What a finding is about, in a form that survives moved lines, reordered items and reworded messages:
 * `type items[].id`, or else the text that it marks. With the code, it tells a file's findings apart, but for repeats.
 */
export function identityOf(finding: Finding, document: Document): string {
  const { subject, confidential } = finding;
  if (confidential) return '';
  if (!subject) return document.slice(finding).trim().replace(/\s+/g, ' ').slice(0, LONGEST_EXCERPT).toWellFormed();
  const path = subject.path.map((step, i) => (typeof step === 'number' ? '[]' : i === 0 ? step : `.${step}`));
  return `${subject.kind} ${path.join('')}`.trimEnd();
}
