import { canonicalJson } from '../../../json/canonical';
import { descendantsOf, isHidden, type JsonNode, type Member } from '../../../json/tree';
import { valueOf } from '../../../json/value';
import type { Span } from '../../../text/span';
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

/** Only for a manifest with no `flawIn` it. */
export function signingInput(manifest: Manifest): Uint8Array {
  const signed = Object.fromEntries(signedMembers(manifest).map(({ name, value }) => [name, valueOf(value)]));
  return new TextEncoder().encode(canonicalJson(signed));
}

/** The first thing to be signed that RFC 8785 cannot write: a number such as 1e999, or a lone surrogate. */
export function flawIn(manifest: Manifest): { span: Span; kind: 'number' | 'surrogate' } | undefined {
  for (const node of signedNodes(manifest)) {
    if (node.member?.name.isWellFormed() === false) return { span: node.member.key, kind: 'surrogate' };
    if (node.kind === 'string' && !node.value.isWellFormed()) return { span: node, kind: 'surrogate' };
    if (node.kind === 'number' && !Number.isFinite(node.value)) return { span: node, kind: 'number' };
  }
  return undefined;
}

export function elides(node: JsonNode): boolean {
  return isHidden(node) || (node.kind === 'object' && node.partial);
}
