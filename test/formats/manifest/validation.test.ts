import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkDiagnostics } from '../../support/checks';
import { asFile, asPage, EXPIRES, ISSUED, json, PASSES, signed, SUBJECT, verdictOn } from './samples';

const claim = (fields) => ({ claims: [{ '@type': 'com.example.badge', issuer: 'did:example:hall', ...fields }] });
const facet = (fields) => ({ facets: [{ '@id': 'urn:example:f', '@type': 'um:Facet', ...fields }] });
const binding = (fields) => claim({ '@type': 'identity.crossDidBinding', boundDids: [SUBJECT, 'did:a:b'], ...fields });
const attested = { attester: 'did:example:hall', attestationMethod: 'in person', attestedAt: ISSUED };
const ceremony = (threshold, attesters) => ({
  ceremonyProof: { type: 'ThresholdAttestationProof', threshold, attesters, ceremonyId: 'urn:c', aggregateProof: 'z' },
});
const delegation = { '@type': 'um:agentDelegation', delegateType: 'bot', delegatedAt: ISSUED, expiresAt: EXPIRES };
const proofOf = (bytes) => ({ p: 'x'.repeat(bytes - 8) });
const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);

describe('recognition', () => {
  test.each([
    ['a type', { '@type': ['um:Receipt', 'um:Manifest'] }],
    ['a context', { '@context': 'https://universalmanifest.net/ns/v0.4' }],
    ['a version and a subject', { manifestVersion: '0.1', subject: SUBJECT }],
  ])('%s is enough, in a file or a fence', async (_, value) => {
    for (const text of [asFile(value), asPage(value)]) expect((await verdictOn(text)).status).toBe('failed');
  });

  test.each([
    ["another format's manifestVersion", { manifestVersion: 1, name: 'add-on' }],
    ['the context document', { '@context': { um: 'https://universalmanifest.net/ns/um#' } }],
    ['a lone facet', { '@context': 'https://universalmanifest.net/ns/v0.4', '@type': 'um:Facet' }],
    ['a mention', { note: 'um:Manifest' }],
    ['a change signal', { displayId: 'lobby', manifestId: 'urn:example:kiosk-1' }],
    ['a bare member', '"@type": "um:Manifest"'],
  ])('%s is left alone', async (name, value) => {
    for (const text of name === 'a bare member' ? [asPage(value)] : [asFile(value), asPage(value)])
      expect(await verdictOn(text)).toEqual({ status: undefined, found: [] });
  });

  test('one that nests too deeply to read is not passed over', async () => {
    const { status, found } = await verdictOn(asFile(JSON.stringify({ first: nested(300), ...signed() })));
    expect([status, found]).toEqual(['error', [expect.stringMatching(/^error input\/limit/)]]);
  });

  test('a syntax error is reported, and nothing follows from it', async () => {
    const { status, found } = await verdictOn(asFile('{ "@type": "um:Manifest", "subject": '));
    expect([status, found.length]).toEqual(['failed', 1]);
    expect(found[0]).toMatch(/^error example\/syntax/);
  });
});

test('each mistake gets one diagnostic, on its own token', () =>
  checkDiagnostics(`
    //- /m.json
    {
    ^ error manifest/invalid: the manifest lacks the required field "@id"
      "@context": "./context.jsonld",
      "@type": "lan:Manifest",
               ^^^^^^^^^^^^^^ error manifest/invalid: "@type" must be "um:Manifest"
      "manifestVersion": "0.1",
      "subjct": "did:example:kiosk",
      ^^^^^^^^ error manifest/invalid: the required field "subject" is missing, and "subjct" is unknown; did you mean "subject"?
      "issuedAt": "2026-02-30T00:00:00Z",
                  ^^^^^^^^^^^^^^^^^^^^^^ error manifest/invalid: "issuedAt" must be an RFC 3339 date-time, such as "2026-01-15T09:30:00Z"
      "expiresAt": "2026-06-02T00:00:00Z",
      "pointer": [],
      ^^^^^^^^^ warning manifest/unknown-field: "pointer" is not a field of the manifest; did you mean "pointers"?
      "colour": "teal"
    }
  `));

