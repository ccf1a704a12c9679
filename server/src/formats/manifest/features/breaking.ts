import { Document } from '../../../text/document';
import { applyEdits } from '../../../text/span';
import type { Action } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { jsonSites } from '../../../workspace/sites';
import { literalAt, manifestAt, type Manifest } from '../manifest';
import { elides, flawIn, signedNodes, signingInput } from '../signature/input';
import { verifySignature } from '../signature/verify';

/** Says so in the title if the action would spoil a signature, and keeps it from being applied unasked. */
export function warnOfBreaking(site: JsonSite, action: Action): Action {
  const before = site.parsed.sound ? manifestAt(site) : undefined;
  if (!before || !mayHaveGoodSignature(before)) return action;
  const document = new Document(site.path, applyEdits(site.document.text, action.edits));
  const { workspace, project, path } = site;
  const edited = jsonSites({ workspace, project, path, document }).find(({ span }) => span.start === site.span.start);
  const after = edited && manifestAt(edited);
  if (after && signedText(after) === signedText(before) && mayHaveGoodSignature(after)) return action;
  return { ...action, title: `${action.title} (breaks the signature)`, preferred: false, certain: false };
}

/** One that is broken already, or only sketched, has nothing to lose. */
function mayHaveGoodSignature(manifest: Manifest): boolean {
  const { state } = verifySignature(manifest);
  if (state !== 'unverifiable') return state === 'verified' || state === 'remote';
  return literalAt(manifest, manifest.root, 'signature', 'value') !== undefined && signedText(manifest) !== undefined;
}

function signedText(manifest: Manifest): string | undefined {
  const isWhole = ![manifest.root, ...signedNodes(manifest)].some(elides) && !flawIn(manifest);
  return isWhole ? new TextDecoder().decode(signingInput(manifest)) : undefined;
}
