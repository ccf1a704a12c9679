import { createHash, createPublicKey } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519.js';
import { p256 } from '@noble/curves/nist.js';
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js';
import { base58 } from '@scure/base';
import { describe, expect, test } from 'vitest';
import {
  asFile,
  asPage,
  canonical,
  DEVICE,
  OWNER,
  OWNER_DID,
  PASSES,
  presented,
  signed,
  signedByDevice,
  unsigned,
  verdictOn,
} from './samples';

const only = (status, part) => ({ status, found: [expect.stringContaining(part)] });
const UNPROVEN = only('passed', 'does not say who signed');
const base64url = (bytes) => Buffer.from(bytes).toString('base64url');

describe('ES256', () => {
  const jwk = createPublicKey(DEVICE.key).export({ format: 'jwk' });
  const [x, y] = [jwk.x, jwk.y].map((part) => Buffer.from(part, 'base64url'));
  const DID = `did:key:z${base58.encode(Uint8Array.of(0x80, 0x24, 2 + (y.at(-1) % 2), ...x))}`;
  const offCurve = Buffer.from(DEVICE.spki, 'base64').fill(1, 60).toString('base64');

  test.each([
    [{}, UNPROVEN],
    [{ keyRef: `${DID}#key-1` }, PASSES],
    [{ keyRef: DID, publicKeySpkiB64: undefined }, PASSES],
    [{ keyRef: `did:jwk:${base64url(JSON.stringify(jwk))}#0`, publicKeySpkiB64: undefined }, PASSES],
    [{ keyRef: 'did:jwk:e30', publicKeySpkiB64: undefined }, only('failed', 'leads to no key')],
    [{ keyRef: OWNER_DID }, only('failed', 'this key is Ed25519, but "algorithm" "ES256" needs a P-256 key')],
    [{ publicKeySpkiB64: OWNER.spki }, only('failed', 'this key is Ed25519')],
    [{ algorithm: 'Ed25519' }, only('failed', 'this key is P-256')],
    [{ algorithm: 'ES384' }, only('failed', '"algorithm" must be')],
    [{ publicKeySpkiB64: 'AAAA' }, only('failed', '124 characters of standard base64 that start "MFkwEwYHKoZIzj0C')],
    [{ publicKeySpkiB64: offCurve }, only('failed', 'does not match')],
    [{ keyRef: DID, publicKeySpkiB64: offCurve }, only('failed', 'must be the key that "keyRef" names')],
    [{ value: 'A'.repeat(86) }, only('failed', 'does not match')],
  ])('the signature members %j', async (signature, verdict) => {
    expect(await verdictOn(asFile(signedByDevice(signature)))).toEqual(verdict);
  });

  test('S may be high or low, but the content may not change, and DER is refused', async () => {
    const { r, s } = p256.Signature.fromBytes(Buffer.from(signedByDevice().signature.value, 'base64url'));
    for (const each of [s, p256.Point.Fn.ORDER - s]) {
      const value = base64url(new p256.Signature(r, each).toBytes());
      expect(await verdictOn(asFile(signedByDevice({ value })))).toEqual(UNPROVEN);
    }
    expect(await verdictOn(asFile({ ...signedByDevice(), note: 1 }))).toEqual(only('failed', 'does not match'));
    expect(await verdictOn(asFile(signedByDevice({}, 'der')))).toEqual(only('failed', 'is in DER form'));
  });

  test('before 0.5 it is refused, and a P-256 did:key is a reference like any other', async () => {
    expect(await verdictOn(asFile(signedByDevice({}, undefined, '0.4')))).toEqual(only('failed', 'must be "Ed25519"'));
    expect(await verdictOn(asFile(signed({}, '0.4', { keyRef: DID, publicKeySpkiB64: OWNER.spki })))).toEqual(UNPROVEN);
  });

  test('a did-auth proof with no Ed25519 key to check it by is said to be unchecked', async () => {
    const manifest = presented(signedByDevice({ keyRef: DID }));
    expect(await verdictOn(asFile(manifest))).toEqual(only('passed', 'warning manifest/signature-unchecked'));
  });
});

describe('strict Ed25519', () => {
  const { BASE, ZERO, Fn, Fp } = ed25519.Point;
  const ORDER_TWO = ed25519.Point.fromBytes(numberToBytesLE(Fp.ORDER - 1n, 32));
  const SECRET = 11n;

  /** Meets the cofactored equation whatever small-order points are mixed in. */
  function forged(version, { intoKey = ZERO, intoR = ZERO, nonce = 5n, intoS = 0n }) {
    const [key, r] = [BASE.multiply(SECRET).add(intoKey), BASE.multiplyUnsafe(nonce).add(intoR)].map((p) =>
      p.toBytes(),
    );
    const hash = createHash('sha512')
      .update(r)
      .update(key)
      .update(canonical(unsigned({}, version)));
    const s = Fn.create(nonce + bytesToNumberLE(hash.digest()) * SECRET) + intoS;
    const spki = Buffer.concat([Buffer.from(OWNER.spki, 'base64').subarray(0, 12), key]).toString('base64');
    const value = base64url([...r, ...numberToBytesLE(s, 32)]);
    return verdictOn(asFile(signed({}, version, { keyRef: 'did:example:a', publicKeySpkiB64: spki, value })));
  }

  test.each([
    ['a sound signature', {}, UNPROVEN, UNPROVEN],
    ['a key of mixed order', { intoKey: ORDER_TWO }, UNPROVEN, only('failed', 'the key is not a canonical')],
    ['an R of mixed order', { intoR: ORDER_TWO }, UNPROVEN, only('failed', 'R, is not a canonical')],
    ['the identity as R', { nonce: 0n }, UNPROVEN, only('failed', 'R, is not a canonical')],
    ['an unreduced S', { intoS: Fn.ORDER }, only('failed', 'does not match'), only('failed', 'S, is not below')],
  ])('%s, in 0.4 and in 0.5', async (_, flaw, before, after) => {
    expect([await forged('0.4', flaw), await forged('0.5', flaw)]).toEqual([before, after]);
  });

  test.each([
    ['the identity', 1n],
    ['an unreduced y', Fp.ORDER + 1n],
    ['a negative zero x', 2n ** 255n + 1n],
  ])('a did-auth proof whose R is %s fails', async (_, encoded) => {
    const manifest = presented(signed({}, '0.5'));
    expect(await verdictOn(asFile(manifest))).toEqual(PASSES);
    manifest.presentationProof.proofValue = base64url(numberToBytesLE(encoded, 64));
    expect(await verdictOn(asFile(manifest))).toEqual(only('failed', 'the presentation proof fails: '));
  });

  test('a proof in words is unchecked in a fence', async () => {
    const manifest = presented(signed({}, '0.5'));
    manifest.presentationProof.proofValue = 'proof-goes-here';
    expect(await verdictOn(asPage(manifest))).toEqual(only('passed', 'the presentation proof is unchecked'));
  });
});
