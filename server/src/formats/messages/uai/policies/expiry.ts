import type { Finding } from '../../../../base/finding';
import { nodeAt, type JsonNode } from '../../../../notation/tree';
import { hasFormat } from '../../../../schema/explain/string-formats';
import { spanOf } from '../../../../text/span';
import { isTimeless } from '../../../../workspace/carriers';
import type { Message } from '../../keyless/message';

export function expiry({ keyed, site }: Message): Finding[] {
  const node = nodeAt(keyed, 'delivery', 'expires_at');
  if (!node) return [];
  const expires = instantOf(node);
  const issued = instantOf(nodeAt(keyed, 'provenance', 'issued_at'));
  const now = site.workspace.now(site);
  const finding = { ...spanOf(node), code: 'uai/expired' };
  if (expires < issued)
    return [{ ...finding, message: `"expires_at" must not be before "issued_at", which is ${timeText(issued)}` }];
  if (now === undefined || !(expires < now)) return [];
  const message = `the message has expired: "expires_at" is before the clock, ${timeText(now)}`;
  return [{ ...finding, message, severity: isTimeless(site) ? 'info' : undefined }];
}

export function timeText(instant: number): string {
  return new Date(instant).toISOString().replace('.000Z', 'Z');
}

/** NaN, which is neither before nor after anything, unless the node is a date-time. */
function instantOf(node: JsonNode | undefined): number {
  if (node?.kind !== 'string' || !hasFormat('date-time', node.value)) return NaN;
  // Date.parse knows neither leap seconds nor an offset in whole hours.
  const text = node.value
    .toUpperCase()
    .replace(/\s/, 'T')
    .replace(/[+-]\d\d$/, '$&:00');
  return text.includes(':60') ? Date.parse(text.replace(':60', ':59')) + 1000 : Date.parse(text);
}
