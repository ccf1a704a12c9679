import { withCode, type Finding, type Remark } from '../../../base/finding';
import { headOf, isGap, nodeAt, stringAt, type JsonNode } from '../../../json/tree';
import { labelOf } from '../../../schema/explain/label';
import { replace, spanOf } from '../../../text/span';
import { count, quote } from '../../../text/wording';
import { entriesOf, isAtLeast, isDelegation, literalAt, type Manifest } from '../manifest';

/** The rules that tie one field to another, which a schema cannot state. */
export function relationFindings(manifest: Manifest): Finding[] {
  if (!isAtLeast(manifest, '0.3')) return [];
  const claims = entriesOf(manifest, 'claims');
  const delegations = entriesOf(manifest, 'pointers').filter(isDelegation);
  const remarks = [
    ...[...claims, ...entriesOf(manifest, 'facets')].map((entry) => tierBelowFloor(manifest, entry)),
    ...delegations.map((pointer) => notTheSubject(manifest, pointer, 'delegatedBy')),
    ...claims.map((claim) => subjectNotBound(manifest, claim)),
    ...(isAtLeast(manifest, '0.4')
      ? [notTheSubject(manifest, manifest.root, 'actorState', 'principal'), ...claims.map(unmetThreshold)]
      : []),
  ];
  return withCode(
    'manifest/invalid',
    remarks.filter((remark) => remark !== undefined),
  );
}

function tierBelowFloor({ root, site }: Manifest, entry: JsonNode): Remark | undefined {
  const [floor, tier] = [nodeAt(root, 'requiredTrustTier'), nodeAt(entry, 'requiredTrustTier')];
  if (floor?.kind !== 'number' || tier?.kind !== 'number' || tier.value >= floor.value) return undefined;
  // The schema has reported any other number.
  if (![floor, tier].every(({ value }) => [0, 1, 2, 3].includes(value))) return undefined;
  return {
    ...spanOf(tier),
    message: `"requiredTrustTier" must be at least the manifest's own, ${floor.value}, or be left out`,
    related: [{ ...spanOf(floor), path: site.path, message: "the manifest's tier" }],
    fixes: [{ title: `Change to ${floor.value}`, edits: [replace(tier, String(floor.value))], preferred: true }],
  };
}

function notTheSubject(manifest: Manifest, from: JsonNode, ...path: string[]): Remark | undefined {
  const [subject, node] = [literalAt(manifest, manifest.root, 'subject'), literalAt(manifest, from, ...path)];
  if (!subject || !node || node.value === subject.value) return undefined;
  return {
    ...spanOf(node),
    message: `${labelOf(node)} must be the manifest's subject, ${quote(subject.value)}`,
    fixes: [{ title: 'Change to the subject', edits: [replace(node, manifest.site.document.slice(subject))] }],
  };
}

function subjectNotBound(manifest: Manifest, claim: JsonNode): Remark | undefined {
  const [subject, dids] = [literalAt(manifest, manifest.root, 'subject'), nodeAt(claim, 'boundDids')];
  if (stringAt(claim, '@type') !== 'identity.crossDidBinding' || !subject || dids?.kind !== 'array') return undefined;
  const mayBeSubject = (did: JsonNode): boolean => (literalAt(manifest, did) ?? subject).value === subject.value;
  if (dids.items.length < 2 || dids.items.some(mayBeSubject)) return undefined;
  return { ...headOf(dids), message: `"boundDids" must include the manifest's subject, ${quote(subject.value)}` };
}

function unmetThreshold(claim: JsonNode): Remark | undefined {
  const threshold = nodeAt(claim, 'ceremonyProof', 'threshold');
  const numbers = threshold?.kind === 'string' && /^(\d+)-of-(\d+)$/.exec(threshold.value);
  if (!numbers) return undefined;
  const [needed, invited] = [Number(numbers[1]), Number(numbers[2])];
  if (needed < 1 || needed > invited) {
    return { ...spanOf(threshold), message: '"threshold" must be M-of-N with M from 1 to N, such as "2-of-3"' };
  }
  const attesters = nodeAt(claim, 'ceremonyProof', 'attesters');
  if (attesters?.kind !== 'array') return undefined;
  const shown = attesters.items.filter((item) => !isGap(item)).length;
  const isTooFew = shown < needed && shown === attesters.items.length;
  if (!isTooFew && shown <= invited) return undefined;
  const bound = isTooFew ? `at least ${count(needed, 'item')}` : `at most ${count(invited, 'item')}`;
  const message = `"attesters" must have ${bound} for a threshold of ${quote(threshold.value)}, but has ${shown}`;
  return { ...headOf(attesters), message };
}
