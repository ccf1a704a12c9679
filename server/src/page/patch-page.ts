import type { Document } from '../text/document';
import type { Span, TextEdit } from '../text/span';
import { mayHoldAnnotation } from './annotation-comment';
import { isJson } from './fence-line';
import type { Fence, Page } from './page';

/** The page after an edit within one line of a fence's body; undefined for any edit that could do more than that. */
export function patchPage(page: Page, before: Document, edit: TextEdit): Page | undefined {
  const holdsEdit = ({ bodyStart, body }: Fence): boolean =>
    bodyStart <= edit.start && edit.end < bodyStart + body.length;
  const edited = page.fences.find(holdsEdit) ?? page.otherFences.find(holdsEdit);
  const line = before.lineAt(edit.start);
  if (!edited?.closed || edit.end > line.end || before.slice(before.lineAt(edited.start)).includes('>'))
    return undefined;
  const newLine =
    before.slice({ start: line.start, end: edit.start }) + edit.text + before.slice({ start: edit.end, end: line.end });
  const bothLines = newLine + before.slice(line);
  if (/[`~\r\n]|<!--|8</.test(bothLines) || mayHoldAnnotation(bothLines)) return undefined;
  // Only JSON may stray to the left of its fence without ending it.
  if (!isJson(edited.language) && newLine.search(/\S/) !== before.slice(line).search(/\S/)) return undefined;
  // After a blank line, a marker may open the next block instead of closing this one.
  const lastLine = before.lineAt(edited.bodyStart + edited.body.length - 1);
  if (newLine.trim() === '' || before.slice(lastLine).trim() === '') return undefined;

  const growth = edit.text.length - (edit.end - edit.start);
  const move = <T extends Span>(span: T): T =>
    span.start > edit.start ? { ...span, start: span.start + growth, end: span.end + growth } : span;
  const patch = (fence: Fence): Fence => {
    const { start, end, bodyStart, body, openingLine, annotations } = fence;
    if (start < edited.start) return fence;
    const grown = { ...fence, end: end + growth, openingLine: move(openingLine), annotations: annotations.map(move) };
    if (fence !== edited) return Object.assign(grown, { start: start + growth, bodyStart: bodyStart + growth });
    return { ...grown, body: body.slice(0, edit.start - bodyStart) + edit.text + body.slice(edit.end - bodyStart) };
  };
  return {
    fences: page.fences.map(patch),
    otherFences: page.otherFences.map(patch),
    includes: page.includes.map(patch),
    codeFences: page.codeFences.map(patch),
    dangling: page.dangling.map(move),
    nearAnnotations: page.nearAnnotations.map(move),
    unclosedCode: page.unclosedCode.map(move),
    prose: page.prose,
  };
}
