import { stringAt } from '../../notation/tree';
import type { Manifest } from './manifest';
import { isSameKey, keyFromDid } from './signature/encoding';
import type { SignatureCheck } from './signature/verify';
import { formatTimestamp, windowOf, type Timestamp, type Window } from './time';

const SIGNATURE_WORDS: Record<Exclude<SignatureCheck['state'], 'verified'>, string> = {
  absent: 'unsigned',
  unverifiable: 'signature unchecked (0.1 defines no check)',
  elided: 'signature unchecked (abridged example)',
  remote: 'signature unchecked (key is online)',
  malformed: 'signature cannot be verified',
  mismatch: 'signature does not match',
};

/** Version, window and signature in one line, which holds none of the manifest's own text. */
export function summaryOf(manifest: Manifest, signature: SignatureCheck): string {
  if (!manifest.version) return 'Manifest of no supported version';
  return [`Manifest ${manifest.version}`, windowWords(windowOf(manifest)), signatureWords(manifest, signature)].join(
    ' · ',
  );
}

function windowWords({ state, issued, expires }: Window): string {
  const at = (end: Timestamp | undefined): string => (end ? formatTimestamp(end.instant) : '');
  return {
    fresh: `fresh until ${at(expires)}`,
    expired: `expired at ${at(expires)}`,
    early: `not valid until ${at(issued)}`,
    reversed: 'expires before it is issued',
    unknown: 'freshness unknown',
    unchecked: 'freshness unchecked',
  }[state];
}

function signatureWords(manifest: Manifest, { state, key }: SignatureCheck): string {
  if (state !== 'verified') return SIGNATURE_WORDS[state];
  if (key?.source !== 'did') return 'matches its embedded key, signer unproven';
  const isSubject = isSameKey(key, keyFromDid(manifest, stringAt(manifest.root, 'subject') ?? ''));
  const method = key.node.value.startsWith('did:jwk:') ? 'did:jwk' : 'did:key';
  return isSubject ? `signed by the subject's ${method}` : `signed by a ${method} other than the subject`;
}
