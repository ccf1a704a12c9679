import type { Finding } from '../../../base/finding';
import { headOf, nodeAt, stringAt, type StringNode } from '../../../notation/tree';
import { naturalOrder } from '../../../text/natural-order';
import { replace, spanOf } from '../../../text/span';
import { listOf, quote } from '../../../text/wording';
import { contextVersion, VERSIONS, type Manifest } from '../manifest';

const SUPPORTED = listOf(VERSIONS.map(quote), 'and');

/** It may well be sound. One whose context does not name the same version is wrong whatever the newer rules say. */
export function isNewerVersion({ root, version }: Manifest): boolean {
  const named = contextVersion(root);
  if (version || named === undefined || named !== stringAt(root, 'manifestVersion')) return false;
  return VERSIONS.every((known) => naturalOrder(named, known) > 0);
}

export function newerVersion({ root }: Manifest): Finding {
  const message = `not checked: version ${contextVersion(root)} is not supported by Specimen, which checks ${SUPPORTED}`;
  return { ...headOf(nodeAt(root, 'manifestVersion') ?? root), code: 'manifest/unsupported-version', message };
}

export function wrongVersion({ root }: Manifest, stated: StringNode): Finding {
  const implied = VERSIONS.find((version) => version === contextVersion(root));
  const advice = implied ? `, and "@context" is that of ${quote(implied)}` : `, which checks ${SUPPORTED}`;
  return {
    ...spanOf(stated),
    code: 'manifest/invalid',
    message: `"manifestVersion" ${quote(stated.value)} is not supported by Specimen${advice}`,
    fixes: (implied ? [implied] : VERSIONS.toReversed()).map((version) => ({
      title: `Change to ${quote(version)}`,
      edits: [replace(stated, quote(version))],
      preferred: version === implied,
    })),
  };
}
