import { createHash, createPrivateKey, createPublicKey, sign } from 'node:crypto';
import { checkPath } from '../../../server/src/workspace/check';
import { fixture, type FixtureOptions } from '../../support/fixture';

/** Signing here is Node's and shares no code with the product's. */
function keyPair(seed: Buffer, prefix = '302e020100300506032b657004220420') {
  const der = Buffer.concat([Buffer.from(prefix, 'hex'), seed]);
  const key = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
  const spki = createPublicKey(key).export({ format: 'der', type: 'spki' }).toString('base64');
  return { key, spki, pem: key.export({ format: 'pem', type: 'pkcs8' }) as string };
}

export const OWNER = keyPair(Buffer.from(Array.from({ length: 32 }, (_, i) => i + 1)));
export const OWNER_DID = 'did:key:z6MkneMkZqwqRiU5mJzSG3kDwzt9P8C59N4NGTfBLfSGE7c7';
export const STRANGER = keyPair(Buffer.alloc(32, 9));
export const DEVICE = keyPair(
  Buffer.alloc(32, 7),
  '3041020100301306072a8648ce3d020106082a8648ce3d030107042730250201010420',
);
export const SUBJECT = 'did:example:kiosk';
export const [PAST, ISSUED, EXPIRES] = ['2026-05-01T00:00:00Z', '2026-06-01T00:00:00Z', '2026-06-02T00:00:00Z'];

export function canonical(value): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const names = Object.keys(value).filter((name) => value[name] !== undefined);
  return `{${names.sort().map((name) => `${JSON.stringify(name)}:${canonical(value[name])}`)}}`;
}

export function unsigned(fields = {}, version = '0.4') {
  const path = version < '0.3' ? `universal-manifest/v${version}/schema.jsonld` : `v${version}`;
  return {
    '@context': `https://universalmanifest.net/ns/${path}`,
    '@id': 'urn:example:kiosk-1',
    '@type': 'um:Manifest',
    manifestVersion: version,
    subject: SUBJECT,
    issuedAt: ISSUED,
    expiresAt: EXPIRES,
    ...fields,
  };
}

export function signed(fields = {}, version = '0.4', signature = {}, { key } = OWNER) {
  const body = unsigned(fields, version);
  const value = sign(null, Buffer.from(canonical(body)), key).toString('base64url');
  const profile = { algorithm: 'Ed25519', canonicalization: 'JCS-RFC8785' };
  return { ...body, signature: { ...profile, keyRef: OWNER_DID, value, ...signature } };
}

export function signedByDevice(signature = {}, dsaEncoding = 'ieee-p1363', version = '0.5') {
  const manifest = signed({}, version, { algorithm: 'ES256', keyRef: 'did:example:a', publicKeySpkiB64: DEVICE.spki });
  const value = sign('sha256', Buffer.from(canonical(unsigned({}, version))), {
    key: DEVICE.key,
    dsaEncoding,
  }).toString('base64url');
  return { ...manifest, signature: { ...manifest.signature, value, ...signature } };
}

export function presented(manifest, { key } = OWNER) {
  const proof = { proofType: 'did-auth', challenge: 'nonce-é', audience: 'did:example:gate', created: ISSUED };
  const digest = createHash('sha256').update(canonical({ ...manifest, signature: undefined }));
  const message = Buffer.concat([digest.digest(), Buffer.from(proof.challenge + proof.audience + proof.created)]);
  return { ...manifest, presentationProof: { ...proof, proofValue: sign(null, message, key).toString('base64url') } };
}

export const json = (value) => (typeof value === 'string' ? value : JSON.stringify(value, null, 2));
export const asFile = (value) => `//- /m.jsonld\n${json(value)}\n`;
export const asPage = (value, above = '') => `${above}\n~~~json\n${json(value)}\n~~~\n`;

/** A fixture's status, and each diagnostic as "severity code @ the text under it: message". */
export async function verdictOn(text: string, options?: FixtureOptions) {
  const { status, found } = await wholeVerdictOn(text, options);
  // A sample shows one part, and seldom the proof or the facet that this part would need.
  return { status, found: found.filter((each) => !/^warning manifest\/(unmet-floor|idle-consent) /.test(each)) };
}

export async function wholeVerdictOn(text: string, options?: FixtureOptions) {
  const { workspace, document } = fixture(text, options);
  const { examples, diagnostics } = await checkPath(workspace, document.path);
  const found = diagnostics.map((d) => `${d.severity} ${d.code} @ ${document.slice(d).slice(0, 40)}: ${d.message}`);
  return { status: examples[0]?.status, found };
}

export const PASSES = { status: 'passed', found: [] };
