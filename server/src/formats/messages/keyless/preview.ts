import type { Remark } from '../../../base/finding';
import { printable, printableJson } from '../../../text/escape';
import type { FileSite } from '../../../workspace/format';
import { convert } from './convert';
import { mentionsMessage, messageIn, siteNear } from './find';
import { canonicalHash } from './hash';
import { fileNameOf, type Message } from './message';
import { PLAIN_LAYOUT } from './write';

/** The other form of the message at the cursor, under comments that give its size and hash; or else only why not. */
export function previewAt(file: FileSite, offset: number): string {
  const { document } = file;
  const lineOf = (at: number): number => document.positionAt(at).line + 1;
  const reason = ({ start, message }: Remark): string => `Line ${lineOf(start)}: ${message}`;
  const site = siteNear(file, offset);
  const fault = site && mentionsMessage(site) ? (site.parsed.limit ?? site.parsed.errors[0]) : undefined;
  if (fault) return comments(['The message does not parse.', reason(fault)]);
  const message = site && messageIn(site);
  if (!message) return comments(['There is no UAI-1 or IOTA-1 message at the cursor.']);

  const form = message.view ? 'keyed' : 'keyless';
  const text = convert(message, form, PLAIN_LAYOUT);
  const name = fileNameOf(message);
  const source = site.fence ? `${name}, line ${lineOf(site.span.start)}` : name;
  if (typeof text !== 'string') return comments([`No ${form} form of ${source}.`, reason(text), ...hashLines(message)]);
  const head = comments([`The ${form} form of ${source}`, ...sizeLines(message), ...hashLines(message)]);
  return `${head}${printableJson(text)}\n`;
}

/** Both forms are measured minified, so that indentation does not count as a saving. */
function sizeLines(message: Message): string[] {
  const [keyed, keyless] = [convert(message, 'minified'), convert(message, 'keyless')].map((text) =>
    typeof text === 'string' ? new TextEncoder().encode(text).length : undefined,
  );
  if (keyed === undefined || keyless === undefined) return [];
  const share = Math.round((100 * (keyed - keyless)) / keyed);
  return [`Minified: ${keyed} bytes keyed, ${keyless} keyless; ${keyed - keyless} saved (${share}%)`];
}

function hashLines(message: Message): string[] {
  const result = canonicalHash(message);
  return 'hash' in result ? ['Canonical hash:', result.hash] : [`No canonical hash: ${result.reason}`];
}

function comments(lines: string[]): string {
  return lines.map((line) => `// ${printable(line)}\n`).join('');
}
