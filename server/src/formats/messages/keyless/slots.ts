import { locate, type JsonNode } from '../../../notation/tree';
import { holds } from '../../../text/span';
import type { Hint } from '../../../workspace/feature-types';
import { slotHead } from './keyed-view';
import type { Message } from './message';

/** The name of each slot's field, to show before it. */
export function slotHints({ view }: Message): Hint[] {
  return [...(view?.records.values() ?? [])].flatMap(({ slots, fields }) =>
    slots.map((slot, i) => ({ offset: slot.start, label: `${fields[i]?.name}:` })),
  );
}

/** As `locate` in the keyed message, where a `null` slot counts as its field too. */
export function nodeUnder({ keyed, view }: Message, offset: number): { node: JsonNode; onKey: boolean } | undefined {
  let found = locate(keyed, offset);
  // A record's opening bracket stands in for its key, and touches the first slot.
  while (found?.onKey && view?.records.has(found.node.parent)) found = locate(found.node, offset);
  if (!found || !view) return found;
  const { node } = found;
  const record = view.records.get(node);
  const index = record?.slots.findIndex((slot) => slot.kind === 'null' && holds(slot, offset)) ?? -1;
  const [slot, field] = [record?.slots[index], record?.fields[index]];
  return slot && field ? { node: asMember(slot, node, field.name), onKey: false } : found;
}

/** A copy of a node that claims to be the object's member, which the object knows nothing of. */
export function asMember(node: JsonNode, object: JsonNode, name: string): JsonNode {
  const parent = object.kind === 'object' ? object : undefined;
  return { ...node, parent, member: { name, key: slotHead(node), value: node } };
}
