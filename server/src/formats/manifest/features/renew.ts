import type { Diagnostic } from '../../../base/finding';
import { replace, touches, type Span } from '../../../text/span';
import type { Action } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { manifestAt } from '../manifest';
import { DAY, formatTimestamp, presentOf, windowOf } from '../time';

const LAST_INSTANT = Date.parse('9999-12-31T23:59:59Z');

/** Moves the window to start now, and keeps its length. */
export function renewActions(site: JsonSite, span: Span, diagnostics: Diagnostic[]): Action[] {
  const manifest = site.parsed.sound ? manifestAt(site) : undefined;
  const { issued, expires } = manifest ? windowOf(manifest) : {};
  if (!issued || !expires) return [];
  const ends = [issued.node, expires.node];
  if (!ends.some(({ member, start, end }) => touches({ start: member?.key.start ?? start, end }, span))) return [];
  const length = expires.instant - issued.instant;
  const now = presentOf(site);
  const until = formatTimestamp(Math.min(now + (length >= 1000 ? length : DAY), LAST_INSTANT));
  const resolves = diagnostics.find(({ start }) => ends.some((node) => node.start === start));
  return [
    {
      title: `Renew from now until ${until}`,
      kind: resolves ? 'quickfix' : 'refactor',
      resolves,
      preferred: resolves !== undefined,
      edits: [replace(issued.node, `"${formatTimestamp(now)}"`), replace(expires.node, `"${until}"`)],
    },
  ];
}
