import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asFile, asPage, json, OWNER, OWNER_DID, PASSES, presented, signed, STRANGER, verdictOn } from './samples';

const only = (status, part) => ({ status, found: [expect.stringContaining(part)] });
const withSignature = (signature, version = '0.4', signer = OWNER) =>
  verdictOn(asFile(signed({}, version, signature, signer)));
const MISMATCH = only('failed', 'the signature does not match');

test.each([
  [{ keyRef: `${OWNER_DID}#key-1`, publicKeySpkiB64: OWNER.spki }, PASSES],
  [{ keyRef: 'did:example:a', publicKeySpkiB64: OWNER.spki }, only('passed', 'does not say who signed')],
  [{ keyRef: 'did:key:z6MkMadeUp', publicKeySpkiB64: OWNER.spki }, only('passed', 'does not say who signed')],
  [{ keyRef: 'did:example:a', publicKeySpkiB64: STRANGER.spki }, MISMATCH],
  [{ keyRef: 'did:example:a' }, only('failed', '"keyRef" leads to no key')],
  [{ keyRef: 'did:key:z6MkMadeUp' }, only('failed', 'is not the did:key of an Ed25519 key')],
  [{ keyRef: 'did:web:example.com#k' }, only('passed', 'warning manifest/signature-unchecked')],
  [{ keyRef: 'https://example.com/k' }, only('passed', 'warning manifest/signature-unchecked')],
  [{ keyRef: 'did:web:example.com', value: 'short' }, only('failed', '86 characters')],
  [{ publicKeySpkiB64: OWNER.spki.replace('/', '_') }, only('failed', 'standard base64')],
  [{ value: 'x'.repeat(86) }, only('failed', 'is not a signature')],
  [{ algorithm: 'ES256', value: 'other' }, only('failed', '"algorithm" must be "Ed25519"')],
  [{ statusRef: 'https://example.com/status' }, only('passed', 'revocation is unchecked')],
])('the signature members %j', async (signature, verdict) => {
  expect(await withSignature(signature)).toEqual(verdict);
});

test("a stranger cannot sign under the owner's did:key by embedding a key", async () => {
  const forged = await withSignature({ publicKeySpkiB64: STRANGER.spki }, '0.4', STRANGER);
  expect(forged).toEqual(only('failed', 'must be the key that "keyRef" names'));
});

test('a small-order key, for which one signature fits everything, verifies nothing', async () => {
  const identity = Buffer.from([1, ...Array(31).fill(0)]);
  const spki = Buffer.concat([Buffer.from(OWNER.spki, 'base64').subarray(0, 12), identity]).toString('base64');
  const value = Buffer.concat([identity, Buffer.alloc(32)]).toString('base64url');
  expect(await withSignature({ keyRef: 'did:example:a', publicKeySpkiB64: spki, value })).toEqual(MISMATCH);
});

test('padding is refused from 0.4, and 0.1 is never verified', async () => {
  const padded = (version) => withSignature({ value: `${signed({}, version).signature.value}==` }, version);
  expect(await padded('0.3')).toEqual(PASSES);
  expect(await padded('0.4')).toEqual(only('failed', 'with no padding'));
  expect(await withSignature({ value: 'anything' }, '0.1')).toEqual(PASSES);
});

test('any content verifies in any order and layout, and no longer once it is changed', async () => {
  const property = fc.asyncProperty(fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }), async (extra) => {
    const reversed = Object.fromEntries(Object.entries(signed({ extra })).reverse());
    expect(await verdictOn(asFile(JSON.stringify(reversed)))).toEqual(PASSES);
    expect(await verdictOn(asFile({ ...reversed, extra: [extra] }))).toEqual(MISMATCH);
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
});

test('only 0.4 leaves postQuantumSignature out of what is signed', async () => {
  const added = (version) => verdictOn(asFile({ ...signed({}, version), postQuantumSignature: {} }));
  expect([await added('0.4'), await added('0.3')]).toEqual([PASSES, MISMATCH]);
});

