import { ed25519 } from '@noble/curves/ed25519.js';
import { p256 } from '@noble/curves/nist.js';
import { bytesToNumberLE } from '@noble/curves/utils.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { remember } from '../../../base/remember';
import { isAtLeast, type Manifest } from '../manifest';

export type Algorithm = 'Ed25519' | 'ES256';

export interface PublicKey {
  algorithm: Algorithm;
  /** 32 bytes for Ed25519; the 65 of an uncompressed point for ES256. */
  bytes: Uint8Array;
}

/** Why a signature is refused. `mismatch`: it is well formed, but not this key's over this message. */
export type Refusal = 'mismatch' | 'weak-key' | 'weak-r' | 'large-s';

export const CURVES: Record<Algorithm, string> = { Ed25519: 'Ed25519', ES256: 'P-256' };

const MOST_VERDICTS_KEPT = 1000;

/** By hash, since a page's manifests are all checked again at each keystroke. */
const verdicts = new Map<string, Refusal | 'verified'>();

export function algorithmsOf(manifest: Manifest): Algorithm[] {
  return isAtLeast(manifest, '0.5') ? ['Ed25519', 'ES256'] : ['Ed25519'];
}

export function verify(
  manifest: Manifest,
  signature: Uint8Array,
  message: Uint8Array,
  { algorithm, bytes: key }: PublicKey,
): Refusal | 'verified' {
  if (verdicts.size > MOST_VERDICTS_KEPT) verdicts.clear();
  const digest = hex.encode(sha256(concatBytes(signature, key, message)));
  return remember(verdicts, `${manifest.version} ${algorithm} ${digest}`, () => {
    // Signers in hardware cannot keep S low, so a high one is as good.
    if (algorithm === 'ES256') return p256.verify(signature, message, key, { lowS: false }) ? 'verified' : 'mismatch';
    const weakness = isAtLeast(manifest, '0.5') ? weaknessIn(signature, key) : undefined;
    // The library's default, ZIP 215, accepts small-order keys, for which one signature fits every message.
    return weakness ?? (ed25519.verify(signature, message, key, { zip215: false }) ? 'verified' : 'mismatch');
  });
}

/** With the key and R both of prime order, the library's cofactored equation agrees with the uncofactored one. */
function weaknessIn(signature: Uint8Array, key: Uint8Array): Refusal | undefined {
  if (!hasPrimeOrder(key)) return 'weak-key';
  if (!hasPrimeOrder(signature.subarray(0, 32))) return 'weak-r';
  return bytesToNumberLE(signature.subarray(32)) < ed25519.Point.Fn.ORDER ? undefined : 'large-s';
}

function hasPrimeOrder(encoded: Uint8Array): boolean {
  try {
    const point = ed25519.Point.fromBytes(encoded, false);
    return !point.is0() && point.isTorsionFree();
  } catch {
    return false;
  }
}
