import { Document } from '../text/document';
import { applyEdits, difference, touches, type TextEdit } from '../text/span';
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
