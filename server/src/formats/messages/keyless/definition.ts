import type { Place } from '../../../base/finding';
import { subjectOf } from '../../../features/subject';
import { matchOf, type Message } from './message';
import { nodeUnder } from './slots';

/** Where the field of a slot is declared. A keyed message is left to the core. */
export function definitionIn(message: Message, offset: number): Place[] {
  const node = message.view && nodeUnder(message, offset)?.node;
  const declarations = node ? subjectOf(matchOf(message), node).declarations : [];
  return declarations.filter(({ file }) => !file.isVirtual).map((schema) => schema.placeOf());
}
