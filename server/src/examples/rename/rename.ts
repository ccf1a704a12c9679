import type { FileSite } from '../../workspace/format';
import { Changes } from './changes';
import { addLeftovers } from './leftovers';
import { Refusal } from './mention';
import { mayObstruct, refuseObstacles, whereIs } from './obstacles';
import { distinct, mentionAt, occurrencesOf } from './occurrences';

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
  const found = await occurrencesOf(site, origin, (schema) => mayObstruct(schema, to));
  await refuseObstacles(site, found, origin.name, to);
  for (const mention of distinct([...found.mentions, origin])) {
    try {
      changes.add(mention.document, mention.rewrite(to));
    } catch (error) {
      if (error instanceof Refusal) error.message += ` (${whereIs(site, mention.document, mention.start)})`;
      throw error;
    }
  }
  await addLeftovers(changes, found, origin.name, to);
  return changes;
}
