import { nodeAt } from '../../../json/tree';
import type { JsonSite } from '../../../workspace/format';

// A discovery profile lists capabilities too, but describes a party rather than itself.
const PROFILE_MEMBERS = ['ucp', 'keys', 'signing_keys', '$schema'];

export function isSelfDescribing(site: JsonSite): boolean {
  if (site.fence || !site.project?.schemas) return false;
  const { root } = site;
  const capabilities = nodeAt(root, 'ucp', 'capabilities');
  if (root.kind !== 'object' || capabilities?.kind !== 'object' || capabilities.members.size === 0) return false;
  const names = [...root.members.keys()];
  const isProfile = nodeAt(root, 'ucp', 'services') !== undefined || names.length > 1;
  return !(isProfile && names.every((name) => PROFILE_MEMBERS.includes(name)));
}
