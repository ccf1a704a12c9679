import { nodeAt, stringAt, type JsonNode } from '../../../notation/tree';
import type { JsonSite } from '../../../workspace/format';

/** The two envelopes that have a keyless form. Each is also the prefix of its rules. */
export type Family = 'uai' | 'iota';

/** Text without this holds no message. */
export const MESSAGE_HINT = /uai_version|["'“‘](?:uai\.|jai\.iota)/;

const VERSION = /^(?:uai-?|v)?\d[\d.]*$/i;

// Spelled out, although the registry has them, because this file loads at every start-up.
export const MARKS = {
  iota: {
    profile: /^jai\.iota/,
    profileSlot: 0,
    versionSlot: 1,
    otherFields: ['locale', 'direction', 'normalization', 'registry', 'payload'],
  },
  uai: {
    profile: /^uai\./,
    profileSlot: 1,
    versionSlot: 0,
    otherFields: 'message_id source target conversation delivery trust body provenance integrity extensions'.split(' '),
  },
};

export function familyOf(root: JsonNode): Family | undefined {
  return isOf('iota', root) ? 'iota' : isOf('uai', root) ? 'uai' : undefined;
}

export function holdsMessage(family: Family, site: JsonSite): boolean {
  return (!site.fence || MESSAGE_HINT.test(site.fence.body)) && familyOf(site.root) === family;
}

export function profileNodeOf(family: Family, root: JsonNode): JsonNode | undefined {
  return nodeAt(root, root.kind === 'array' ? MARKS[family].profileSlot : 'profile');
}

/** One mark may be broken, as long as the rest plainly is a message. */
function isOf(family: Family, root: JsonNode): boolean {
  const { profile, versionSlot, otherFields } = MARKS[family];
  const hasProfile = profile.test(stringAt(profileNodeOf(family, root)) ?? '');
  if (root.kind === 'array') {
    if (!hasProfile) return false;
    const isFilledIn = root.items.length > otherFields.length && root.items.some(({ kind }) => kind === 'array');
    return isFilledIn || VERSION.test(stringAt(root, versionSlot) ?? '');
  }
  if (root.kind !== 'object') return false;
  const hasVersion = root.members.has('uai_version');
  if (hasProfile === hasVersion) return hasProfile;
  return otherFields.filter((name) => root.members.has(name)).length * 2 > otherFields.length;
}
