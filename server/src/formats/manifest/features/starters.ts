import { stringAt } from '../../../notation/tree';
import type { JsonObject } from '../../../notation/value';
import type { Starter } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import type { Manifest } from '../manifest';
import { CANONICALIZATION } from '../signature/input';
import { DAY, formatTimestamp, presentOf, windowOf } from '../time';

const SUBJECT = 'did:example:subject';
const CONTEXTS = {
  '0.1': 'https://universalmanifest.net/ns/universal-manifest/v0.1/schema.jsonld',
  '0.5': 'https://universalmanifest.net/ns/v0.5',
};

export function starters(site: JsonSite): Starter[] {
  const now = presentOf(site);
  const envelope = (version: keyof typeof CONTEXTS): JsonObject => ({
    '@context': CONTEXTS[version],
    '@id': newId(),
    '@type': 'um:Manifest',
    manifestVersion: version,
    subject: SUBJECT,
    issuedAt: formatTimestamp(now),
    expiresAt: formatTimestamp(now + DAY),
  });
  // A page may sketch a signature. A file has none until it is really signed.
  const sketch = site.fence && {
    signature: { algorithm: 'Ed25519', canonicalization: CANONICALIZATION, keyRef: '<key URI>', value: '<signature>' },
  };
  return [
    { label: 'Universal Manifest 0.5', detail: 'to be signed', value: { ...envelope('0.5'), ...sketch } },
    { label: 'Universal Manifest 0.1', detail: 'needs no signature', value: envelope('0.1') },
  ];
}

/** Values for missing fields that agree with those which are there. */
export function scaffoldFor(manifest: Manifest): JsonObject {
  const now = presentOf(manifest.site);
  const { issued, expires } = windowOf(manifest);
  const subject = stringAt(manifest.root, 'subject') ?? SUBJECT;
  const from = formatTimestamp(issued?.instant ?? (expires && expires.instant < now ? expires.instant - DAY : now));
  const until = formatTimestamp(expires?.instant ?? Math.max(now, issued?.instant ?? now) + DAY);
  const facetRef = stringAt(manifest.root, 'facets', 0, '@id') ?? newId();
  return {
    '@id': newId(),
    subject,
    issuedAt: from,
    expiresAt: until,
    facets: [{ '@id': newId() }],
    claims: [{ issuer: subject, attestedAt: from }],
    consents: [{ '@id': newId(), facetRef, grantedAt: from, expiresAt: until }],
    pointers: [{ delegatedBy: subject, delegatedAt: from, expiresAt: until }],
    signature: { keyRef: `${subject}#key-1` },
  };
}

function newId(): string {
  return `urn:uuid:${crypto.randomUUID()}`;
}
