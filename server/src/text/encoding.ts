export interface Encoding {
  /** `windows-1252` is a guess: it stands for any bytes that are not UTF-8. */
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  byteOrderMark: boolean;
}

export class EncodingError extends Error {}

const BYTE_ORDER_MARK = '\ufeff';
// Spelled out because some releases of Node decode windows-1252 as Latin-1.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const name = unicodeEncodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(name, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    if (name !== 'utf-8') throw new EncodingError('it starts as UTF-16 but is cut short or damaged; save it as UTF-8');
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
      throw new EncodingError('it is marked as UTF-8 but holds bytes that are not; save it as UTF-8');
    }
    return { text: decodeWindows1252(bytes), encoding: { name: 'windows-1252', byteOrderMark: false } };
  }
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding: { name, byteOrderMark } };
}

export function encode(text: string, { name, byteOrderMark }: Encoding): Uint8Array {
  const marked = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (name === 'utf-8') return new TextEncoder().encode(marked);
  if (name === 'windows-1252') return Uint8Array.from(marked, windows1252ByteOf);
  const units = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) units.setUint16(i * 2, marked.charCodeAt(i), name === 'utf-16le');
  return new Uint8Array(units.buffer);
}

function unicodeEncodingOf([first, second, third, fourth]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new EncodingError('it is UTF-32 or not text; save it as UTF-8');
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function decodeWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => WINDOWS_1252_FROM_0X80.charCodeAt(byte - 0x80) || byte);
  return new TextDecoder('utf-16le').decode(units);
}

function windows1252ByteOf(character: string): number {
  const special = WINDOWS_1252_FROM_0X80.indexOf(character);
  if (special >= 0) return 0x80 + special;
  const code = character.codePointAt(0) ?? 0;
  if (code > 0xff) throw new EncodingError(`its code page has no "${character}"; save it as UTF-8`);
  return code;
}
