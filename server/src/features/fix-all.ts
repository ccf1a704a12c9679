import { Document } from '../text/document';
import { applyEdits, touches, type TextEdit } from '../text/span';
import { checkDocument } from '../workspace/check';
import type { Workspace } from '../workspace/workspace';

const MOST_ROUNDS = 10;

/** Applies every fix that involves no guess, in rounds, since one can uncover the next. */
export async function fixAll(
  workspace: Workspace,
  original: Document,
): Promise<{ text: string; fixed: number; edits: TextEdit[] }> {
  let document = original;
  let fixed = 0;
  const rounds: TextEdit[][] = [];
  while (rounds.length < MOST_ROUNDS) {
    const edits: TextEdit[] = [];
    for (const { fixes } of (await checkDocument(workspace, document)).diagnostics) {
      const fix = fixes?.find(({ certain }) => certain);
      if (!fix || fix.edits.some((edit) => edits.some((other) => touches(edit, other)))) continue;
      for (const edit of fix.edits) edits.push(edit);
      fixed++;
    }
    const text = applyEdits(document.text, edits);
    if (text === document.text) break;
    rounds.push(edits);
    document = new Document(document.path, text);
  }
  const { text } = document;
  return { text, fixed, edits: rounds.length > 1 ? [difference(original.text, text)] : (rounds[0] ?? []) };
}

function difference(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  // An editor cannot place an edit inside a CRLF or a surrogate pair.
  if (/[\r\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && /[\n\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
