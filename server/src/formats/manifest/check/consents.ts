import { withCode, type Finding, type Remark } from '../../../base/finding';
import { replaceValue } from '../../../notation/edit';
import type { JsonNode } from '../../../notation/tree';
import { closest } from '../../../text/near-miss';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { entriesOf, isAtLeast, literalAt, showsAllOf, type Manifest } from '../manifest';
import { timestampAt } from '../time';

/** Consents that can never open anything. */
export function idleConsents(manifest: Manifest): Finding[] {
  const consents = isAtLeast(manifest, '0.3') ? entriesOf(manifest, 'consents') : [];
  const ids = entriesOf(manifest, 'facets').map((facet) => literalAt(manifest, facet, '@id')?.value);
  const known = showsAllOf(manifest, 'facets') && ids.every((id) => id !== undefined) ? new Set(ids) : undefined;
  return withCode(
    'manifest/idle-consent',
    consents.flatMap((consent) => [...(known ? absentFacet(manifest, consent, known) : []), ...lateGrant(consent)]),
  );
}

function absentFacet(manifest: Manifest, consent: JsonNode, ids: Set<string>): Remark[] {
  const named = literalAt(manifest, consent, 'facetRef');
  if (!named || ids.has(named.value)) return [];
  const meant = closest(named.value, ids);
  const edits = meant ? [replaceValue(manifest.site.document, named, meant)] : [];
  const message = `no facet has the "@id" ${quote(named.value)}, so this consent opens nothing`;
  return [{ ...spanOf(named), message, fixes: meant ? [{ title: `Change to ${quote(meant)}`, edits }] : [] }];
}

function lateGrant(consent: JsonNode): Remark[] {
  const [granted, expires] = ['grantedAt', 'expiresAt'].map((name) => timestampAt(consent, name));
  if (!granted || !expires || granted.instant <= expires.instant) return [];
  const message = `"grantedAt" is after this consent's "expiresAt", ${expires.node.value}, so it never holds`;
  return [{ ...spanOf(granted.node), message }];
}
