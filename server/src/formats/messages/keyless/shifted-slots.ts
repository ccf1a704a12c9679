import type { Finding } from '../../../base/finding';
import { isGap, type ArrayNode, type JsonNode } from '../../../notation/tree';
import { quote } from '../../../text/wording';
import { slotHead } from './keyed-view';
import { matchOf, readMessage, type Message } from './message';
import { problemsOf } from './validate';

/** One slot too few or too many puts all the later ones in the wrong field. That is one mistake, not one for each. */
export function shiftedSlots(message: Message): Finding | undefined {
  const { written, fields, family } = message;
  if (written.kind !== 'array' || written.items.some(isGap)) return undefined;
  const surplus = written.items.length - fields.length;
  if (Math.abs(surplus) !== 1) return undefined;
  // From the end, so that a message which is merely cut short or runs on is left to the usual checks.
  for (let i = Math.max(written.items.length, fields.length) - 1; i >= 0; i--) {
    const hidden: JsonNode = { kind: 'missing', start: written.start, end: written.start };
    const items = surplus > 0 ? written.items.toSpliced(i, 1) : written.items.toSpliced(i, 0, hidden);
    if (!isValid(message, { ...written, items })) continue;
    const [slot, field] = [written.items[i], fields[i]];
    if (!slot || !field) return undefined;
    const mistake =
      surplus > 0
        ? `this slot is one too many before ${quote(field.name)}`
        : `the slot of ${quote(field.name)} is missing before this one`;
    const count = `a keyless message has ${fields.length} slots, and this has ${written.items.length}`;
    return { ...slotHead(slot), code: `${family}/keyless-shape`, message: `${mistake}; ${count}` };
  }
  return undefined;
}

function isValid({ site, profile }: Message, array: ArrayNode): boolean {
  const mended = readMessage(site, array);
  if (!mended || mended.profile !== profile || mended.view?.faults.length) return false;
  return problemsOf(mended, matchOf(mended)).length === 0;
}
