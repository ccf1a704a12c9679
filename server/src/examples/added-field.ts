import type { Outcome } from '../schema/evaluate/outcome';
import type { Match } from '../schema/match';
import { isShown } from './embed';

/** Whether the example shows a field that the outcome's schema declares, and none in the match does. */
export function showsAddedField(match: Match, outcome: Outcome, seen = new Set<Outcome>()): boolean {
  const { node, fields } = outcome;
  if ((node.kind !== 'object' && node.kind !== 'array') || seen.has(outcome)) return false;
  seen.add(outcome);
  if (node.kind === 'object') {
    for (const application of match.at(node)) if (application.outcome === outcome) return false;
    for (const member of fields ? node.members.values() : []) {
      const isAdded =
        (fields?.visible.has(member.name) || fields?.omitted.has(member.name)) && !match.declares(node, member.name);
      if (isAdded && isShown(member)) return true;
    }
  }
  for (const part of outcome.possible ? [...outcome.applied, ...outcome.possible] : outcome.applied) {
    if (showsAddedField(match, part, seen)) return true;
  }
  return false;
}
