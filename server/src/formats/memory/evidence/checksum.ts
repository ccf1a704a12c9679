import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { messageOf } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { relative } from '../../../base/paths';
import { remember } from '../../../base/remember';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import type { Disk } from '../disk';
import { stateOf } from '../state';
import type { EvidenceRecord, Note, Subject } from './record';

const HEX = /(?<![\da-z])[\da-f]{8,128}(?![\da-z])/gi;

export function checksumRemarks(disk: Disk, record: EvidenceRecord): Note[] {
  const { checksum } = record;
  if (!checksum) return [];
  const span = spanOf(checksum);
  const unverified = (why: string): Note[] => [
    { ...span, severity: 'info', message: `the checksum was not verified: ${why}` },
  ];
  if (/\b(md5|sha-?(1|224|384|512)|blake\w*|crc\w*)\b/i.test(checksum.text)) return unverified('only SHA-256 is');
  const stated = (checksum.text.match(HEX) ?? []).map((hex) => hex.toLowerCase());
  if (stated.length === 0)
    return [{ ...span, message: 'the checksum must be a SHA-256 digest of 64 hexadecimal digits' }];
  try {
    const complaint = stated.map((hex) => complaintAbout(disk, record, hex)).find((each) => each !== undefined);
    if (!complaint) return [];
    return complaint.isCertain ? [{ ...span, message: complaint.text }] : unverified(complaint.text);
  } catch (error) {
    return unverified(messageOf(error));
  }
}

/** The checksum may be of the source or of what it became; of a copy, it is of both. It may be cut short. */
function complaintAbout(
  disk: Disk,
  { sources, finals, disposition }: EvidenceRecord,
  stated: string,
): { text: string; isCertain: boolean } | undefined {
  const present = (side: Subject[]): Subject[] => side.filter(({ state }) => state !== 'missing');
  const sides = [present(finals), present(sources)].filter((side) => side.length > 0);
  const matches = (subject: Subject): boolean => digestOf(disk, subject).startsWith(stated);
  const differing = sides.filter((side) => !side.some(matches));
  const isCopy =
    /\bcop(y|ied)\b|verbatim|mirror/i.test(disposition) && sides.flat().every(({ state }) => state === 'file');
  if (sides.length === 0) return { text: 'its source is gone', isCertain: false };
  const subjects = differing.flat();
  const subject = subjects.find(({ files }) => files.length === 1) ?? subjects[0];
  if (!subject || (!isCopy && differing.length < sides.length)) return undefined;
  const name = quote(subject.written);
  const converted = subjects.find((each) => withOtherLineEndings(disk, each).some((hex) => hex.startsWith(stated)));
  if (converted) return { text: `it fits ${quote(converted.written)} only with other line endings`, isCertain: false };
  const actual = digestOf(disk, subject);
  if (subject.files.length !== 1) {
    return {
      text: `no method is published for a folder, and the listing of ${name} gives ${actual}`,
      isCertain: false,
    };
  }
  return { text: `the checksum is not what is on disk: the SHA-256 of ${name} is ${actual}`, isCertain: true };
}

/** That of a folder with several files is the digest of what `sha256sum` prints for them, in order. */
function digestOf(disk: Disk, { path, files }: Subject): string {
  const ofFile = (file: string): string => {
    disk.dependencies.read.add(file);
    return remember(stateOf(disk.workspace).digests, file, () => bytesToHex(sha256(bytesOf(disk, file))));
  };
  if (files.length === 1 && files[0]) return ofFile(files[0]);
  return bytesToHex(sha256(utf8ToBytes(files.map((file) => `${ofFile(file)}  ${relative(path, file)}\n`).join(''))));
}

/** Git may have converted a text file on checkout. */
function withOtherLineEndings(disk: Disk, { state, path }: Subject): string[] {
  if (state !== 'file' || !/\.(md|txt|uai|json|ya?ml|csv)$/i.test(path)) return [];
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytesOf(disk, path));
  return ['\n', '\r\n'].map((eol) => bytesToHex(sha256(utf8ToBytes(text.replace(/\r?\n/g, eol)))));
}

function bytesOf({ workspace: { host } }: Disk, path: string): Uint8Array {
  if ((host.files.stat(path)?.size ?? 0) <= LIMITS.fileBytes) return host.files.read(path);
  throw new Error(`a file is larger than ${LIMITS.fileBytes / 2 ** 20} MB`);
}
