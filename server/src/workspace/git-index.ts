/** What git's index file holds, in versions 2 to 4 of the format that `gitformat-index(5)` describes. */
export interface GitIndex {
  /** From the root of the working tree. A submodule is one path. */
  paths: string[];
  /** The file beside it that holds the rest of a split index. */
  sharedFile?: string;
  /** There may be more paths than these. */
  isDamaged?: boolean;
}

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;
/** No system opens a longer path, and in version 4 each name could otherwise outgrow the last. */
const LONGEST_NAME = 4096;

/** A damaged index gives the paths that come before the damage. */
export function readGitIndex(bytes: Uint8Array, hashBytes: number): GitIndex {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder();
  const tagAt = (offset: number): string => decoder.decode(bytes.subarray(offset, offset + 4));
  const paths: string[] = [];
  const damaged = { paths, isDamaged: true };
  const version = bytes.length >= HEADER_BYTES && tagAt(0) === 'DIRC' ? view.getUint32(4) : 0;
  if (version < 2 || version > 4) return damaged;

  let at = HEADER_BYTES;
  const name = new Uint8Array(LONGEST_NAME);
  let length = 0;
  for (let left = view.getUint32(8); left > 0; left--) {
    const entry = at;
    const flags = entry + STAT_BYTES + hashBytes;
    if (flags + 2 > bytes.length) return damaged;
    at = flags + (view.getUint16(flags) & HAS_MORE_FLAGS ? 4 : 2);
    // Version 4 gives how much to drop from the previous name, then what to add.
    let dropped = length;
    if (version === 4) [dropped, at] = varintAt(bytes, at);
    const end = bytes.indexOf(0, at);
    const kept = length - dropped;
    length = kept + end - at;
    if (end < 0 || kept < 0 || length > LONGEST_NAME) return damaged;
    name.set(bytes.subarray(at, end), kept);
    paths.push(decoder.decode(name.subarray(0, length)));
    at = version === 4 ? end + 1 : entry + Math.ceil((end + 1 - entry) / 8) * 8;
  }

  for (; at + 8 + hashBytes <= bytes.length && bytes[at] !== 0; at += 8 + view.getUint32(at + 4)) {
    if (tagAt(at) !== 'link') continue;
    const hash = Array.from(bytes.subarray(at + 8, at + 8 + hashBytes), (byte) => byte.toString(16).padStart(2, '0'));
    return { paths, sharedFile: `sharedindex.${hash.join('')}` };
  }
  return { paths };
}

function varintAt(bytes: Uint8Array, start: number): [value: number, end: number] {
  for (let at = start, value = -1; ; at++) {
    const byte = bytes[at] ?? 0;
    value = (value + 1) * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}
