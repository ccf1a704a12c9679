import type { Finding } from '../../../base/finding';
import type { JsonNode, StringNode } from '../../../notation/tree';
import { hasPlaceholder } from '../../../schema/explain/string-formats';
import type { Match } from '../../../schema/match';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { matchOf, readMessage, type Message } from './message';
import { shiftedSlots } from './shifted-slots';
import { validate } from './validate';

/** A check that a schema cannot express. It says nothing where what it needs is elided. */
export type Policy = (message: Message, match: Match) => Finding[];

export function checkMessage(
  site: JsonSite,
  policies: Policy[],
  asMeant = (message: Message): Message => message,
): Verdict {
  const written = readMessage(site);
  if (!written) throw new Error('it is not a message');
  const message = asMeant(written);
  const shift = shiftedSlots(message);
  if (shift) return { findings: [shift] };
  const match = matchOf(message);
  const ofPolicies = policies.flatMap((policy) => policy(message, match));
  const taken = new Set(ofPolicies.map(({ start }) => start));
  const ofSchema = validate(message, match).filter(
    ({ code, start }) => code !== 'uai/unknown-field' || !taken.has(start),
  );
  return { findings: [...ofSchema, ...ofPolicies] };
}

/** The node if it is text that means what it says, unlike `<trace-id>` in a page. */
export function shownText({ site }: Message, node: JsonNode | undefined): StringNode | undefined {
  return node?.kind === 'string' && !(site.fence && hasPlaceholder(node.value)) ? node : undefined;
}
