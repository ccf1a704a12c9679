import type { Document } from '../../text/document';
import type { TextEdit } from '../../text/span';
import type { FileSite } from '../../workspace/format';
import { Refusal } from './mention';
import { mayObject, refuseObstacles, whereIs } from './obstacles';
import { distinct, mentionAt, occurrencesOf } from './occurrences';

/** Edits to many files, each with the text that they were worked out from. */
export class Changes {
  readonly byPath = new Map<string, { document: Document; edits: TextEdit[] }>();
  readonly moves: Move[] = [];

  add(document: Document, edit: TextEdit): void {
    const entry = this.byPath.get(document.path) ?? { document, edits: [] };
    if (document.slice(edit) === edit.text || entry.edits.some(({ start }) => start === edit.start)) return;
    entry.edits.push(edit);
    this.byPath.set(document.path, entry);
  }
}

export interface Move {
  from: string;
  to: string;
}

/** Renames the field or definition at a cursor; undefined if there is none. Throws a `Refusal`. */
export async function rename(site: FileSite, offset: number, to: string): Promise<Changes | undefined> {
  const origin = await mentionAt(site, offset);
  if (!origin) return undefined;
  const changes = new Changes();
  if (to === origin.name) return changes;
  if (to === '' || to !== to.trim() || /\p{Cc}/u.test(to) || !to.isWellFormed())
    throw new Refusal('A name must not be empty, begin or end with a space, or hold a control character');
  if (/^(?:\.\.\.|…)$|\{\{/.test(to))
    throw new Refusal('In an example, that name would read as an elision or a variable');
  const found = await occurrencesOf(site, origin, (schema) => mayObject(schema, to));
  refuseObstacles(site, found, origin.name, to);
  for (const mention of distinct(found.mentions)) {
    try {
      changes.add(mention.document, mention.rewrite(to));
    } catch (error) {
      if (error instanceof Refusal) error.message += ` (${whereIs(site, mention.document, mention.start)})`;
      throw error;
    }
  }
  return changes;
}
