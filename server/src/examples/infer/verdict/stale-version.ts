import type { Finding } from '../../../base/finding';
import { labelOf } from '../../../schema/explain/label';
import { quote } from '../../../text/wording';
import { differsOnlyInVersion } from '../marks';
import { placeOf, type Guessed } from './guessed';

/** A constant that is right but for its version was not updated with the schema, and needs only that. */
export function ifStaleVersion(guessed: Guessed, finding: Finding): Finding {
  const { node } = finding.subject?.kind === 'choice' ? placeOf(guessed, finding) : {};
  if (node?.kind !== 'string') return finding;
  const problems = guessed.match()?.outcome.problems ?? [];
  const [current, other] = problems.flatMap((each) =>
    each.kind === 'choice' && each.node === node ? each.allowed : [],
  );
  if (typeof current !== 'string' || other !== undefined || !differsOnlyInVersion(node.value, current)) return finding;
  const message = `${labelOf(node)} names another version than its schema, which has ${quote(current)}`;
  return { ...finding, code: 'example/stale-version', message, habit: message };
}
