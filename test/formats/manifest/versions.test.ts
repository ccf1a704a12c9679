import { expect, test } from 'vitest';
import { asFile, asPage, canonical, EXPIRES, ISSUED, json, PASSES, signed, SUBJECT, verdictOn } from './samples';

const CONTEXT = 'https://universalmanifest.net/ns/v0.5';
const FOREIGN = { um: 'https://elsewhere.example/terms#' };
const FACET = { '@id': 'urn:f', '@type': 'um:Facet' };
const CLAIM = { '@type': 'com.example.badge', issuer: SUBJECT };
const CONSENT = {
  '@id': 'urn:c',
  '@type': 'um:Consent',
  facetRef: 'urn:f',
  scope: ['read'],
  purpose: 'greet',
  grantedAt: ISSUED,
  expiresAt: EXPIRES,
};
const DELEGATION = {
  '@id': 'urn:d',
  '@type': 'um:agentDelegation',
  delegateType: 'bot',
  delegateId: 'did:a:bot',
  delegatedBy: SUBJECT,
  delegatedAt: ISSUED,
  expiresAt: EXPIRES,
};
const bindingProof = {
  type: 'ZkLinkedSecretProof',
  cryptosuite: 'bbs-2023',
  proofPurpose: 'authentication',
  proofValue: 'z',
  publicInputs: { commitmentA: 'a', commitmentB: 'b' },
};
const ceremonyProof = {
  type: 'ThresholdAttestationProof',
  threshold: '1-of-2',
  attesters: ['did:a:1'],
  ceremonyId: 'urn:c',
  aggregateProof: 'z',
};

const only = (status, part) => ({ status, found: [expect.stringContaining(part)] });
const judged = (fields, version = '0.5') => verdictOn(asFile(signed(fields, version)));
const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);
const binding = (boundDids, proof) => ({
  claims: [{ ...CLAIM, '@type': 'identity.crossDidBinding', boundDids, ...proof }],
});
const acting = (executor) => ({ pointers: [DELEGATION], actorState: { principal: SUBJECT, executor } });
const SCOPES = {
  root: (context) => ({ '@context': context }),
  facet: (context) => ({ facets: [{ ...FACET, '@context': context }] }),
  claim: (context) => ({ claims: [{ ...CLAIM, '@context': context }] }),
  consent: (context) => ({ consents: [{ ...CONSENT, '@context': context }] }),
};

test.each(Object.entries(SCOPES))('in 0.5 the context of a %s is the one URL, and nothing else', async (_, scope) => {
  for (const context of [CONTEXT, [CONTEXT], [CONTEXT, CONTEXT]]) expect(await judged(scope(context))).toEqual(PASSES);
  for (const context of [
    null,
    [],
    FOREIGN,
    'https://a.example',
    [CONTEXT, null],
    [CONTEXT, FOREIGN],
    [CONTEXT, 'urn:a'],
  ])
    expect(await judged(scope(context)), json(context)).toEqual(only('failed', '"@context"'));
});

test.each(Object.entries(SCOPES))('before 0.5, a %s that redefines um gets a warning', async (_, scope) => {
  const withUm = (um) => judged(scope(['https://universalmanifest.net/ns/v0.4', { um }]), '0.4');
  for (const um of [FOREIGN.um, { '@id': FOREIGN.um }, null])
    expect(await withUm(um)).toEqual(only('passed', 'warning manifest/context @ "um"'));
  expect(await withUm('https://universalmanifest.net/ns/um#')).toEqual(PASSES);
});

test.each([
  [
    '0.1',
    "its version's own vocabulary",
    { '@context': { um: 'https://universalmanifest.net/ns/universal-manifest/v0.1#' } },
  ],
  ['0.4', 'a context within an entity', { facets: [{ ...FACET, entity: { '@context': FOREIGN } }] }],
  [
    '0.5',
    'a context within an entity or an unknown field',
    { facets: [{ ...FACET, entity: { '@context': FOREIGN } }], x: { '@context': null } },
  ],
  ['0.5', 'as much as the limits allow', { x: nested(9), y: Array(1000).fill(0) }],
  ['0.5', 'a binding proof over two DIDs', binding([SUBJECT, 'did:a:1'], { bindingProof })],
  ['0.5', 'a ceremony over three', binding([SUBJECT, 'did:a:1', 'did:a:2'], { ceremonyProof })],
  [
    '0.5',
    'an agent that its delegation names',
    acting({ type: 'agent', delegateId: 'did:a:bot', delegationRef: 'urn:d' }),
  ],
  [
    '0.5',
    'an unlock window',
    { consents: [CONSENT, { ...CONSENT, scope: ['unlock.window'], unlockWindowFacets: ['urn:f'] }] },
  ],
])('%s accepts %s', async (version, _, fields) => {
  expect(await judged(fields, version)).toEqual(PASSES);
});

