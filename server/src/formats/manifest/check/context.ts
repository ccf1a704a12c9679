import type { Finding } from '../../../base/finding';
import { isHidden, nodeAt, type JsonNode } from '../../../notation/tree';
import { entriesOf, isAtLeast, isStandIn, type Manifest } from '../manifest';

const BASE = 'https://universalmanifest.net/ns/';

/** From 0.5 the schema refuses every inline context. A `@context` within an entity is data, and is left alone. */
export function contextFindings(manifest: Manifest): Finding[] {
  if (isAtLeast(manifest, '0.5')) return [];
  const entries = ['facets', 'shards', 'claims', 'consents'].flatMap((list) => entriesOf(manifest, list));
  const message =
    'this context redefines "um", so to a JSON-LD reader the "um:" types are no longer those of a manifest';
  return [manifest.root, ...entries]
    .map((scope) => nodeAt(scope, '@context'))
    .flatMap((context) => (context?.kind === 'array' ? context.items : (context ?? [])))
    .flatMap((context) => nodeAt(context, 'um')?.member ?? [])
    .filter(({ value }) => isForeign(manifest, nodeAt(value, '@id') ?? value))
    .map(({ key }) => ({ ...key, code: 'manifest/context', message }));
}

function isForeign(manifest: Manifest, iri: JsonNode): boolean {
  // The early versions each had a vocabulary of their own.
  const published = [`${BASE}um#`, `${BASE}universal-manifest/v${manifest.version}#`];
  return !isHidden(iri) && !isStandIn(manifest, iri) && !(iri.kind === 'string' && published.includes(iri.value));
}
