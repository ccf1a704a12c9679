import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { base58, base64, base64urlnopad, hex, type BytesCoder } from '@scure/base';
import { remember } from '../../../base/remember';

const KEY_BYTES = 32;
const SPKI_PREFIX = hex.decode('302a300506032b6570032100');
const MULTICODEC_PREFIX = hex.decode('ed01');
const DID_KEY = /^did:key:z(\w{47})(?:#|$)/;
const MOST_VERDICTS_KEPT = 1000;

/** By hash, since a page's manifests are all checked again at each keystroke. */
const verdicts = new Map<string, boolean>();

export function verifies(signature: Uint8Array, message: Uint8Array, key: Uint8Array): boolean {
  if (verdicts.size > MOST_VERDICTS_KEPT) verdicts.clear();
  const digest = hex.encode(sha256(concatBytes(signature, key, message)));
  // The library's default, ZIP 215, accepts small-order keys, for which one signature fits every message.
  return remember(verdicts, digest, () => ed25519.verify(signature, message, key, { zip215: false }));
}

export function decodeSignature(text: string): Uint8Array | undefined {
  return text.length === 86 ? decode(base64urlnopad, text) : undefined;
}

export function encodeSignature(signature: Uint8Array): string {
  return base64urlnopad.encode(signature);
}

export function keyFromSpki(text: string): Uint8Array | undefined {
  return text.length === 60 ? keyAfter(SPKI_PREFIX, decode(base64, text)) : undefined;
}

export function spkiOf(key: Uint8Array): string {
  return base64.encode(concatBytes(SPKI_PREFIX, key));
}

export function keyFromDid(did: string): Uint8Array | undefined {
  const encoded = DID_KEY.exec(did)?.[1];
  return encoded ? keyAfter(MULTICODEC_PREFIX, decode(base58, encoded)) : undefined;
}

export function didOf(key: Uint8Array): string {
  return `did:key:z${base58.encode(concatBytes(MULTICODEC_PREFIX, key))}`;
}

export function isSameKey(a: Uint8Array, b: Uint8Array | undefined): boolean {
  return b !== undefined && hex.encode(a) === hex.encode(b);
}

function keyAfter(prefix: Uint8Array, bytes: Uint8Array | undefined): Uint8Array | undefined {
  const fits = bytes?.length === prefix.length + KEY_BYTES && prefix.every((byte, i) => bytes[i] === byte);
  return fits ? bytes.subarray(prefix.length) : undefined;
}

function decode(coder: BytesCoder, text: string): Uint8Array | undefined {
  try {
    return coder.decode(text);
  } catch {
    return undefined;
  }
}
