import { p256 } from '@noble/curves/nist.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { base58, base64, base64urlnopad, hex, utf8 } from '@scure/base';
import { isObject, type JsonObject } from '../../../notation/value';
import { isAtLeast, type Manifest } from '../manifest';
import { algorithmsOf, CURVES, type Algorithm, type PublicKey } from './algorithms';

const FORMS = {
  Ed25519: { size: 32, spki: '302a300506032b6570032100', multicodec: 'ed01' },
  ES256: { size: 65, spki: '3059301306072a8648ce3d020106082a8648ce3d030107034200', multicodec: '8024' },
};
const ALGORITHMS = Object.keys(FORMS) as Algorithm[];
const DID_KEY = /^did:key:z(\w{47,48})(?:#|$)/;
const DID_JWK = /^did:jwk:([\w-]+)(?:#|$)/;

export function decodeSignature(text: string): Uint8Array | undefined {
  return text.length === 86 ? attempt(() => base64urlnopad.decode(text)) : undefined;
}

export function encodeSignature(signature: Uint8Array): string {
  return base64urlnopad.encode(signature);
}

/** The raw form of an ECDSA signature that is written in DER, as most libraries write it by default. */
export function rawFromDer(base64url: string): string | undefined {
  return attempt(() => encodeSignature(p256.Signature.fromBytes(base64urlnopad.decode(base64url), 'der').toBytes()));
}

export function keyFromSpki(text: string): PublicKey | undefined {
  return findKey(ALGORITHMS, (algorithm) => after(FORMS[algorithm].spki, base64.decode(text)));
}

export function spkiOf({ algorithm, bytes }: PublicKey): string {
  return base64.encode(concatBytes(hex.decode(FORMS[algorithm].spki), bytes));
}

/** How every SPKI of the algorithm looks, for a message. */
export function spkiForm(algorithm: Algorithm): string {
  const { size, spki } = FORMS[algorithm];
  const sample = spkiOf({ algorithm, bytes: new Uint8Array(size) });
  return `${sample.length} characters of standard base64 that start "${sample.slice(0, Math.floor(spki.length / 6) * 4)}"`;
}

/** The key that a DID holds in itself. Before 0.5, only an Ed25519 `did:key` is read. */
export function keyFromDid(manifest: Manifest, did: string): PublicKey | undefined {
  const [multibase, jwk] = [DID_KEY.exec(did)?.[1], isAtLeast(manifest, '0.5') && DID_JWK.exec(did)?.[1]];
  return findKey(algorithmsOf(manifest), (algorithm) => {
    if (jwk) return jwkBytes(algorithm, JSON.parse(utf8.encode(base64urlnopad.decode(jwk))));
    const bytes = multibase ? after(FORMS[algorithm].multicodec, base58.decode(multibase)) : undefined;
    return bytes && algorithm === 'ES256' ? p256.Point.fromBytes(bytes).toBytes(false) : bytes;
  });
}

export function didOf({ algorithm, bytes }: PublicKey): string {
  const compressed = algorithm === 'ES256' ? p256.Point.fromBytes(bytes).toBytes(true) : bytes;
  return `did:key:z${base58.encode(concatBytes(hex.decode(FORMS[algorithm].multicodec), compressed))}`;
}

export function isSameKey(a: PublicKey, b: PublicKey | undefined): boolean {
  return b !== undefined && spkiOf(a) === spkiOf(b);
}

export function keyFromJwk(jwk: JsonObject): PublicKey | undefined {
  return findKey(ALGORITHMS, (algorithm) => jwkBytes(algorithm, jwk));
}

function jwkBytes(algorithm: Algorithm, jwk: unknown): Uint8Array | undefined {
  if (!isObject(jwk) || jwk.crv !== CURVES[algorithm]) return undefined;
  const part = (name: string): Uint8Array => base64urlnopad.decode(jwk[name] as string);
  return algorithm === 'ES256' ? concatBytes(Uint8Array.of(4), part('x'), part('y')) : part('x');
}

function findKey(algorithms: Algorithm[], read: (as: Algorithm) => Uint8Array | undefined): PublicKey | undefined {
  for (const algorithm of algorithms) {
    const bytes = attempt(() => read(algorithm));
    if (bytes?.length === FORMS[algorithm].size) return { algorithm, bytes };
  }
  return undefined;
}

function after(hexPrefix: string, bytes: Uint8Array): Uint8Array | undefined {
  const length = hexPrefix.length / 2;
  return hex.encode(bytes.subarray(0, length)) === hexPrefix ? bytes.subarray(length) : undefined;
}

/** The decoders all throw on malformed text. */
function attempt<T>(decode: () => T): T | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}
