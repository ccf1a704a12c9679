import type { Finding } from '../../../base/finding';
import { basename, isInside, join, relative } from '../../../base/paths';
import type { Document } from '../../../text/document';
import { insert, type TextEdit } from '../../../text/span';
import { quote } from '../../../text/wording';
import { kindOf, PACKAGE } from '../layout';
import { isArchived, startOfFile, type MemoryFile } from '../memory-file';
import { outlineOf } from '../text/outline';
import { isProjectEntry, pointersOf, stanceTo, type Pointer } from './pointers';

export function missingPointers(file: MemoryFile): Finding[] {
  const { coordinator, document, folder, owner } = file;
  if (!coordinator || !isProjectEntry(file) || isArchived(file, document.path)) return [];
  const ownPackage = join(folder, PACKAGE);
  const pointers = pointersOf(file);
  // A pointer that is stale has its own finding, and its own fix.
  const isBroken = (pointer: Pointer): boolean =>
    pointer.location.state !== 'found' && stanceTo(file, pointer) !== 'excuses';
  const hasCoordinator = pointers.some(
    (pointer) => kindOf(pointer.path) === 'coordinator' && (pointer.location.state === 'found' || isBroken(pointer)),
  );
  const isOwn = (pointer: Pointer): boolean =>
    isInside(ownPackage, pointer.location.path) ||
    (isBroken(pointer) && `/${pointer.path}/`.includes(`/${basename(folder)}/${PACKAGE}/`));
  const lacks = (what: string, label: string, path: string): Finding => ({
    ...startOfFile(document),
    code: 'memory/missing-pointer',
    message: `this project's AGENTS.md must point to ${what}, ${quote(path)}`,
    fixes: [{ title: `Add a pointer to ${path}`, edits: [paragraphAtTop(document, `${label}: \`${path}\``)] }],
  });
  return [
    ...(hasCoordinator
      ? []
      : [lacks('the workspace coordinator', 'Workspace coordinator', relative(folder, coordinator))]),
    ...(owner !== folder || pointers.some(isOwn) ? [] : [lacks('its own memory', 'Project memory', `${PACKAGE}/`)]),
  ];
}

/** Below the front matter and the title, where an agent reads first. */
function paragraphAtTop(document: Document, paragraph: string): TextEdit {
  const { text, eol } = document;
  const lines = outlineOf(document);
  const isRule = (index: number): boolean => /^(---+|===+)\s*$/.test(lines[index] ? document.slice(lines[index]) : '');
  const frontMatterEnd = isRule(0) ? lines.findIndex((_, index) => index > 0 && isRule(index)) : -1;
  const first = frontMatterEnd + 1;
  const above = lines[lines[first]?.isHeading ? first : isRule(first + 1) ? first + 1 : frontMatterEnd];
  if (!above) return insert(0, paragraph + eol + (text.trim() ? eol : ''));
  const isTight = lines[lines.indexOf(above) + 1]?.start === above.end + eol.length;
  return insert(above.end, eol + eol + paragraph + (isTight ? eol : ''));
}
