import { basename } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import { touches, type TextEdit } from '../../text/span';
import type { FileEdits } from '../../workspace/feature-types';
import { Refusal } from './mention';

export interface Move {
  from: string;
  to: string;
}

/** Edits to many files, each with the text that they were worked out from. */
export class Changes {
  readonly byPath = new Map<string, FileEdits>();
  /** What may have to change too, each edit with its `doubt`. */
  readonly offered = new Map<string, FileEdits>();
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

  /** `doubt` names the kind of place. One that is being changed already is passed over. */
  offer(document: Document, edit: TextEdit, doubt: string): void {
    const { path, encoding } = document;
    const isTaken = [this.byPath, this.offered].some((files) =>
      files.get(path)?.edits.some((each) => touches(each, edit)),
    );
    if (isTaken || document.slice(edit) === edit.text || encoding?.name === 'windows-1252') return;
    remember(this.offered, path, () => ({ document, edits: [] })).edits.push({ ...edit, doubt });
  }

  /** The sure edits with the offered ones. */
  get all(): FileEdits[] {
    const files = new Map(this.byPath);
    for (const [path, { document, edits }] of this.offered)
      files.set(path, { document, edits: [...(files.get(path)?.edits ?? []), ...edits] });
    return [...files.values()];
  }
}