test.each([
  ['0.1', 'shards beside facets', { shards: [{ '@type': ['x', 'um:Shard'] }], facets: [{ '@type': 'um:Facet' }] }],
  ['0.2', 'free-form entries', { claims: [{ any: 1 }], pointers: [{}], requiredTrustTier: 'high' }],
  ['0.3', 'an attested binding', binding(attested)],
  ['0.3', 'members of 0.4 in any shape', { ...facet({ requiredLiveness: 1 }), actorState: { principal: 'did:a:b' } }],
  ['0.4', 'a ceremony in place of an attester', binding(ceremony('2-of-3', ['did:a:1', 'did:a:2']))],
  ['0.4', 'a tier at the floor', { requiredTrustTier: 2, ...claim({ requiredTrustTier: 2 }), ...facet({}) }],
  ['0.4', "the subject's delegation", { pointers: [{ ...delegation, delegatedBy: SUBJECT }] }],
  ['0.4', 'proofs at both limits', claim({ claimProof: Array(10).fill(proofOf(51_200)) })],
  [
    '0.4',
    'unknown members, up to the limits',
    { x: nested(9), y: Array(1000).fill(0), ['__proto__']: { 10: 1, 9: 2 } },
  ],
  ['0.4', 'a context among others', { '@context': [{ ex: 'urn:ex:' }, 'https://universalmanifest.net/ns/v0.4'] }],
])('%s accepts %s', async (version, _, fields) => {
  expect(await verdictOn(asFile(signed(fields, version)))).toEqual(PASSES);
});

test.each([
  ['0.1', { shards: {} }, '{}: "shards" must be an array'],
  ['0.2', { shards: [{ '@type': 'um:Facet' }] }, '"um:Facet": "@type" must be "um:Shard"'],
  ['0.2', { facets: [{ '@type': 'um:Shard' }] }, '"um:Shard": "@type" must be "um:Facet"'],
  ['0.3', { '@context': 'urn:other' }, '"@context" must be "https://universalmanifest.net/ns/v0.3"'],
  ['0.3', binding({ ...attested, attester: undefined, ...ceremony('1-of-1', ['a']) }), 'needs "attester"'],
  [
    '0.3',
    binding({ ...attested, boundDids: ['did:a:1', 'did:a:2'] }),
    `"boundDids" must include the manifest's subject`,
  ],
  ['0.3', { pointers: [{ '@type': 'com.example.link' }] }, '"target"'],
  ['0.3', { pointers: [{ ...delegation, delegatedBy: 'did:a:b' }] }, `"delegatedBy" must be the manifest's subject`],
  ['0.3', { requiredTrustTier: 2, ...facet({ requiredTrustTier: 1 }) }, "at least the manifest's own, 2"],
  ['0.4', { requiredTrustTier: 1, ...claim({ requiredTrustTier: 0 }) }, "at least the manifest's own, 1"],
  ['0.4', { requiredTrustTier: 4, ...claim({ requiredTrustTier: 0 }) }, 'must be at most 3'],
  ['0.4', binding({ ...attested, attestedAt: undefined }), '"attestedAt"'],
  ['0.4', claim({ claimProof: { p: 'é'.repeat(25_597) } }), 'may take 51,200 bytes as compact JSON, but takes 51,202'],
  ['0.4', claim({ claimProof: [...Array(10).fill(proofOf(51_200)), {}] }), 'in all, but take 512,002'],
  ['0.4', claim(ceremony('0-of-1', [])), 'M from 1 to N'],
  ['0.4', claim(ceremony('3-of-2', ['a', 'b'])), 'M from 1 to N'],
  ['0.4', claim(ceremony('2-of-3', ['a'])), 'at least 2 items for a threshold of "2-of-3", but has 1'],
  ['0.4', claim(ceremony('1-of-1', ['a', 'b'])), 'at most 1 item'],
  ['0.4', claim(ceremony('2-of-3', ['a', 'a'])), 'must all differ'],
  ['0.4', claim({ holderBinding: { mode: 'sd-jwt-kb' } }), 'needs "cnfThumbprint"'],
  ['0.4', claim({ holderBinding: { mode: 'bearer' } }), '"mode" must be one of'],
  ['0.4', claim({ bindingProof: { type: 'Other', proofValue: 'z' } }), '"type" must be one of'],
  ['0.4', facet({ encryptionProfile: 'rot13' }), 'must be "jwe-inline-v1"'],
  ['0.4', facet({ requiredLiveness: { minFreshness: 'live', note: 1 } }), '"note" is not allowed'],
  ['0.4', { actorState: { principal: 'did:a:b' } }, `"principal" must be the manifest's subject`],
  ['0.4', { manifestVersion: '0.6' }, '"0.6" is not supported by Specimen, and "@context" is that of "0.4"'],
  ['0.4', { manifestVersion: 0.4 }, '"manifestVersion" must be "0.4"'],
  ['0.4', { manifestVersion: undefined }, 'lacks the required field "manifestVersion"'],
  ['0.1', { manifestVersion: 'one', '@context': 'c' }, 'which checks "0.1", "0.2", "0.3", "0.4" and "0.5"'],
])('%s rejects case %# for one reason', async (version, fields, reason) => {
  const { status, found } = await verdictOn(asFile(signed(fields, version)));
  expect(found).toEqual([expect.stringContaining(reason)]);
  expect([status, found[0].split(' @')[0]]).toEqual(['failed', 'error manifest/invalid']);
});

