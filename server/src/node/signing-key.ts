import { createPrivateKey, createPublicKey, sign, type KeyObject } from 'node:crypto';
import type { FileSystem } from '../base/host';
import { CURVES, type Algorithm } from '../formats/manifest/signature/algorithms';
import { keyFromJwk } from '../formats/manifest/signature/encoding';
import type { Signer } from '../formats/manifest/signature/sign';
import type { JsonObject } from '../notation/value';
import { decode } from '../text/encoding';

const LARGEST_KEY_FILE = 64 * 1024;
const ADVICE = '"openssl genpkey -algorithm ed25519" makes one';

/** Its message never quotes the key, nor the path, which may be a key pasted by mistake. */
export class KeyError extends Error {}

export function readSigner(files: FileSystem, path: string, algorithms: Algorithm[]): Signer {
  const stat = files.stat(path);
  if (stat?.kind !== 'file') throw new KeyError('the key file does not exist, or is not a regular file');
  if (stat.size > LARGEST_KEY_FILE) throw new KeyError('the key file is too large to be a PEM key');
  let bytes: Uint8Array;
  try {
    bytes = files.read(path);
  } catch (error) {
    throw new KeyError(`the key file cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  return signerOf(bytes, algorithms);
}

export function signerOf(pem: Uint8Array, algorithms: Algorithm[]): Signer {
  const key = privateKeyIn(pem);
  const kind = key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType ?? '';
  const publicKey =
    ['ed25519', 'prime256v1'].includes(kind) &&
    keyFromJwk(createPublicKey(key).export({ format: 'jwk' }) as JsonObject);
  if (!publicKey) {
    const wanted = algorithms.map((algorithm) => CURVES[algorithm]).join(' or ');
    throw new KeyError(`the key is ${kind.toUpperCase()}, but must be ${wanted}; ${ADVICE}`);
  }
  if (!algorithms.includes(publicKey.algorithm))
    throw new KeyError(`the key is ${CURVES[publicKey.algorithm]}, but must be Ed25519 before version 0.5; ${ADVICE}`);
  const hash = publicKey.algorithm === 'ES256' ? 'sha256' : null;
  return { publicKey, sign: (message) => sign(hash, message, { key, dsaEncoding: 'ieee-p1363' }) };
}

function privateKeyIn(pem: Uint8Array): KeyObject {
  let text = '';
  try {
    text = decode(pem).text;
    const lines = text.split(/[\r\n]/).map((line) => line.trim());
    // With no passphrase at all, OpenSSL may stop to ask the terminal for one.
    return createPrivateKey({ key: lines.filter(Boolean).join('\n'), passphrase: '' });
  } catch {
    throw new KeyError(whyUnreadable(text));
  }
}

function whyUnreadable(text: string): string {
  if (/BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(text))
    return 'the key is encrypted; decrypt it on the way in, with "openssl pkey -in KEY | specimen sign FILE --key -"';
  if (text.includes('BEGIN OPENSSH')) return `the key is in OpenSSH's format, but must be PKCS #8 PEM; ${ADVICE}`;
  if (text.includes('PRIVATE KEY-----')) return 'the key is damaged or cut short';
  if (/BEGIN (\w+ )?(PUBLIC KEY|CERTIFICATE)/.test(text)) return 'that is a public key; signing needs the private one';
  return `the key is not a PEM private key; ${ADVICE}`;
}
