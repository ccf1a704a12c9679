import { descendantsOf } from '../../../notation/tree';
import type { Span } from '../../../text/span';
import { quote } from '../../../text/wording';
import { fieldNameOf, type Message } from '../keyless/message';

/** A string or key of a message, with the way back from its characters to the file. */
export interface Text {
  value: string;
  label: string;
  /** Where `value.slice(from, to)` is written, escapes included. */
  spanOf(from: number, to: number): Span;
  /** Whether it is a key that, changed to this, would repeat another of its object. */
  collidesAs(changed: string): boolean;
}

export const COLLISION = '; that would make it the same as another key here, so rename or remove one of them';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;
/** Plain ASCII hides nothing, and is the same in every normalization form. */
const WORTH_READING = /[^ -[\]-~]/;

export function textsOf({ keyed, view, site: { document } }: Message): Text[] {
  const texts: Text[] = [];
  const add = (token: Span, label: () => string, siblings?: Map<string, unknown>): void => {
    const source = document.slice(token);
    const quoteLength = /^["'“”„‘’]/.test(source) ? 1 : 0;
    const content = source.slice(quoteLength, source.length - quoteLength);
    if (WORTH_READING.test(content))
      texts.push({
        ...read(content, token.start + quoteLength, label()),
        collidesAs: (changed) => siblings?.has(changed) ?? false,
      });
  };
  for (const node of descendantsOf(keyed)) {
    const { member, parent } = node;
    if (member && parent?.kind === 'object' && node !== keyed && !view?.records.has(parent))
      add(member.key, () => 'this key', parent.members);
    if (node.kind === 'string') add(node, () => quote(fieldNameOf(node)));
  }
  return texts;
}

export function codePoints(text: string): string {
  const shown = Array.from(text.slice(0, 16), (each) => each.codePointAt(0) ?? 0);
  const names = shown.slice(0, 4).map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  return names.join(' ') + (shown.length > 4 ? ' ...' : '');
}

function read(source: string, start: number, label: string): Omit<Text, 'collidesAs'> {
  const offsets = new Uint32Array(source.length + 1);
  let [length, copied] = [0, 0];
  const mapThrough = (last: number): void => {
    while (copied <= last) offsets[length++] = copied++;
  };
  const value = source.replace(ESCAPE, (escape: string, at: number) => {
    mapThrough(at);
    copied = at + escape.length;
    return JSON.parse(`"${escape}"`) as string;
  });
  mapThrough(source.length);
  return {
    value,
    label,
    spanOf: (from, to) => ({ start: start + (offsets[from] ?? 0), end: start + (offsets[to] ?? 0) }),
  };
}
