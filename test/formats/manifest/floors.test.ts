import { expect, test } from 'vitest';
import { checkJson, tempFolder } from '../../support/disk';
import { asFile, asPage, EXPIRES, ISSUED, signed, SUBJECT, unsigned, wholeVerdictOn } from './samples';

const facet = (fields = {}) => ({ '@id': 'urn:facet:prices', '@type': 'um:Facet', ...fields });
const claim = (fields = {}) => ({ '@type': 'membership', issuer: 'did:example:guild', ...fields });
const consent = (fields = {}) => ({
  '@id': 'urn:consent:1',
  '@type': 'um:Consent',
  facetRef: 'urn:facet:prices',
  scope: ['display'],
  purpose: 'greet',
  grantedAt: ISSUED,
  expiresAt: EXPIRES,
  ...fields,
});
const BOUND = { holderBinding: { mode: 'sd-jwt-kb', cnfThumbprint: 'abc' } };
const LIVE = { proofType: 'webauthn-uv', attestedAt: ISSUED, validUntil: EXPIRES, proofValue: 'abc' };
const VERIFIED = { minFreshness: 'live', userVerified: true };
const ceremony = (boundDids) =>
  claim({
    boundDids,
    ceremonyProof: {
      type: 'ThresholdAttestationProof',
      threshold: '1-of-2',
      attesters: ['did:example:a'],
      ceremonyId: 'urn:c:1',
      aggregateProof: 'abc',
    },
  });

test.each([
  { requiredTrustTier: 0 },
  { requiredTrustTier: 1, claims: [claim(), claim(BOUND)] },
  { requiredTrustTier: 3, claims: [ceremony([SUBJECT, 'did:example:a'])] },
  { facets: [facet({ requiredLiveness: { minFreshness: 'recent' } })], livenessAttestation: LIVE },
  {
    facets: [facet({ requiredLiveness: VERIFIED, requiredAssuranceClass: 'hardware-uv' })],
    livenessAttestation: { ...LIVE, userVerified: true },
  },
  { facets: [facet({ requiredAssuranceClass: 'software' })], consents: [consent()] },
])('nothing is said of %j', async (fields) => {
  expect((await wholeVerdictOn(asFile(signed(fields)))).found).toEqual([]);
});

test.each([
  [
    { requiredTrustTier: 1 },
    'unmet-floor @ 1: trust tier 1 cannot be met: no claim on the subject has a "holderBinding"',
  ],
  [{ facets: [facet({ requiredTrustTier: 2 })], claims: [claim(BOUND)] }, 'unmet-floor @ 2: trust tier 2'],
  [{ claims: [claim({ requiredTrustTier: 1 }), claim(BOUND)] }, 'this claim has no "holderBinding"'],
  [{ requiredTrustTier: 3, claims: [ceremony(['did:example:a', 'did:example:b'])] }, 'has a "ceremonyProof"'],
  [{ facets: [facet({ requiredLiveness: VERIFIED, requiredAssuranceClass: 'hardware-uv' })] }, 'there is no "liveness'],
  [{ facets: [facet({ requiredLiveness: VERIFIED })], livenessAttestation: LIVE }, 'does not say "userVerified": true'],
  [{ facets: [facet({ requiredAssuranceClass: 'hardware-bound' })] }, 'unmet-floor @ "hardware-bound"'],
  [{ facets: [facet()], consents: [consent({ facetRef: 'urn:facet:price' })] }, 'idle-consent @ "urn:facet:price"'],
  [{ facets: [facet()], consents: [consent({ grantedAt: '2027-01-01T00:00:00Z' })] }, 'idle-consent @ "2027-01-01'],
])('one warning for %j', async (fields, said) => {
  expect(await wholeVerdictOn(asFile(signed(fields)))).toEqual({
    status: 'passed',
    found: [expect.stringContaining(said)],
  });
});

test('version 0.3 can carry no proof of a tier', async () => {
  const { found } = await wholeVerdictOn(asFile(signed({ requiredTrustTier: 1 }, '0.3')));
  expect(found).toEqual([expect.stringContaining('version 0.3 to tier 0')]);
});

test('what a page elides may hold the proof, or the facet', async () => {
  const fields = { requiredTrustTier: 2, claims: ['...'], facets: ['...'], consents: [consent()] };
  const { found } = await wholeVerdictOn(asPage(signed(fields)));
  expect(found).toEqual([expect.stringContaining('signature-elided')]);
});

test('--require-signature fails what is unsigned or unverified', async () => {
  const { root } = tempFolder({
    'signed.jsonld': signed(),
    'unsigned.jsonld': unsigned({}, '0.1'),
    'remote.jsonld': signed({}, '0.4', { keyRef: 'did:web:keys.example#1' }),
  });
  const [plain, required] = await Promise.all(
    [[], ['--require-signature']].map((flags) => checkJson(root, '--now', 'off', ...flags)),
  );
  expect([plain.exit, required.exit]).toEqual([0, 1]);
  const failed = required.diagnostics.filter(({ severity }) => severity === 'error');
  expect(failed.map(({ file, message }) => `${file}: ${message}`)).toEqual([
    'remote.jsonld: a signature is required, and only the network has the key of this one',
    'unsigned.jsonld: a signature is required, and this manifest is unsigned',
  ]);
});
