import { withCode, type Finding, type Remark } from '../../../base/finding';
import { childrenOf, descendantsOf, headOf, nodeAt, type JsonNode } from '../../../json/tree';
import { valueOf } from '../../../json/value';
import { labelOf } from '../../../schema/explain/label';
import { entriesOf, isAtLeast, LIMITS, type Manifest } from '../manifest';

export function sizeFindings(manifest: Manifest): Finding[] {
  return [
    ...withCode('manifest/invalid', isAtLeast(manifest, '0.3') ? oversizeProofs(manifest) : []),
    ...withCode('manifest/limit', [...tooLarge(manifest), ...tooDeep(manifest.root), ...tooLong(manifest.root)]),
  ];
}

function oversizeProofs(manifest: Manifest): Remark[] {
  const proofs = entriesOf(manifest, 'claims')
    .map((claim) => nodeAt(claim, 'claimProof'))
    .flatMap((proof) => (proof?.kind === 'array' ? proof.items : (proof ?? [])))
    .filter((proof) => proof.kind === 'object')
    .map((proof) => ({ proof, bytes: bytesIn(JSON.stringify(valueOf(proof))) }));
  const oversize = proofs
    .filter(({ bytes }) => bytes > LIMITS.proofBytes)
    .map(({ proof, bytes }) => ({
      ...headOf(proof),
      message: `${labelOf(proof)} may take ${figure(LIMITS.proofBytes)} bytes as compact JSON, but takes ${figure(bytes)}; link to it by URI instead`,
    }));
  const total = proofs.reduce((sum, { bytes }) => sum + bytes, 0);
  if (oversize.length > 0 || total <= LIMITS.allProofBytes) return oversize;
  const message = `the embedded "claimProof" objects may take ${figure(LIMITS.allProofBytes)} bytes in all, but take ${figure(total)}; link to some by URI instead`;
  return [{ ...headOf(nodeAt(manifest.root, 'claims') ?? manifest.root), message }];
}

function tooLarge({ root, site }: Manifest): Remark[] {
  const bytes = bytesIn(site.document.slice(root));
  const message = `the manifest takes ${figure(bytes)} bytes; evaluators may refuse one over ${figure(LIMITS.bytes)}`;
  return bytes > LIMITS.bytes ? [{ ...headOf(root), message }] : [];
}

function tooDeep(root: JsonNode): Remark[] {
  let level = [root];
  for (let depth = 0; depth < LIMITS.depth; depth++) level = level.flatMap(childrenOf);
  const first = level.find(({ kind }) => kind === 'object' || kind === 'array');
  const message = `this is nested ${LIMITS.depth + 1} levels deep; evaluators may refuse more than ${LIMITS.depth}`;
  return first ? [{ ...headOf(first), message }] : [];
}

function tooLong(root: JsonNode): Remark[] {
  return descendantsOf(root).flatMap((node) => {
    if (node.kind !== 'array' || node.items.length <= LIMITS.items) return [];
    const message = `${labelOf(node)} has ${figure(node.items.length)} items; evaluators may refuse more than ${figure(LIMITS.items)}`;
    return [{ ...headOf(node), message }];
  });
}

function bytesIn(text: string): number {
  return new TextEncoder().encode(text).length;
}

function figure(number: number): string {
  return number.toLocaleString('en');
}
