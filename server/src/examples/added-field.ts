import type { Outcome } from '../schema/evaluate/outcome';
import type { Match } from '../schema/match';
import { isShown } from './embed';

/** Whether the example shows a field that the outcome's schema declares, and none in the match does. */
export function showsAddedField(match: Match, outcome: Outcome, seen = new Set<Outcome>()): boolean {
  const { node, fields, schema, applied, possible } = outcome;
  if ((node.kind !== 'object' && node.kind !== 'array') || seen.has(outcome)) return false;
  seen.add(outcome);
  if (node.kind === 'object') {
    const known = match.at(node);
    if (known.some((application) => application.outcome === outcome)) return false;
    // A schema that the match has applied as well declares nothing new.
    if (fields && !known.some((application) => application.schema === schema)) {
      for (const member of node.members.values()) {
        const { name } = member;
        if ((fields.visible.has(name) || fields.omitted.has(name)) && !match.declares(node, name) && isShown(member))
          return true;
      }
    }
  }
  const shows = (part: Outcome): boolean => showsAddedField(match, part, seen);
  return applied.some(shows) || !!possible?.some(shows);
}
