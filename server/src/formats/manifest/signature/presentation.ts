import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Finding } from '../../../base/finding';
import { nodeAt, stringAt, type JsonNode } from '../../../json/tree';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { isAtLeast, literalAt, type Manifest } from '../manifest';
import { decodeSignature, keyFromDid, verifies } from './ed25519';
import { signingInput } from './input';
import type { SignatureCheck } from './verify';

const UNIMPLEMENTED = ['sd-jwt-kb', 'bbs-derived'];

/** Whether the proof is genuine. Whether it answers the right challenge is known only to the verifier that issued one. */
export function presentationFindings(manifest: Manifest, { key }: SignatureCheck): Finding[] {
  const proof = isAtLeast(manifest, '0.4') ? nodeAt(manifest.root, 'presentationProof') : undefined;
  const [type, value, ...answered] = ['proofType', 'proofValue', 'challenge', 'audience', 'created'].map((name) =>
    literalAt(manifest, proof, name),
  );
  // A proof covers the signed bytes, so it can be judged only once those are known to be intact.
  if (!key || !type || !value || answered.includes(undefined)) return [];
  if (UNIMPLEMENTED.includes(type.value))
    return [fault(type, `a ${quote(type.value)} proof fails, because Specimen can verify only "did-auth"`)];
  if (type.value !== 'did-auth') return [];
  const signature = decodeSignature(value.value);
  if (!signature) return [fault(value, '"proofValue" must be a 64-byte signature as 86 characters of base64url')];
  const message = concatBytes(
    sha256(signingInput(manifest)),
    ...answered.map((node) => utf8ToBytes(node?.value ?? '')),
  );
  const keys = [key.bytes, keyFromDid(stringAt(manifest.root, 'subject') ?? '')];
  if (keys.some((each) => each && verifies(signature, message, each))) return [];
  return [fault(value, 'the presentation proof does not match this manifest, challenge, audience and time')];
}

function fault(node: JsonNode, message: string): Finding {
  return { ...spanOf(node), code: 'manifest/presentation-proof', message };
}
