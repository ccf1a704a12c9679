import type { Remark } from '../../../base/finding';
import { headOf, type JsonNode } from '../../../notation/tree';
import { quote } from '../../../text/wording';
import type { Message } from './message';
import { pack, Refusal } from './pack';
import { familyOf } from './recognise';
import { isKnownProfile } from './registry';
import { writeTree, type Layout } from './write';

export const FORMS = ['keyless', 'keyed', 'minified'] as const;
export type Form = (typeof FORMS)[number];

/** The message's text in another form, or why it has none. `minified` is the keyed form, and ignores the layout. */
export function convert(message: Message, form: Form, layout?: Layout): string | Remark {
  const { site, view, keyed } = message;
  const obstacle = site.parsed.limit ?? site.parsed.errors[0] ?? view?.faults[0] ?? view?.unnamed[0];
  if (obstacle) return obstacle;
  try {
    const tree = form === 'keyless' ? keylessTree(message) : keyed;
    return writeTree(site.document, tree, form === 'minified' ? undefined : layout);
  } catch (error) {
    if (error instanceof Refusal) return error.remark;
    throw error;
  }
}

function keylessTree({ keyed, fields, family, profile }: Message): JsonNode {
  const placeOf = (name: string): JsonNode => keyed.members.get(name)?.value ?? keyed;
  if (profile === undefined || !isKnownProfile(profile)) {
    const reason = profile === undefined ? 'it names no profile' : `${quote(profile)} is not a known profile`;
    throw new Refusal(headOf(placeOf('profile')), `${reason}, so the order of its fields is unknown`);
  }
  const tree = pack(keyed, fields);
  if (familyOf(tree) === family) return tree;
  const reason = 'without its own profile and a version in "uai_version", the array would not be known for a message';
  throw new Refusal(headOf(placeOf('uai_version')), reason);
}
