import type { Finding } from '../../../base/finding';
import { headOf, nodeAt } from '../../../notation/tree';
import type { Manifest } from '../manifest';
import type { SignatureCheck } from './verify';

const NOT_VERIFIED: Record<SignatureCheck['state'], string | undefined> = {
  verified: undefined,
  absent: 'this manifest is unsigned',
  unverifiable: 'its version defines no way to verify one',
  elided: 'this one cannot be verified as it is shown',
  remote: 'only the network has the key of this one',
  malformed: 'this one is malformed',
  mismatch: 'this one does not match',
};

/** It is said even beside `manifest/signature`, which a project may have turned down. */
export function requiredSignature({ root }: Manifest, { state }: SignatureCheck): Finding[] {
  const why = NOT_VERIFIED[state];
  const place = headOf(nodeAt(root, 'signature') ?? root);
  return why ? [{ ...place, code: 'manifest/signature-required', message: `a signature is required, and ${why}` }] : [];
}
