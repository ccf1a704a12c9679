import { nodeAt, type JsonNode, type StringNode } from '../../notation/tree';
import { isAtLeast, type Manifest } from './manifest';

export const DAY = 24 * 60 * 60 * 1000;
const ALLOWED_SKEW = 60 * 1000;
const RFC_3339 = /^(\d{4}-\d\d-\d\d)T((?:[01]\d|2[0-3]):[0-5]\d):([0-5]\d|60)(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

export interface Timestamp {
  node: StringNode;
  /** Milliseconds since 1970, with any finer fraction. */
  instant: number;
}

export interface Window {
  issued?: Timestamp;
  expires?: Timestamp;
  /** `unknown`: an end is missing or unreadable. `unchecked`: the clock is turned off. */
  state: 'fresh' | 'expired' | 'early' | 'reversed' | 'unknown' | 'unchecked';
}

export function parseTimestamp(text: string): number | undefined {
  const [, date, time, seconds, fraction = '', offset] = RFC_3339.exec(text) ?? [];
  const minute = Date.parse(`${date}T${time}${offset}`.toUpperCase());
  // Date.parse rolls 30 February over into March.
  if (!date || Number.isNaN(minute) || !formatTimestamp(Date.parse(date)).startsWith(date)) return undefined;
  if (seconds === '60' && !formatTimestamp(minute).includes('T23:59')) return undefined;
  return minute + Number(seconds) * 1000 + Number(`0${fraction}e3`);
}

export function formatTimestamp(instant: number): string {
  return new Date(instant).toISOString().replace(/\.\d+Z$/, 'Z');
}

export function timestampAt(object: JsonNode | undefined, name: string): Timestamp | undefined {
  const node = nodeAt(object, name);
  if (node?.kind !== 'string') return undefined;
  const instant = parseTimestamp(node.value);
  return instant === undefined ? undefined : { node, instant };
}

/** The time to judge by; undefined when freshness is turned off. */
export function clockOf({ site }: Manifest): number | undefined {
  return site.workspace.now(site);
}

/** The time to write into a manifest, which there must be even when freshness is turned off. */
export function presentOf(site: Manifest['site']): number {
  return site.workspace.now(site) ?? site.workspace.host.now();
}

export function windowOf(manifest: Manifest): Window {
  const [issued, expires] = [timestampAt(manifest.root, 'issuedAt'), timestampAt(manifest.root, 'expiresAt')];
  const now = clockOf(manifest);
  const stateOf = (): Window['state'] => {
    if (issued && expires && issued.instant > expires.instant) return 'reversed';
    if (now === undefined) return 'unchecked';
    if (expires && now > expires.instant) return 'expired';
    // Before 0.3 no figure is given for skew, and only a time far ahead is to be questioned.
    if (issued && issued.instant > now + (isAtLeast(manifest, '0.3') ? ALLOWED_SKEW : DAY)) return 'early';
    return issued && expires ? 'fresh' : 'unknown';
  };
  return { issued, expires, state: stateOf() };
}
