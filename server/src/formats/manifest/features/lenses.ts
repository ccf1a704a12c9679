import type { Lens } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { RESOLVE_COMMAND, SIGN_COMMAND } from '../commands';
import { isAtLeast, manifestAt } from '../manifest';
import { signalledId } from '../recognise';
import { verifySignature } from '../signature/verify';
import { summaryOf } from '../summary';

export function lenses(site: JsonSite): Lens[] {
  const { start } = site.fence ?? site.root;
  const span = { start, end: start + 1 };
  const manifest = manifestAt(site);
  if (!manifest) {
    const wanted = signalledId(site.root);
    if (wanted === undefined) return [];
    const command = { name: RESOLVE_COMMAND, arguments: [{ wanted }] };
    return [{ ...span, title: 'Resolve the signalled manifest', command }];
  }
  // The lens stays while the author types, so that the text below it does not jump.
  if (!site.parsed.sound) return [{ ...span, title: 'Manifest · unchecked until its syntax is mended' }];
  const signature = verifySignature(manifest);
  const state = { ...span, title: summaryOf(manifest, signature) };
  const wantsSigning = isAtLeast(manifest, '0.2') && ['absent', 'malformed', 'mismatch'].includes(signature.state);
  if (!wantsSigning || site.parsed.hasElision) return [state];
  return [state, { ...span, title: 'Sign...', command: { name: SIGN_COMMAND, arguments: [{ offset: start }] } }];
}