test('a number with no canonical form is named', async () => {
  const text = json(signed({ size: 1234567 })).replace('1234567', '1e999');
  expect(await verdictOn(asFile(text))).toEqual(only('failed', '@ 1e999: this number is too large'));
});

test('in a fence, an elision or a placeholder signature leaves the signature unchecked; in a file it is data', async () => {
  const unchecked = only('passed', 'the signature is unchecked');
  for (const fields of [{ note: '...' }, { '...': '...' }]) {
    expect(await verdictOn(asPage({ ...signed(), ...fields }))).toEqual(unchecked);
    expect(await verdictOn(asFile({ ...signed(), ...fields }))).toEqual(MISMATCH);
  }
  expect(await verdictOn(asPage(signed({}, '0.4', { value: '<the signature>' })))).toEqual(unchecked);
  expect(await verdictOn(asPage(json(signed()).replace('{', '{ // a comment')))).toEqual(PASSES);
});

test.each(['Please wait...', 'Loading...', '<b>', '{id}', 'urn:uuid:...', 'PLACEHOLDER'])(
  'the text %j does not excuse a real signature that does not match',
  async (note) => {
    expect(await verdictOn(asPage(signed({ note })))).toEqual(PASSES);
    expect(await verdictOn(asPage({ ...signed({ note }), subject: 'did:example:other' }))).toEqual(MISMATCH);
  },
);

test.each([
  { value: 'signature-goes-here' },
  { value: 'base64url-ed25519-signature' },
  { value: 'BASE64URL_SIGNATURE' },
  { value: 'TODO' },
  { publicKeySpkiB64: 'the public key, in base64' },
  { keyRef: 'did:key:z6MkKiosk#key-1' },
  { keyRef: 'yourKeyHere' },
])('%j is a placeholder in a fence, and wrong in a file', async (signature) => {
  expect(await verdictOn(asPage(signed({}, '0.5', signature)))).toEqual(only('passed', 'has a placeholder'));
  expect(await withSignature(signature, '0.5')).toEqual(only('failed', 'error manifest/signature'));
});

test('a signature or key that was cut short in pasting is not taken for words', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.integer({ min: 24, max: 85 }), async (serial, length) => {
    const { value } = signed({ serial }).signature;
    expect(await verdictOn(asPage(signed({}, '0.4', { value: value.slice(0, length) })))).toEqual(
      only('failed', '86 characters'),
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
  for (const key of [
    { keyRef: OWNER_DID.slice(0, -1) },
    { publicKeySpkiB64: OWNER.spki.slice(0, -4) },
    { keyRef: 'did:example:kiosk' },
  ])
    expect(await verdictOn(asPage(signed({}, '0.4', key)))).toEqual(only('failed', 'error manifest/signature'));
});

test('a variable does excuse it, in a fence', async () => {
  const manifest = { ...signed(), note: 'v{{ release }}' };
  expect(await verdictOn(asPage(manifest))).toEqual(only('passed', 'this example has a variable'));
  expect(await verdictOn(asFile(manifest))).toEqual(MISMATCH);
});

test.each([{ note: '\ud800' }, { notes: ['a\udc00'] }, { '\ud800': 1 }])('%j has no canonical form', async (fields) => {
  expect(await verdictOn(asFile(signed(fields)))).toEqual(only('failed', 'half of a surrogate pair'));
});

test('a presentation proof must be genuine', async () => {
  const manifest = presented(signed());
  const altered = (proof) =>
    verdictOn(asFile({ ...manifest, presentationProof: { ...manifest.presentationProof, ...proof } }));
  const fails = only('failed', 'error manifest/presentation-proof');
  expect(await altered({})).toEqual(PASSES);
  for (const proof of [{ challenge: 'other' }, { proofValue: 'z' }, { proofType: 'bbs-derived' }])
    expect(await altered(proof)).toEqual(fails);
  expect(await verdictOn(asFile(presented(signed(), STRANGER)))).toEqual(fails);
  expect(await verdictOn(asFile({ ...manifest, note: 'added' }))).toEqual(MISMATCH);
});
