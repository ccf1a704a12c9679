import type { Finding } from '../../../base/finding';
import { locate, type JsonNode } from '../../../notation/tree';
import type { Fence } from '../../../page/page';
import type { Match } from '../../../schema/match';
import type { Document } from '../../../text/document';
import type { JsonSite } from '../../../workspace/format';

/** One value of a block, read by a schema that its author did not name. */
export interface Guessed {
  value: JsonSite;
  fence: Fence;
  /** Made again on demand, since few findings need it. Undefined if the schema cannot be applied. */
  match: () => Match | undefined;
}

/** The value that a finding stands on, or on whose key it stands. */
export function placeOf({ value }: Guessed, { start, end }: Finding): { node?: JsonNode; onKey?: boolean } {
  return locate(value.root, Math.min(start + 1, end)) ?? {};
}

/** A key that no schema of its object declares, whether or not the object may have others. */
export function isStray({ subject }: Finding): boolean {
  return subject?.kind === 'unknown' || subject?.kind === 'forbidden-key';
}

/** It comes with the likely mend: a near miss of a name, or a field that belongs one level away. */
export function isPlainSlip({ fixes = [], subject }: Finding): boolean {
  return fixes.some(({ reveals, preferred }) => (subject?.kind === 'choice' ? reveals : preferred));
}

export function asInfo(finding: Finding, because: string): Finding {
  return { ...finding, severity: 'info', message: `${finding.message}; ${because}` };
}

/** The few words after each place where a page names something as code. */
export function mentionsOf({ text }: Document, name: string): string[] {
  const [, ...rests] = text.split(`\`${name}\``);
  return rests.map((rest) => rest.slice(0, 40));
}