test.each([
  [{ x: nested(10) }, 'nested 11 levels deep'],
  [{ x: [Array(1001).fill(0)] }, 'has 1,001 items'],
  [binding([SUBJECT, 'did:a:1', 'did:a:2'], { bindingProof }), 'exactly two DIDs, but "boundDids" has 3'],
  [{ claims: [{ ...CLAIM, boundDids: [SUBJECT], bindingProof }] }, 'exactly two DIDs, but "boundDids" has 1'],
])('case %# is a warning in 0.4 and an error in 0.5', async (fields, reason) => {
  const [before, after] = [await judged(fields, '0.4'), await judged(fields)];
  expect([before, after]).toEqual([only('passed', reason), only('failed', reason)]);
  expect(before.found[0]).toMatch(/^warning/);
});

test('the size of 0.5 is that of the canonical form, signature included', async () => {
  const room = 1_000_000 - canonical(signed({ x: '' }, '0.5')).length;
  expect(await judged({ x: 'x'.repeat(room) })).toEqual(PASSES);
  expect(await judged({ x: `é${'x'.repeat(room - 1)}` })).toEqual(only('failed', 'takes 1,000,001 bytes'));
});

test.each([
  ['"x": 1e400', 'too large for a double'],
  ['"x": "\\ud800"', 'half of a surrogate pair'],
  ['"\\udc00": 1', 'half of a surrogate pair'],
  ['"x": 1, "\\u0078": 1', 'appears twice'],
])('0.5 is I-JSON even within the signature: %s', async (members, reason) => {
  const text = json(signed({}, '0.5')).replace('"algorithm"', `${members}, "algorithm"`);
  expect(await verdictOn(asFile(text))).toEqual(only('failed', reason));
});

test.each([
  [{ note: '\ud800' }, 'half of a surrogate pair'],
  [binding([SUBJECT], { bindingProof }), 'at least 2 items'],
  [binding(['did:a:1', 'did:a:2'], { bindingProof }), "must include the manifest's subject"],
  [binding([SUBJECT, 'did:a:1'], { ceremonyProof: { ...ceremonyProof, attesters: ['a', 'a'] } }), 'must all differ'],
  [{ consents: [{ ...CONSENT, purpose: '' }] }, '"purpose"'],
  [{ pointers: [{ ...DELEGATION, createdAt: 'today' }] }, '"createdAt" must be an RFC 3339'],
  [{ '@context': 'https://universalmanifest.net/ns/v0.4' }, `"@context" must be "${CONTEXT}"`],
])('0.5 rejects case %# for one reason', async (fields, reason) => {
  expect(await judged(fields)).toEqual(only('failed', reason));
});

test.each([
  [binding(['did:a:1', 'did:a:2'], { ceremonyProof }), "must include the manifest's subject"],
  [binding([SUBJECT, 'did:a:1'], { bindingProof: { ...bindingProof, cryptosuite: 'other' } }), 'must be "bbs-2023"'],
  [{ facets: [FACET, FACET] }, 'an earlier facet has this "@id"'],
  [{ consents: [CONSENT, { ...CONSENT, purpose: 'bill' }] }, 'is for "greet"'],
  [{ consents: [{ ...CONSENT, scope: ['unlock.window'] }] }, '"unlockWindowFacets"'],
  [
    { consents: [{ ...CONSENT, scope: ['unlock.window'], unlockWindowFacets: ['urn:g'] }] },
    '"facetRef" must be one of',
  ],
  [{ claims: [{ ...CLAIM, '@type': 'urgencyClaim' }] }, '"urgency"'],
  [{ claims: [{ ...CLAIM, trustWeight: 'heavy' }] }, '"trustWeight" must be one of'],
  [{ devices: [{ deviceAttestation: { deviceClass: 'kiosk', attestation: {} } }] }, '"modelHash"'],
  [acting({ type: 'agent' }), '"delegateId"'],
  [acting({ type: 'human', delegationRef: 'urn:other' }), '"delegationRef" must be'],
  [acting({ type: 'agent', delegateId: 'did:a:other', delegationRef: 'urn:d' }), '"delegateId" must be that of'],
  [{ note: '\uffff' }, 'noncharacter'],
])('what only the text of 0.5 forbids is a warning: case %#', async (fields, reason) => {
  const verdict = await judged(fields);
  expect(verdict).toEqual(only('passed', reason));
  expect(verdict.found[0]).toMatch(/^warning manifest\/nonconforming/);
});

test('what is elided breaks no rule of 0.5', async () => {
  const fields = {
    '@context': [CONTEXT, '...'],
    ...binding([SUBJECT, '...'], { bindingProof }),
    ...acting({ type: 'agent', delegateId: 'did:a:bot', delegationRef: 'urn:d' }),
    pointers: '...',
    consents: [
      { ...CONSENT, scope: ['unlock.window'], unlockWindowFacets: ['...'] },
      { ...CONSENT, scope: ['...'] },
    ],
  };
  expect(await verdictOn(asPage(signed(fields, '0.5')))).toEqual(only('passed', 'info manifest/signature-elided'));
});
