import type { Finding } from '../../../base/finding';
import { nodeAt, type JsonNode, type StringNode } from '../../../json/tree';
import { spanOf, type Span } from '../../../text/span';
import { quote } from '../../../text/wording';
import { literalAt, type Manifest } from '../manifest';
import { isSameKey, keyFromDid, keyFromSpki } from './ed25519';

export interface ChosenKey {
  bytes: Uint8Array;
  source: 'did-key' | 'embedded-key';
  node: StringNode;
}

const NEEDS_NETWORK = /^(did:web:|https:\/\/)/i;

/** The key to verify by, or why there is none. Undefined where the schema has said why. */
export function chooseKey(manifest: Manifest, signature: JsonNode): ChosenKey | Finding | undefined {
  const [reference, spki] = ['keyRef', 'publicKeySpkiB64'].map((name) => literalAt(manifest, signature, name));
  const resolved = reference && keyFromDid(reference.value);
  const embedded = spki && keyFromSpki(spki.value);
  if (spki && !embedded) {
    const form = '60 characters of standard base64 that start "MCowBQYDK2VwAyEA"';
    return signatureError(spki, `"publicKeySpkiB64" must be an Ed25519 public key in SPKI form: ${form}`);
  }
  if (reference && resolved) {
    if (!spki || isSameKey(resolved, embedded)) return { bytes: resolved, source: 'did-key', node: reference };
    return signatureError(spki, '"publicKeySpkiB64" must be the key that "keyRef" names, but is another');
  }
  if (spki && embedded) return { bytes: embedded, source: 'embedded-key', node: spki };
  if (!reference || nodeAt(signature, 'publicKeySpkiB64')) return undefined;
  if (NEEDS_NETWORK.test(reference.value)) {
    const message = `the signature is unchecked: only the network could supply the key ${quote(reference.value)}; embed it as "publicKeySpkiB64" to check offline`;
    return { ...spanOf(reference), code: 'manifest/signature-unchecked', message };
  }
  const cause = reference.value.startsWith('did:key:') ? 'is not the did:key of an Ed25519 key' : 'leads to no key';
  return signatureError(
    reference,
    `the signature cannot be verified: "keyRef" ${cause}, and there is no "publicKeySpkiB64"`,
  );
}

export function signatureError(node: Span, message: string): Finding {
  return { ...spanOf(node), code: 'manifest/signature', message };
}
