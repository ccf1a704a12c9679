import type { Finding } from '../../../../base/finding';
import { nodeAt } from '../../../../notation/tree';
import { spanOf } from '../../../../text/span';
import { quote } from '../../../../text/wording';
import type { Message } from '../../keyless/message';
import { orderOf, rootOrderOf, UAI_PROFILES } from '../../keyless/registry';
import { changeTo } from './fields';

const FEWEST_TELLING_FIELDS = 3;

/** The message under the profile that its body's field names plainly belong to. */
export function asMeant(message: Message): Message {
  const { keyed, view, site, profile = '' } = message;
  const body = nodeAt(keyed, 'body');
  if (view || site.schemaChecked || body?.kind !== 'object' || !UAI_PROFILES.includes(profile)) return message;
  const shared = (name: string): number => orderOf(name).filter((field) => body.members.has(field.name)).length;
  const needed = Math.max(FEWEST_TELLING_FIELDS, (body.members.size * 2) / 3, shared(profile) * 2 + 1);
  const meant = UAI_PROFILES.find((name) => shared(name) >= needed);
  return meant ? { ...message, profile: meant, fields: rootOrderOf('uai', meant) } : message;
}

export function mislabelled({ keyed, profile }: Message): Finding[] {
  const node = nodeAt(keyed, 'profile');
  if (node?.kind !== 'string' || profile === undefined || node.value === profile) return [];
  const message = `"profile" is ${quote(node.value)}, but "body" has the fields of ${quote(profile)}`;
  return [{ ...spanOf(node), code: 'uai/invalid', message, fixes: [changeTo(node, profile)] }];
}
