import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { canonicalJson } from '../../../notation/canonical';
import { descendantsOf, isHidden, type JsonNode } from '../../../notation/tree';
import { valueOf, type JsonObject } from '../../../notation/value';
import type { Document } from '../../../text/document';
import { quote } from '../../../text/wording';
import { fieldNameOf, type Message } from './message';

/** `incomplete` means that part of the message is not there to be hashed; otherwise RFC 8785 cannot express it. */
export type CanonicalHash = { hash: string } | { reason: string; incomplete?: boolean };

/** SHA-256 of the RFC 8785 form of a keyed message without `integrity`. */
export function checksumOf(keyed: JsonObject): string {
  const content = Object.fromEntries(Object.entries(keyed).filter(([name]) => name !== 'integrity'));
  return `sha256:${bytesToHex(sha256(utf8ToBytes(canonicalJson(content))))}`;
}

/** The same for every form of one message. */
export function canonicalHash({ keyed, view, site }: Message): CanonicalHash {
  const nodes = [...keyed.members.values()].flatMap(({ name, value }) =>
    name === 'integrity' ? [] : descendantsOf(value),
  );
  const isPartial = (node: JsonNode): boolean => isHidden(node) || (node.kind === 'object' && node.partial);
  const unread = view?.faults[0] ?? view?.unnamed[0] ?? site.parsed.duplicates[0];
  if (unread) return { reason: unread.message, incomplete: true };
  if (keyed.partial || nodes.some(isPartial)) return { reason: 'part of the message is elided', incomplete: true };
  for (const node of nodes) {
    const flaw = flawOf(site.document, node);
    if (flaw) return { reason: `${quote(fieldNameOf(node))} has ${flaw}, which RFC 8785 cannot express` };
  }
  return { hash: checksumOf(valueOf(keyed) as JsonObject) };
}

function flawOf(document: Document, node: JsonNode): string | undefined {
  if (node.member?.name.isWellFormed() === false || (node.kind === 'string' && !node.value.isWellFormed()))
    return 'half of a surrogate pair';
  if (node.kind === 'number' && !fitsDouble(document.slice(node), node.value)) return 'a number beyond a double';
  return undefined;
}

/** Any double can be written in 17 digits, so a fraction that has no more was one all along. */
function fitsDouble(source: string, value: number): boolean {
  if (!Number.isFinite(value)) return false;
  if (!/^-?\d/.test(source)) return true;
  const written = significantDigits(source);
  if (written === significantDigits(String(value))) return true;
  return /[.e]/i.test(source) && value !== 0 && written.length <= 17;
}

function significantDigits(number: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(number.replace(/e.*|\./gi, ''))?.[0] ?? '';
}
