import { basename } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import type { TextEdit } from '../../text/span';
import { Refusal } from './mention';

export interface Move {
  from: string;
  to: string;
}

/** Edits to many files, each with the text that they were worked out from. */
export class Changes {
  readonly byPath = new Map<string, { document: Document; edits: TextEdit[] }>();
  readonly moves: Move[] = [];
  private readonly taken = new Set<string>();

  /** A place that is reached twice, as through a YAML alias, is edited once. Throws a `Refusal`. */
  add(document: Document, edit: TextEdit): void {
    const { path, encoding } = document;
    const place = `${edit.start} ${path}`;
    if (document.slice(edit) === edit.text || this.taken.has(place)) return;
    // An editor would open it as UTF-8, and lose its other characters on saving.
    if (encoding?.name === 'windows-1252')
      throw new Refusal(`${basename(path)} must change too; save it as UTF-8 first`);
    this.taken.add(place);
    remember(this.byPath, path, () => ({ document, edits: [] })).edits.push(edit);
  }
}
