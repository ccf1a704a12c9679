import { nodeAt, stringAt, type JsonNode, type Member } from '../../../notation/tree';
import type { SchemaStore } from '../../../schema/load/store';
import type { JsonSite } from '../../../workspace/format';
import { capabilitiesIn } from '../extensions';

// A discovery profile lists capabilities too, but describes a party rather than itself.
const PROFILE_MEMBERS = ['ucp', 'keys', 'signing_keys', '$schema'];

export function isSelfDescribing(site: JsonSite): boolean {
  if (site.fence || !site.project?.schemas) return false;
  const { root } = site;
  if (root.kind !== 'object') return false;
  if (listedCapabilities(root).length === 0 && !omitsCapabilities(site, site.project.schemas)) return false;
  const names = [...root.members.keys()];
  const isProfile = nodeAt(root, 'ucp', 'services') !== undefined || names.length > 1;
  return !(isProfile && names.every((name) => PROFILE_MEMBERS.includes(name)));
}

export function listedCapabilities(root: JsonNode): Member[] {
  const capabilities = nodeAt(root, 'ucp', 'capabilities');
  return capabilities?.kind === 'object' ? [...capabilities.members.values()] : [];
}

/** It opens as a response does, in a project that has capabilities to list. An error response needs none. */
function omitsCapabilities({ root, parsed }: JsonSite, store: SchemaStore): boolean {
  const hasHeader = nodeAt(root, 'ucp', 'capabilities') ?? stringAt(root, 'ucp', 'version');
  return (
    !!hasHeader && parsed.sound && stringAt(root, 'ucp', 'status') !== 'error' && store.derive(capabilitiesIn).size > 0
  );
}
