import type { Finding } from '../../../base/finding';
import { basename, dirname, isInside, join } from '../../../base/paths';
import { replace, spanOf, type Span } from '../../../text/span';
import { count as countOf, quote } from '../../../text/wording';
import { foldersOf } from '../layout';
import type { MemoryFile } from '../memory-file';
import { registeredRoots } from '../pointers/pointers';
import { locate, pathIn } from '../pointers/written-path';
import { tokensIn, type Token } from '../text/path-tokens';
import type { Cell } from '../text/tables';

export type Note = Omit<Finding, 'code'>;

/** A file or folder that a record names. */
export interface Subject extends Span {
  written: string;
  state: 'file' | 'folder' | 'missing' | 'elsewhere';
  path: string;
  files: string[];
}

export interface EvidenceRecord {
  disposition: string;
  sources: Subject[];
  finals: Subject[];
  count?: Cell;
  checksum?: Cell;
}

const SOURCE_IS_GONE = /mov(e|ed)\b|delet|archiv|discard|purg|renam|retir|reject|block/i;

export function subjectsOf(file: MemoryFile, cell: Cell | undefined): Subject[] {
  if (!cell) return [];
  const tokens = tokensOf(cell);
  const marked = tokens.filter(({ form }) => form !== 'value' && form !== 'word');
  const plain = /[,;<]/.test(cell.text)
    ? tokens
    : [{ ...cell, written: tokens[0]?.whole ?? cell.text, form: 'value' as const }];
  return (marked.length > 0 ? marked : plain).map((token): Subject => {
    const path = pathIn(token);
    const subject = { start: token.start, end: token.start + token.written.length, written: path ?? token.written };
    const bases = basesOf(file);
    const location =
      path && locate(file, path, token.form === 'link' ? [file.folder, ...bases] : [...bases, file.folder]);
    if (location && location.state === 'missing') return { ...subject, state: 'missing', path: '', files: [] };
    if (!location || location.state === 'elsewhere' || !mayRead(file, location.path)) {
      return { ...subject, state: 'elsewhere', path: '', files: [] };
    }
    const state = file.disk.kindAt(location.path) ?? 'missing';
    const inside = (): string[] =>
      file.disk.walk(location.path).filter((each) => !/^\.(gitkeep|DS_Store)$/.test(basename(each)));
    return {
      ...subject,
      state,
      path: location.path,
      files: state === 'folder' ? inside().filter((each) => mayRead(file, each)) : [location.path],
    };
  });
}

function basesOf(file: MemoryFile): string[] {
  return [file.home, file.owner ?? file.top, file.top, dirname(file.folder), ...registeredRoots(file)];
}

/** The cell is free text. A page that it names may be written from the wiki's root, or from any folder on the way. */
export function indexRemarks(file: MemoryFile, cell: Cell | undefined, { finals }: EvidenceRecord): Note[] {
  if (!cell || /\b(remov|delet|renam|mov|merg|retir)(e|ed)\b/i.test(cell.text)) return [];
  const wikiFolders = finals.flatMap(({ path }) => (path ? [path, ...foldersOf([path], file.top)] : []));
  const bases = [file.folder, ...basesOf(file), join(file.home, 'wiki'), ...wikiFolders];
  return tokensOf(cell).flatMap((token) => {
    const path = pathIn(token);
    if (!path || !/\.md$/i.test(path) || (wikiFolders.length === 0 && !path.includes('/'))) return [];
    const isMissing = (each: string): boolean => locate(file, each, bases).state === 'missing';
    // A plain path with a space in it is read as two words.
    if (!isMissing(path) || (token.form === 'word' && !isMissing(cell.text))) return [];
    return [{ ...spanOf(token), message: `the updated index ${quote(path)} does not exist` }];
  });
}

function tokensOf({ text, start }: Cell): Token[] {
  return tokensIn(
    text.replace(/<br ?\/?>/gi, (tag) => ' '.repeat(tag.length)),
    start,
  );
}

/** A table must not be able to have any file of the machine read, and its checksum printed. */
function mayRead({ disk: { workspace }, top }: MemoryFile, path: string): boolean {
  const { files, folders } = workspace;
  return [top, ...folders].some((root) => isInside(files.realPath(root), files.realPath(path)));
}

export function pathRemarks({ sources, finals, disposition }: EvidenceRecord): Note[] {
  const remarks = (name: string, subjects: Subject[]): Note[] =>
    subjects.flatMap((subject): Note[] => {
      const about = `the ${name} ${quote(subject.written)}`;
      if (subject.state === 'missing') return [{ ...spanOf(subject), message: `${about} does not exist` }];
      const message = `${about} is not a path in this workspace, so the record was not verified`;
      return subject.state === 'elsewhere' ? [{ ...spanOf(subject), severity: 'info', message }] : [];
    });
  const expected = sources.filter(({ state }) => state !== 'missing' || !SOURCE_IS_GONE.test(disposition));
  return [...remarks('source path', expected), ...remarks('destination path', finals)];
}

/** The count may be of the sources or of what they became. Where one side is a folder, it is of that. */
export function countRemarks({ sources, finals, count }: EvidenceRecord): Note[] {
  if (!count) return [];
  const digits = /^[`*]*(\d[\d,]{0,12})(?![\d.])/.exec(count.text)?.[1];
  if (!digits)
    return [{ ...spanOf(count), message: `the file count must be a whole number, not ${quote(count.text)}` }];
  const sides = [sources, finals].filter((side) => side.length > 0 && side.every(({ state }) => state !== 'missing'));
  const plural = sides.filter((side) => side.length > 1 || side[0]?.state === 'folder');
  const isUnknowable =
    plural.length === 0 && sources.some(({ state, written }) => state === 'missing' && !/\.\w+$/.test(written));
  const totals = (plural.length > 0 ? plural : sides).map((side) => side.flatMap(({ files }) => files).length);
  const [actual] = totals.slice(-1);
  if (isUnknowable || actual === undefined || totals.includes(Number(digits.replaceAll(',', '')))) return [];
  const start = count.start + count.text.indexOf(digits);
  const span = { start, end: start + digits.length };
  const message = `the record counts ${digits}, but ${countOf(actual, 'file')} ${actual === 1 ? 'is' : 'are'} on disk`;
  return [
    { ...span, message, fixes: [{ title: `Change the count to ${actual}`, edits: [replace(span, String(actual))] }] },
  ];
}
