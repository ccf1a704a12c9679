import type { Finding } from '../base/finding';
import type { JsonSite, Verdict } from '../formats/format';
import type { JsonNode, StringNode } from '../json/tree';
import { hasPlaceholder } from '../schema/explain/string-formats';
import type { Match } from '../schema/match';
import { matchOf, readMessage, type Message } from './message';
import { shiftedSlots } from './shifted-slots';
import { validate } from './validate';

/** A check that a schema cannot express. It says nothing where what it needs is elided. */
export type Policy = (message: Message, match: Match) => Finding[];

export function checkMessage(site: JsonSite, policies: Policy[]): Verdict {
  const message = readMessage(site);
  if (!message) throw new Error('it is not a message');
  const shift = shiftedSlots(message);
  if (shift) return { findings: [shift] };
  const match = matchOf(message);
  return { findings: [...validate(message, match), ...policies.flatMap((policy) => policy(message, match))] };
}

/** The node if it is text that means what it says, unlike `<trace-id>` in a page. */
export function shownText({ site }: Message, node: JsonNode | undefined): StringNode | undefined {
  return node?.kind === 'string' && !(site.fence && hasPlaceholder(node.value)) ? node : undefined;
}
