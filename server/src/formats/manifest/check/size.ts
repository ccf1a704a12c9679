import { withCode, type Finding, type Remark, type Severity } from '../../../base/finding';
import { childrenOf, descendantsOf, headOf, nodeAt, type JsonNode } from '../../../notation/tree';
import { valueOf } from '../../../notation/value';
import { labelOf } from '../../../schema/explain/label';
import { entriesOf, isAtLeast, LIMITS, type Manifest } from '../manifest';

export function sizeFindings(manifest: Manifest): Finding[] {
  const excesses = [...tooLarge(manifest), ...tooDeep(manifest), ...tooLong(manifest)];
  const severity: Severity | undefined = isAtLeast(manifest, '0.5') ? 'error' : undefined;
  return [
    ...withCode('manifest/invalid', isAtLeast(manifest, '0.3') ? oversizeProofs(manifest) : []),
    ...excesses.map((remark) => ({ ...remark, code: 'manifest/limit', severity })),
  ];
}

function oversizeProofs(manifest: Manifest): Remark[] {
  const proofs = entriesOf(manifest, 'claims')
    .map((claim) => nodeAt(claim, 'claimProof'))
    .flatMap((proof) => (proof?.kind === 'array' ? proof.items : (proof ?? [])))
    .filter((proof) => proof.kind === 'object')
    .map((proof) => ({ proof, bytes: compactBytes(proof) }));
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

function tooLarge(manifest: Manifest): Remark[] {
  const { root, site } = manifest;
  const [bytes, form, most] = isAtLeast(manifest, '0.5')
    ? [compactBytes(root), ' in canonical form', LIMITS.canonicalBytes]
    : [bytesIn(site.document.slice(root)), '', LIMITS.bytes];
  const message = `the manifest takes ${figure(bytes)} bytes${form}; ${refusal(manifest)} one over ${figure(most)}`;
  return bytes > most ? [{ ...headOf(root), message }] : [];
}

function tooDeep(manifest: Manifest): Remark[] {
  let level: JsonNode[] = [manifest.root];
  for (let depth = 0; depth < LIMITS.depth; depth++) level = level.flatMap(childrenOf);
  const first = level.find(({ kind }) => kind === 'object' || kind === 'array');
  const message = `this is nested ${LIMITS.depth + 1} levels deep; ${refusal(manifest)} more than ${LIMITS.depth}`;
  return first ? [{ ...headOf(first), message }] : [];
}

function tooLong(manifest: Manifest): Remark[] {
  return descendantsOf(manifest.root).flatMap((node) => {
    if (node.kind !== 'array' || node.items.length <= LIMITS.items) return [];
    const message = `${labelOf(node)} has ${figure(node.items.length)} items; ${refusal(manifest)} more than ${figure(LIMITS.items)}`;
    return [{ ...headOf(node), message }];
  });
}

function refusal(manifest: Manifest): string {
  return isAtLeast(manifest, '0.5') ? 'evaluators refuse' : 'evaluators may refuse';
}

/** The canonical form differs only in the order of keys. */
function compactBytes(node: JsonNode): number {
  return bytesIn(JSON.stringify(valueOf(node)));
}

function bytesIn(text: string): number {
  return new TextEncoder().encode(text).length;
}

function figure(number: number): string {
  return number.toLocaleString('en');
}
