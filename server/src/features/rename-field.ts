import type { Diagnostic } from '../base/finding';
import { renameKey } from '../notation/edit';
import { headOf, isHidden, type Member, type ObjectNode } from '../notation/tree';
import { shapeFor } from '../schema/elision';
import { unlessFaulty } from '../schema/load/fault';
import type { Match } from '../schema/match';
import { touches, type Span } from '../text/span';
import { quote } from '../text/wording';
import type { Action, Understanding } from '../workspace/feature-types';

const MOST_OFFERS = 4;

/** A missing field may be there under a name that is nothing like its own. Offered on either of the two. */
export function renameFieldActions({ match }: Understanding, span: Span, diagnostics: Diagnostic[]): Action[] {
  const offered: Action[] = [];
  for (const problem of match.outcome.problems) {
    const object = problem.node;
    if (problem.kind !== 'missing' || object.kind !== 'object' || object.borrowed) continue;
    const head = headOf(object);
    if (!touches(head, span) && !touches(object, span)) continue;
    const lack = diagnostics.find(({ start, repair }) => start === head.start && repair?.kind === 'add-field');
    for (const member of object.members.values()) {
      if ((!lack && !touches(member.key, span)) || match.declares(object, member.name)) continue;
      const resolves = diagnostics.find(({ start }) => start === member.key.start) ?? lack;
      for (const name of problem.names.filter((each) => hasTypeOf(match, object, each, member))) {
        const title = `Rename ${quote(member.name)} to ${quote(name)}`;
        offered.push({ title, kind: 'quickfix', resolves, reveals: true, edits: renameKey(member, name) });
      }
      if (offered.length >= MOST_OFFERS) return offered;
    }
  }
  return offered;
}

function hasTypeOf(match: Match, object: ObjectNode, name: string, { value }: Member): boolean {
  const schemas = match.schemasFor(object, name);
  if (isHidden(value)) return value.kind === 'elided' && value.shape === shapeFor(schemas);
  const problems = schemas.flatMap(
    (schema) => unlessFaulty(() => match.evaluator.tryOut(schema, value).problems) ?? [],
  );
  const isOtherType = (choice: unknown): boolean =>
    typeof choice !== ('value' in value ? typeof value.value : 'object');
  return !problems.some(
    (problem) =>
      problem.node === value &&
      (problem.kind === 'type' || (problem.kind === 'choice' && problem.allowed.every(isOtherType))),
  );
}
