import { remember } from '../base/remember';
import {
  commentText,
  formOf,
  HTML_MARKS,
  mayHoldAnnotation,
  MDX_MARKS,
  OWN_NAME,
  type CommentForm,
} from '../page/annotation-comment';
import { isJson } from '../page/fence-line';
import type { Fence } from '../page/page';
import { readPage } from '../page/read-page';
import { followsItsAttributes, isCommonMarkFence, startOfComments } from '../page/room-above';
import type { Document } from '../text/document';
import { insert, type TextEdit } from '../text/span';
import { pagesOf } from '../workspace/discover';
import { fenceSite, looseSite } from '../workspace/fence-sites';
import type { FileSite } from '../workspace/format';
import { mkdocsConfigOf } from '../workspace/site-generators';
import { syntheticAnnotation } from './annotation';
import { layoutOf } from './layout';

type Spelling = Pick<CommentForm, 'name' | 'marks'>;

/** Puts an annotation on a line of its own above a fence, spelt as the project spells it. */
export function annotateFence(file: FileSite, fence: Fence, attributes: string): TextEdit {
  const { document } = file;
  const { partial, invalid, skip } = syntheticAnnotation(attributes, fence.openingLine);
  const usual = spellingFor(file, skip && isJson(fence.language) ? undefined : fence);
  const spelling = partial || invalid ? { ...usual, name: OWN_NAME } : usual;
  const start = spelling.name === OWN_NAME ? startOfComments(document, fence) : fence.start;
  return insert(start, commentText(spelling, attributes) + document.eol + document.marginAt(start));
}

/** Whether to offer an annotation to an author, who will see what it does. Indented code may be demanded to have one. */
export function hasRoom({ project, path }: FileSite, { context: { within }, shownBy }: Fence): boolean {
  if (shownBy) return false;
  return within === undefined || (within === 'indented code' && !project?.infers(path));
}

/** Why an annotation above a fence could change the page that readers see, if it could. */
export function whyNoRoom(file: FileSite, fence: Fence): string | undefined {
  const { document, workspace, path } = file;
  const { within } = fence.context;
  if (within) return `it stands in ${within === 'comment' ? 'a comment' : within}`;
  const { name, marks } = spellingFor(file, fence);
  if (followsItsAttributes(fence) || (name !== OWN_NAME && startOfComments(document, fence) < fence.start))
    return 'an annotation would part it from the line above it';
  const isFence = marks === MDX_MARKS || isCommonMarkFence(document, fence) || mkdocsConfigOf(workspace.files, path);
  return isFence ? undefined : 'CommonMark reads it as indented code or HTML, where an annotation could show';
}

const usualNames = new WeakMap<Document, string>();

/** The page's own habit, or else the project's, unless only the looser dialect can read the fence. */
export function spellingFor(file: FileSite, fence?: Fence): Spelling {
  const usual = remember(usualNames, file.document, () => usualName(file));
  const name = usual !== OWN_NAME && fence && needsLooseReading(file, fence) ? OWN_NAME : usual;
  return { name, marks: marksFor(file.document) };
}

/** An HTML comment stops MDX from compiling. Some sites compile their `.md` pages as MDX too. */
export function marksFor(document: Document): Spelling['marks'] {
  const isMdx = /\.mdx$/i.test(document.path) || formsIn(document).some(({ marks }) => marks === MDX_MARKS);
  return isMdx ? MDX_MARKS : HTML_MARKS;
}

function needsLooseReading(file: FileSite, fence: Fence): boolean {
  if (!isJson(fence.language)) return true;
  // UCP's own checker reads a plain fence, and would not take the other name for an annotation.
  if (fence.plain && layoutOf(file)) return false;
  const strict = fenceSite(file, fence).parsed;
  const loose = looseSite(file, fence).parsed;
  return !strict.empty && loose.sound && loose.errors.length < strict.errors.length;
}

function usualName(file: FileSite): string {
  return commonestName(formsIn(file.document)) ?? projectName(file) ?? layoutOf(file)?.annotation ?? OWN_NAME;
}

/** A habit shows in the first few annotations, so the other pages need not be read. */
const SAMPLE_SIZE = 10;

function projectName({ workspace, project, path }: FileSite): string | undefined {
  if (!project) return undefined;
  const sampled = (): string | undefined => {
    let forms: CommentForm[] = [];
    for (const each of pagesOf(workspace, project)) {
      const page = workspace.files.document(each);
      if (page) forms = forms.concat(formsIn(page));
      if (forms.length >= SAMPLE_SIZE) break;
    }
    return commonestName(forms);
  };
  // An author who is typing may have just written the project's first annotation.
  return workspace.files.isOpen(path) ? sampled() : project.derive('annotation name', sampled);
}

/** One that is still being typed shows no habit. */
function formsIn(document: Document): CommentForm[] {
  const fences = mayHoldAnnotation(document.text) ? readPage(document).fences : [];
  return fences.flatMap(({ annotations }) => annotations.map(formOf)).filter(({ closed }) => closed);
}

function commonestName(forms: CommentForm[]): string | undefined {
  const others = forms.filter(({ name }) => name !== OWN_NAME);
  return others.length * 2 >= forms.length ? others[0]?.name : OWN_NAME;
}
