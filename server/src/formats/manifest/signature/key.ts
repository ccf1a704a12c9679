import type { Finding } from '../../../base/finding';
import { nodeAt, type JsonNode, type StringNode } from '../../../notation/tree';
import { spanOf, type Span } from '../../../text/span';
import { quote } from '../../../text/wording';
import { literalAt, type Manifest } from '../manifest';
import { CURVES, type Algorithm, type PublicKey } from './algorithms';
import { isSameKey, keyFromDid, keyFromSpki, spkiForm } from './encoding';

export interface ChosenKey extends PublicKey {
  source: 'did' | 'embedded-key';
  node: StringNode;
}

const NEEDS_NETWORK = /^(did:web:|https:\/\/)/i;

/** The key to verify by, or why there is none. Undefined where the schema has said why. */
export function chooseKey(
  manifest: Manifest,
  signature: JsonNode,
  algorithm: Algorithm,
): ChosenKey | Finding | undefined {
  const [reference, spki] = ['keyRef', 'publicKeySpkiB64'].map((name) => literalAt(manifest, signature, name));
  const resolved = reference && keyFromDid(manifest, reference.value);
  const embedded = spki && keyFromSpki(spki.value);
  const wanted = `${algorithm === 'Ed25519' ? 'an' : 'a'} ${CURVES[algorithm]}`;
  const otherKind = (node: StringNode, key: PublicKey): Finding =>
    signatureError(
      node,
      `this key is ${CURVES[key.algorithm]}, but "algorithm" ${quote(algorithm)} needs ${wanted} key`,
    );
  if (spki && !embedded)
    return signatureError(spki, `"publicKeySpkiB64" must be ${wanted} public key in SPKI form: ${spkiForm(algorithm)}`);
  if (spki && embedded && embedded.algorithm !== algorithm) return otherKind(spki, embedded);
  if (reference && resolved) {
    if (resolved.algorithm !== algorithm) return otherKind(reference, resolved);
    if (!spki || isSameKey(resolved, embedded)) return { ...resolved, source: 'did', node: reference };
    return signatureError(spki, '"publicKeySpkiB64" must be the key that "keyRef" names, but is another');
  }
  if (spki && embedded) return { ...embedded, source: 'embedded-key', node: spki };
  if (!reference || nodeAt(signature, 'publicKeySpkiB64')) return undefined;
  if (NEEDS_NETWORK.test(reference.value)) {
    const message = `the signature is unchecked: only the network could supply the key ${quote(reference.value)}; embed it as "publicKeySpkiB64" to check offline`;
    return { ...spanOf(reference), code: 'manifest/signature-unchecked', message };
  }
  const cause = reference.value.startsWith('did:key:') ? `is not the did:key of ${wanted} key` : 'leads to no key';
  return signatureError(
    reference,
    `the signature cannot be verified: "keyRef" ${cause}, and there is no "publicKeySpkiB64"`,
  );
}

export function signatureError(node: Span, message: string): Finding {
  return { ...spanOf(node), code: 'manifest/signature', message };
}
