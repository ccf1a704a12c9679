import { canonicalJson } from '../../../json/canonical';
import { descendantsOf, isHidden, type JsonNode, type Member } from '../../../json/tree';
import { valueOf } from '../../../json/value';
import type { Manifest } from '../manifest';

export const PROFILE = { algorithm: 'Ed25519', canonicalization: 'JCS-RFC8785' } as const;

function signedMembers({ root, version }: Manifest): Member[] {
  const unsigned = version === '0.4' ? ['signature', 'presentationProof', 'postQuantumSignature'] : ['signature'];
  return [...root.members.values()].filter(({ name }) => !unsigned.includes(name));
}

/** Every node that the signature covers, below the root. */
export function signedNodes(manifest: Manifest): JsonNode[] {
  return signedMembers(manifest).flatMap(({ value }) => descendantsOf(value));
}

/** Throws if a signed node `overflows`. */
export function signingInput(manifest: Manifest): Uint8Array {
  const signed = Object.fromEntries(signedMembers(manifest).map(({ name, value }) => [name, valueOf(value)]));
  return new TextEncoder().encode(canonicalJson(signed));
}

/** A number such as 1e999, which RFC 8785 cannot write. */
export function overflows(node: JsonNode): boolean {
  return node.kind === 'number' && !Number.isFinite(node.value);
}

export function elides(node: JsonNode): boolean {
  return isHidden(node) || (node.kind === 'object' && node.partial);
}