test.each([
  [{ shards: [] }, 'manifest/unknown-field @ "shards": evaluators ignore'],
  [facet({ requiredTrustTeir: 1 }), 'did you mean "requiredTrustTier"?'],
  [{ x: nested(10) }, 'nested 11 levels deep'],
  [{ x: Array(1001).fill(0) }, '"x" has 1,001 items'],
  [{ x: 'x'.repeat(2 ** 20) }, 'refuse one over 1,048,576'],
])('case %# passes with a warning', async (fields, warning) => {
  const { status, found } = await verdictOn(asFile(signed(fields)));
  expect(found).toEqual([expect.stringContaining(warning)]);
  expect([status, found[0].split(' ')[0]]).toEqual(['passed', 'warning']);
});

test('a later version is neither passed nor called wrong', async () => {
  expect(await verdictOn(asFile(signed({}, '0.10')))).toEqual({
    status: 'error',
    found: [expect.stringMatching(/^error manifest\/unsupported-version @ "0.10": not checked: .*not supported/)],
  });
});

test('a duplicate key rejects in 0.4, and is a warning before', async () => {
  const twice = (version) => verdictOn(asFile(json(signed({}, version)).replace('{', '{ "subject": "did:a:b",')));
  expect((await twice('0.4')).found).toEqual([
    'error manifest/invalid @ "subject": "subject" appears twice, which version 0.4 rejects',
  ]);
  expect(await twice('0.3')).toEqual({ status: 'passed', found: [expect.stringMatching(/^warning example\/dup/)] });
});

test('what is elided breaks no rule', async () => {
  const fields = binding({ boundDids: ['did:a:1', '...'], ...ceremony('3-of-5', ['did:a:1', '...']) });
  const { status, found } = await verdictOn(asPage({ ...signed(fields), issuedAt: '<now>', '...': '...' }));
  expect([status, found]).toEqual(['passed', [expect.stringMatching(/^info manifest\/signature-elided/)]]);
});

test('an annotated fence gets the other rules too, and no schema error twice', async () => {
  const fields = { subject: 7, requiredTrustTier: 2, ...facet({ requiredTrustTier: 1 }) };
  const { found } = await verdictOn(asPage(signed(fields), '<!-- ucp:example schema=manifest/v0.4 -->'));
  expect(found.map((each) => each.split(':')[0])).toEqual(['error example/invalid @ 7', 'error manifest/invalid @ 1']);
});

test('no value in any field makes the check itself fail', async () => {
  const names = [...Object.keys(signed()), 'claims', 'facets', 'pointers', 'presentationProof', 'actorState'];
  const property = fc.asyncProperty(fc.constantFrom(...names), fc.jsonValue(), async (name, value) => {
    const { status, found } = await verdictOn(asFile(JSON.stringify({ ...signed(), [name]: value })));
    expect(found.join()).not.toContain('input/');
    expect(status).toMatch(name === 'presentationProof' ? /passed|failed/ : /failed/);
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

test('every field in the schemas has a description', () => {
  const folder = new URL('../../../schemas/manifest/', import.meta.url);
  const read = (url) => JSON.parse(fs.readFileSync(url, 'utf8'));
  const described = new Map<string, boolean>();
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.json'))) {
    const file = new URL(name, folder);
    JSON.stringify(read(file), (key, value) => {
      for (const [field, schema] of key === 'properties' ? Object.entries(value) : []) {
        const text = schema.description ?? (schema.$ref && read(new URL(schema.$ref, file)).description);
        described.set(field, described.get(field) || Boolean(text));
      }
      return value;
    });
  }
  expect(described.get('cnfThumbprint')).toBe(true);
  expect([...described].filter(([, has]) => !has)).toEqual([]);
});
