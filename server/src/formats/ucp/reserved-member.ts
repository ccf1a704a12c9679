import { basename } from '../../base/paths';
import type { Implied } from '../../examples/convention';
import type { ObjectNode } from '../../notation/tree';
import { assertsNothing } from '../../schema/constraints';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaStore } from '../../schema/load/store';
import type { Match } from '../../schema/match';

export const RESERVED_MEMBER = 'ucp';

/** The protocol's own vocabulary holds in the `ucp` of any structured object, beside what its schema declares. */
export function reservedMember(match: Match, object: ObjectNode): Implied[] {
  const node = object.members.get(RESERVED_MEMBER)?.value;
  if (!node || object.member?.name === RESERVED_MEMBER) return [];
  const members = match.outcome.schema.file.store.derive(membersIn);
  if (!members || !(match.declares(object, RESERVED_MEMBER) || isStructured(match, object))) return [];
  return [{ code: 'example/reserved-member', name: 'reserved by UCP', node, schemas: [members] }];
}

/** In a dictionary, a key of that name is data. */
function isStructured(match: Match, object: ObjectNode): boolean {
  const declaresFields = match.at(object).some(({ schema }) => schema.keywords.object?.properties.size);
  return declaresFields && match.schemasFor(object, RESERVED_MEMBER).every(assertsNothing);
}

function membersIn(store: SchemaStore): Schema | undefined {
  const files = [store.named('ucp') ?? store.allFiles.filter(({ path }) => basename(path) === 'ucp.json')].flat();
  const found = files.flatMap((file) => unlessFaulty(() => file.root.definition('members')) ?? []);
  return found.length === 1 ? found[0] : undefined;
}
