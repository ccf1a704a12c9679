import type { Finding, Severity } from '../../../base/finding';
import { nodeAt, type JsonNode } from '../../../notation/tree';
import { spanOf } from '../../../text/span';
import { isTimeless } from '../../../workspace/carriers';
import { entriesOf, isAtLeast, isDelegation, type Manifest } from '../manifest';
import { clockOf, formatTimestamp, timestampAt, windowOf, type Window } from '../time';

export function freshnessFindings(manifest: Manifest): Finding[] {
  const window = windowOf(manifest);
  const now = clockOf(manifest);
  if (window.state === 'reversed' && window.issued && window.expires) {
    const message = `"issuedAt" must not be later than "expiresAt", ${formatTimestamp(window.expires.instant)}`;
    return [{ ...spanOf(window.issued.node), code: 'manifest/invalid', message }];
  }
  if (now === undefined) return [];
  const outside = outsideWindow(manifest, window, now);
  const findings = outside ? [outside] : isAtLeast(manifest, '0.3') ? lapsedEntries(manifest, now) : [];
  // A page's examples would otherwise rot.
  const severity: Severity | undefined = isTimeless(manifest.site) ? 'info' : undefined;
  return findings.map((finding) => ({ ...finding, severity: severity ?? finding.severity }));
}

function outsideWindow(manifest: Manifest, { state, issued, expires }: Window, now: number): Finding | undefined {
  const present = `it is now ${formatTimestamp(now)}`;
  if (state === 'expired' && expires) {
    const message = `the manifest expired at ${formatTimestamp(expires.instant)}, and ${present}`;
    return { ...spanOf(expires.node), code: 'manifest/expired', message };
  }
  if (state !== 'early' || !issued) return undefined;
  return {
    ...spanOf(issued.node),
    code: 'manifest/not-yet-valid',
    severity: isAtLeast(manifest, '0.3') ? undefined : 'warning',
    message: `the manifest is not valid until ${formatTimestamp(issued.instant)}, and ${present}`,
  };
}

function lapsedEntries(manifest: Manifest, now: number): Finding[] {
  const lapsed = (entries: JsonNode[], kind: string, effect: string, name = 'expiresAt'): Finding[] =>
    entries.flatMap((entry) => {
      const end = timestampAt(entry, name);
      const lastsThroughEnd = kind !== 'consent' || !isAtLeast(manifest, '0.5');
      if (!end || now < end.instant || (now === end.instant && lastsThroughEnd)) return [];
      const message = `this ${kind} expired at ${formatTimestamp(end.instant)}, so ${effect}`;
      const code = kind === 'delegation' ? 'manifest/expired' : 'manifest/expired-entry';
      return [{ ...spanOf(end.node), code, message }];
    });
  const pointers = entriesOf(manifest, 'pointers');
  const links = pointers.filter((pointer) => !isDelegation(pointer));
  const liveness = isAtLeast(manifest, '0.4') ? nodeAt(manifest.root, 'livenessAttestation') : undefined;
  return [
    ...lapsed(pointers.filter(isDelegation), 'delegation', 'the whole manifest is rejected; renew or remove it'),
    ...lapsed(links, 'pointer', 'it is ignored'),
    ...lapsed(entriesOf(manifest, 'consents'), 'consent', 'its facet is withheld'),
    ...lapsed(entriesOf(manifest, 'claims'), 'claim', 'it should not be relied on'),
    ...lapsed(liveness ? [liveness] : [], 'attestation', 'it no longer shows liveness', 'validUntil'),
  ];
}
