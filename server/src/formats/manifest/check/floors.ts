import { withCode, type Finding, type Remark } from '../../../base/finding';
import { headOf, isHidden, nodeAt, stringAt, type JsonNode, type ObjectNode } from '../../../notation/tree';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { entriesOf, isAtLeast, showsAllOf, type Manifest } from '../manifest';

/** What raises a claim to tiers 1, 2 and 3. */
const PROOFS = ['holderBinding', 'bindingProof', 'ceremonyProof'];
const HARDWARE = ['hardware-uv', 'hardware-bound'];

/** Floors that a manifest sets, and carries nothing to meet. Whether a proof is sound is for its evaluator. */
export function unmetFloors(manifest: Manifest): Finding[] {
  if (!isAtLeast(manifest, '0.3')) return [];
  const [claims, facets] = [entriesOf(manifest, 'claims'), entriesOf(manifest, 'facets')];
  const reached = showsAllOf(manifest, 'claims') ? Math.max(0, ...claims.map(tierOf)) : PROOFS.length;
  return withCode('manifest/unmet-floor', [
    ...[manifest.root, ...facets].flatMap((entry) => unmetTier(manifest, entry, reached)),
    ...claims.flatMap((claim) => unmetTier(manifest, claim, claim.partial ? PROOFS.length : ownTierOf(claim))),
    ...(isAtLeast(manifest, '0.4') ? facets.flatMap((facet) => unmetPresence(manifest, facet)) : []),
  ]);
}

function ownTierOf(claim: ObjectNode): number {
  return PROOFS.findLastIndex((proof) => claim.members.has(proof)) + 1;
}

/** A proof between other DIDs, with no holder binding, says nothing of the manifest's own subject. */
function tierOf(claim: ObjectNode): number {
  if (claim.partial) return PROOFS.length;
  const [dids, subject] = [nodeAt(claim, 'boundDids'), stringAt(claim.parent?.parent, 'subject')];
  const leavesOutSubject =
    dids?.kind === 'array' && subject && dids.items.every((did) => !isHidden(did) && stringAt(did) !== subject);
  return leavesOutSubject ? Number(claim.members.has('holderBinding')) : ownTierOf(claim);
}

function unmetTier(manifest: Manifest, entry: ObjectNode, reached: number): Remark[] {
  const tier = nodeAt(entry, 'requiredTrustTier');
  const proof = tier?.kind === 'number' ? PROOFS[tier.value - 1] : undefined;
  if (tier?.kind !== 'number' || !proof) return [];
  const said = (why: string): Remark[] => [
    { ...spanOf(tier), message: `trust tier ${tier.value} cannot be met: ${why}` },
  ];
  // Until 0.4 there was no proof to carry, and evaluators since then give such a manifest tier 0.
  if (!isAtLeast(manifest, '0.4'))
    return entry === manifest.root ? said('later evaluators hold a manifest of version 0.3 to tier 0') : [];
  if (tier.value <= reached) return [];
  const isClaim = entry.parent?.member?.name === 'claims';
  return said(isClaim ? `this claim has no ${quote(proof)}` : `no claim on the subject has a ${quote(proof)}`);
}

function unmetPresence({ root }: Manifest, facet: JsonNode): Remark[] {
  const attestation = nodeAt(root, 'livenessAttestation');
  const verified = nodeAt(attestation, 'userVerified');
  if (attestation ? attestation.kind !== 'object' || attestation.partial : root.partial) return [];
  if (verified && (verified.kind !== 'boolean' || verified.value)) return [];
  const why = attestation
    ? '"livenessAttestation" does not say "userVerified": true'
    : 'there is no "livenessAttestation"';
  const [liveness, assurance] = ['requiredLiveness', 'requiredAssuranceClass'].map((name) => nodeAt(facet, name));
  const demand = nodeAt(liveness, 'userVerified');
  if (liveness?.kind === 'object' && (!attestation || (demand?.kind === 'boolean' && demand.value)))
    return [{ ...headOf(liveness), message: `this liveness floor cannot be met, so the facet is withheld: ${why}` }];
  if (assurance?.kind !== 'string' || !HARDWARE.includes(assurance.value)) return [];
  const message = `nothing here shows assurance of ${quote(assurance.value)}, so the facet may be withheld: ${why}`;
  return [{ ...spanOf(assurance), message }];
}
