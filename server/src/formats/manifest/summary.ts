import { stringAt } from '../../json/tree';
import type { Manifest } from './manifest';
import { isSameKey, keyFromDid } from './signature/ed25519';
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

function signatureWords({ root }: Manifest, { state, key }: SignatureCheck): string {
  if (state !== 'verified') return SIGNATURE_WORDS[state];
  if (key?.source !== 'did-key') return 'matches its embedded key, signer unproven';
  const isSubject = isSameKey(key.bytes, keyFromDid(stringAt(root, 'subject') ?? ''));
  return isSubject ? "signed by the subject's did:key" : 'signed by a did:key other than the subject';
}
