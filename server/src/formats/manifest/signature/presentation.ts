import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Finding } from '../../../base/finding';
import { nodeAt, stringAt, type JsonNode } from '../../../notation/tree';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { isAtLeast, literalAt, type Manifest } from '../manifest';
import { verify } from './algorithms';
import { decodeSignature, keyFromDid } from './encoding';
import { signingInput } from './input';
import { isSketched } from './placeholder';
import { REFUSALS, type SignatureCheck } from './verify';

const UNIMPLEMENTED = ['sd-jwt-kb', 'bbs-derived'];

/** Whether the proof is genuine. Whether it answers the right challenge is known only to the verifier that issued one. */
export function presentationFindings(manifest: Manifest, { key }: SignatureCheck): Finding[] {
  const proof = isAtLeast(manifest, '0.4') ? nodeAt(manifest.root, 'presentationProof') : undefined;
  const [type, value, ...answered] = ['proofType', 'proofValue', 'challenge', 'audience', 'created'].map((name) =>
    literalAt(manifest, proof, name),
  );
  // A proof covers the signed bytes, so it can be judged only once those are known to be intact.
  if (!key || !type || !value || answered.includes(undefined)) return [];
  if (isSketched(manifest, value)) {
    const message = 'the presentation proof is unchecked, because this example has a placeholder';
    return [{ ...spanOf(value), code: 'manifest/signature-elided', message }];
  }
  if (UNIMPLEMENTED.includes(type.value))
    return [fault(type, `a ${quote(type.value)} proof fails, because Specimen can verify only "did-auth"`)];
  if (type.value !== 'did-auth') return [];
  const signature = decodeSignature(value.value);
  if (!signature) return [fault(value, '"proofValue" must be a 64-byte signature as 86 characters of base64url')];
  const message = concatBytes(
    sha256(signingInput(manifest)),
    ...answered.map((node) => utf8ToBytes(node?.value ?? '')),
  );
  const outcomes = [key, keyFromDid(manifest, stringAt(manifest.root, 'subject') ?? '')].flatMap((each) =>
    each?.algorithm === 'Ed25519' ? verify(manifest, signature, message, each) : [],
  );
  const [first] = outcomes;
  if (!first) return [withNoKey(value)];
  if (first === 'verified' || outcomes.includes('verified')) return [];
  if (first !== 'mismatch') return [fault(value, `the presentation proof fails: ${REFUSALS[first]}`)];
  return [fault(value, 'the presentation proof does not match this manifest, challenge, audience and time')];
}

function withNoKey(value: JsonNode): Finding {
  const message = `the presentation proof is unchecked: "did-auth" is Ed25519, and neither the signature nor the subject gives such a key`;
  return { ...spanOf(value), code: 'manifest/signature-unchecked', message };
}

function fault(node: JsonNode, message: string): Finding {
  return { ...spanOf(node), code: 'manifest/presentation-proof', message };
}
