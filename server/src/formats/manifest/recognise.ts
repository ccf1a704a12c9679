import { childrenOf, descendantsOf, nodeAt, stringAt, type JsonNode, type ObjectNode } from '../../notation/tree';
import type { JsonSite } from '../../workspace/format';

export const HINT = /um:Manifest|universalmanifest\.net|"manifest(?:Version|Id)"/;

const ENVELOPE = ['subject', 'issuedAt', 'expiresAt'];

export function isManifest(site: JsonSite): boolean {
  if (site.fence && (!HINT.test(site.fence.body) || site.parsed.bare)) return false;
  const { root } = site;
  // Reading stops at the depth limit, perhaps before the members that would tell.
  if (site.parsed.limit) return (site.fence?.body ?? site.document.text).includes('"um:Manifest"');
  if (root.kind !== 'object') return false;
  const types = stringsIn(nodeAt(root, '@type'));
  if (types.includes('um:Manifest')) return true;
  // `manifestVersion` alone belongs to other formats too.
  if (root.members.has('manifestVersion') && ENVELOPE.some((name) => root.members.has(name))) return true;
  return contextsOf(root).some((context) => context.includes('universalmanifest.net')) && !isNeighbour(root, types);
}

/** A receipt, a lone facet and the JSON-LD context document itself share the vocabulary without being manifests. */
function isNeighbour(root: ObjectNode, types: string[]): boolean {
  if (root.members.has('manifestVersion')) return false;
  if (types.length > 0) return types.every((type) => type.startsWith('um:')) && !root.members.has('issuedAt');
  return nodeAt(root, '@context')?.kind !== 'string' && !ENVELOPE.some((name) => root.members.has(name));
}

export function contextsOf(root: JsonNode): string[] {
  const context = nodeAt(root, '@context');
  return context ? descendantsOf(context).flatMap((node) => (node.kind === 'string' ? [node.value] : [])) : [];
}

function stringsIn(node: JsonNode | undefined): string[] {
  const nodes = node?.kind === 'array' ? childrenOf(node) : [node];
  return nodes.flatMap((each) => (each?.kind === 'string' ? [each.value] : []));
}

/** The UMID that a change signal tells a display to fetch. */
export function signalledId(root: JsonNode): string | undefined {
  return stringAt(root, 'displayId') === undefined ? undefined : stringAt(root, 'manifestId');
}

/** A signal has no rules to break; its file is claimed only to be given a lens. */
export function isSignalFile(site: JsonSite): boolean {
  return !site.fence && site.parsed.sound && signalledId(site.root) !== undefined;
}
