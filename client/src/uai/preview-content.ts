import type { Part, Preview, ShownForm } from '../../../server/src/formats/messages/keyless/protocol';
import { holds, type Span } from '../../../server/src/text/span';

/** What went wrong, and where. A hash after those is left out, since it would be taken for the stale form's. */
const REASON_LINES = 2;

/** What the preview's document holds. */
export interface Content {
  text: string;
  form?: ShownForm;
  /** Where the form's text starts, below the comments. */
  formStart: number;
  /** The form is of an earlier text of the message. */
  isStale: boolean;
}

/** The last form that a document's message had, for as long as that message has none. */
export class LastForm {
  private form: ShownForm | undefined;
  /** Where its fence or file starts now. Another message's form must never stand in. */
  private anchor = 0;

  edited({ start, end }: Span, insertedLength: number): void {
    if (start >= this.anchor) return;
    this.anchor = end <= this.anchor ? this.anchor + insertedLength - (end - start) : start + insertedLength;
  }

  contentFor({ notes, form, site }: Preview): Content {
    if (form && site) {
      [this.form, this.anchor] = [form, site.start];
      return contentOf([`The ${form.name} form of ${form.origin}`, ...notes], form);
    }
    if (!this.form || !site || !holds(site, this.anchor)) return contentOf(notes);
    const title = `STALE: the last good ${this.form.name} form of ${this.form.origin}`;
    return { ...contentOf([title, ...notes.slice(0, REASON_LINES)], this.form), isStale: true };
  }
}

export function contentOf(comments: string[], form?: ShownForm): Content {
  const head = comments.map((line) => `// ${line}\n`).join('');
  return { text: form ? `${head}${form.text}\n` : head, form, formStart: head.length, isStale: false };
}

/** The innermost part at an offset into the source, or into the form's text, that is on both sides. */
export function partAt(form: ShownForm, side: 'source' | 'shown', offset: number): Part | undefined {
  return form.parts.findLast((part) => part.source && holds(side === 'source' ? part.source : part.shown, offset));
}
