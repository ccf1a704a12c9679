import type { Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { isPlainSlip } from '../../../examples/infer/verdict/guessed';
import { spanOf } from '../../../text/span';
import { listOf, quote } from '../../../text/wording';

const MOST_STRAYS_APART = 2;

/** An object with many fields that its schema lacks has another shape, which is one matter. */
export function withStraysJoined(findings: Finding[], path: string): Finding[] {
  const groups = new Map<string | Finding, Finding[]>();
  for (const finding of findings) {
    const { subject, severity } = finding;
    const isStray = subject?.kind === 'unknown' && severity !== 'info' && !isPlainSlip(finding);
    remember(groups, isStray ? JSON.stringify(subject.path.slice(0, -1)) : finding, () => []).push(finding);
  }
  return [...groups.values()].flatMap((group) => {
    const [first, ...rest] = group;
    if (!first || group.length <= MOST_STRAYS_APART) return group;
    const names = rest.map(({ subject }) => quote(subject?.path.at(-1)));
    const others = rest.map((each) => ({ ...spanOf(each), path, message: 'nor is this' }));
    return {
      ...first,
      message: `${first.message}; nor are ${listOf(names, 'and')}`,
      related: [...(first.related ?? []), ...others],
      fixes: [],
    };
  });
}
