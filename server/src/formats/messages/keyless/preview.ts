import type { Remark } from '../../../base/finding';
import { printable, printableJson } from '../../../text/escape';
import { spanOf } from '../../../text/span';
import type { FileSite } from '../../../workspace/format';
import { convert } from './convert';
import { mentionsMessage, messageIn, siteNear } from './find';
import { canonicalHash } from './hash';
import { fileNameOf, type Message } from './message';
import { partsOf } from './preview-parts';
import type { Preview } from './protocol';
import { PLAIN_LAYOUT } from './write';

const NO_MESSAGE = ['There is no UAI-1 or IOTA-1 message at the cursor.'];

/** The other form of the message at the cursor, with notes on its size and hash; or else only why there is none. */
export function previewAt(file: FileSite, offset: number): Preview {
  const site = siteNear(file, offset);
  if (!site) return { notes: NO_MESSAGE };
  const lineOf = (at: number): number => file.document.positionAt(at).line + 1;
  const reason = ({ start, message }: Remark): string => `Line ${lineOf(start)}: ${message}`;
  const noted = (notes: string[]): Preview => ({ notes: notes.map(printable), site: spanOf(site.span) });
  const fault = site.parsed.limit ?? site.parsed.errors[0];
  if (fault) return noted([`The ${mentionsMessage(site) ? 'message' : 'JSON'} does not parse.`, reason(fault)]);
  const message = messageIn(site);
  if (!message) return { notes: NO_MESSAGE };

  const name = message.view ? 'keyed' : 'keyless';
  const converted = convert(message, name, { ...PLAIN_LAYOUT, leavesRoomForNames: true });
  const origin = printable(fileNameOf(message)) + (site.fence ? `, line ${lineOf(site.span.start)}` : '');
  if (typeof converted !== 'string')
    return noted([`No ${name} form of ${origin}.`, reason(converted), ...hashLines(message)]);
  const text = printableJson(converted);
  return {
    ...noted([...sizeLines(message), ...hashLines(message)]),
    form: { name, origin, text, parts: partsOf(message, text) },
  };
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
  return 'hash' in result ? [`Canonical hash: ${result.hash}`] : [`No canonical hash: ${result.reason}`];
}
