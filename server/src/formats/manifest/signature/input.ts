import { canonicalJson } from '../../../notation/canonical';
import { descendantsOf, isHidden, type JsonNode, type Member } from '../../../notation/tree';
import { valueOf } from '../../../notation/value';
import type { Span } from '../../../text/span';
import { isAtLeast, type Manifest } from '../manifest';

export const CANONICALIZATION = 'JCS-RFC8785';

/** What RFC 8785 cannot write: a number such as 1e999, or a lone surrogate. */
interface Flaw {
  span: Span;
  kind: 'number' | 'surrogate';
}

function signedMembers(manifest: Manifest): Member[] {
  const unsigned = ['signature', ...(isAtLeast(manifest, '0.4') ? ['presentationProof', 'postQuantumSignature'] : [])];
  return [...manifest.root.members.values()].filter(({ name }) => !unsigned.includes(name));
}

/** Every node that the signature covers, below the root. */
export function signedNodes(manifest: Manifest): JsonNode[] {
  return signedMembers(manifest).flatMap(({ value }) => descendantsOf(value));
}

/** Only for a manifest with no `flawIn` it. */
export function signingInput(manifest: Manifest): Uint8Array {
  const signed = Object.fromEntries(signedMembers(manifest).map(({ name, value }) => [name, valueOf(value)]));
  return new TextEncoder().encode(canonicalJson(signed));
}

/** The first in what is to be signed. */
export function flawIn(manifest: Manifest): Flaw | undefined {
  return flawsIn(signedNodes(manifest))[0];
}

export function flawsIn(nodes: JsonNode[]): Flaw[] {
  return nodes.flatMap((node): Flaw | [] => {
    if (node.member?.name.isWellFormed() === false) return { span: node.member.key, kind: 'surrogate' };
    if (node.kind === 'string' && !node.value.isWellFormed()) return { span: node, kind: 'surrogate' };
    return node.kind === 'number' && !Number.isFinite(node.value) ? { span: node, kind: 'number' } : [];
  });
}

export function elides(node: JsonNode): boolean {
  return isHidden(node) || (node.kind === 'object' && node.partial);
}
