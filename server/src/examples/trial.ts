import type { Diagnostic } from '../base/finding';
import { Document } from '../text/document';
import { applyEdits, type TextEdit } from '../text/span';
import { checkDocument } from '../workspace/check';
import type { FileSite } from '../workspace/format';

/** Checks a copy of a page with annotations put into it, to see what they would add to its findings. */
export class Trial {
  private before: Diagnostic[] | undefined;

  constructor(private readonly file: FileSite) {}

  /** The new errors and warnings, by their offsets in the page as it is. `insertions` are in the page's order. */
  async addedBy(insertions: TextEdit[]): Promise<Diagnostic[]> {
    const { workspace, document, pause } = this.file;
    this.before ??= (await checkDocument(workspace, document, pause)).diagnostics;
    const edited = new Document(document.path, applyEdits(document.text, insertions));
    const after = (await checkDocument(workspace, edited, pause)).diagnostics;
    const known = new Set(this.before.flatMap(keysOf));
    // Where an annotation is demanded, a warning is better than the error that it takes the place of.
    const wasWanting = this.before.some(({ code, severity }) => code === 'annotation/missing' && severity === 'error');
    return after
      .filter(({ severity }) => severity === 'error' || (severity === 'warning' && !wasWanting))
      .map((diagnostic) => ({ ...diagnostic, start: offsetBefore(insertions, diagnostic.start) }))
      .filter(({ start, code, severity }) => !known.has(`${start} ${code} ${severity}`));
  }
}

/** An error may become a warning. */
function keysOf({ start, code, severity }: Diagnostic): string[] {
  return [severity, ...(severity === 'error' ? ['warning'] : [])].map((each) => `${start} ${code} ${each}`);
}

function offsetBefore(insertions: TextEdit[], offset: number): number {
  for (const { start, text } of insertions) if (start < offset) offset = Math.max(start, offset - text.length);
  return offset;
}
