import { withCode, type Finding, type Remark } from '../../../base/finding';
import { headOf, isGap, nodeAt, stringAt, type JsonNode } from '../../../notation/tree';
import { labelOf } from '../../../schema/explain/label';
import { replace, spanOf } from '../../../text/span';
import { count, quote } from '../../../text/wording';
import { entriesOf, isAtLeast, isDelegation, literalAt, type Manifest } from '../manifest';

/** The rules that tie one field to another, which a schema cannot state. */
export function relationFindings(manifest: Manifest): Finding[] {
  const claims = entriesOf(manifest, 'claims');
  const unpaired = claims.flatMap((claim) => notAPair(manifest, claim) ?? []);
  if (!isAtLeast(manifest, '0.3')) return unpaired;
  const delegations = entriesOf(manifest, 'pointers').filter(isDelegation);
  const remarks = [
    ...[...claims, ...entriesOf(manifest, 'facets')].map((entry) => tierBelowFloor(manifest, entry)),
    ...delegations.map((pointer) => notTheSubject(manifest, pointer, 'delegatedBy')),
    ...(isAtLeast(manifest, '0.4')
      ? [notTheSubject(manifest, manifest.root, 'actorState', 'principal'), ...claims.map(unmetThreshold)]
      : []),
  ];
  return [
    ...withCode(
      'manifest/invalid',
      remarks.filter((remark) => remark !== undefined),
    ),
    ...claims.flatMap((claim) => subjectNotBound(manifest, claim) ?? []),
    ...unpaired,
  ];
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

function subjectNotBound(manifest: Manifest, claim: JsonNode): Finding | undefined {
  const [subject, dids] = [literalAt(manifest, manifest.root, 'subject'), nodeAt(claim, 'boundDids')];
  if (!isBinding(claim) || !subject || dids?.kind !== 'array') return undefined;
  const mayBeSubject = (did: JsonNode): boolean => (literalAt(manifest, did) ?? subject).value === subject.value;
  if (dids.items.length < 2 || dids.items.some(mayBeSubject)) return undefined;
  // The text of 0.5 makes no exception for a ceremony, but its suite accepts one that leaves the subject out.
  const isTolerated = isAtLeast(manifest, '0.5') && nodeAt(claim, 'ceremonyProof') !== undefined;
  const message = `"boundDids" must include the manifest's subject, ${quote(subject.value)}`;
  return { ...headOf(dids), code: isTolerated ? 'manifest/nonconforming' : 'manifest/invalid', message };
}

function notAPair(manifest: Manifest, claim: JsonNode): Finding | undefined {
  const dids = nodeAt(claim, 'boundDids');
  if (!nodeAt(claim, 'bindingProof') || dids?.kind !== 'array') return undefined;
  const shown = dids.items.filter((item) => !isGap(item)).length;
  // The schema has reported a binding of too few.
  const mayHaveEnough = shown < dids.items.length || (isBinding(claim) && isAtLeast(manifest, '0.3'));
  if (shown === 2 || (shown < 2 && mayHaveEnough)) return undefined;
  const message = `a "bindingProof" covers exactly two DIDs, but "boundDids" has ${shown}; make a claim for each pair`;
  return { ...headOf(dids), code: isAtLeast(manifest, '0.5') ? 'manifest/invalid' : 'manifest/nonconforming', message };
}

function isBinding(claim: JsonNode): boolean {
  return stringAt(claim, '@type') === 'identity.crossDidBinding';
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
