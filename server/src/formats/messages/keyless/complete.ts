import { completeJson } from '../../../features/complete-json';
import type { JsonNode } from '../../../notation/tree';
import { Match } from '../../../schema/match';
import type { Completion } from '../../../workspace/feature-types';
import { meaningOf } from './hover';
import { matchOf, type Message } from './message';
import { asMember, nodeUnder } from './slots';

/** The values that a field or slot can take, each with its meaning. Keys are left to the core. */
export function completeIn(message: Message, offset: number): Completion[] {
  const { site, keyed, family } = message;
  const found = nodeUnder(message, offset);
  const node = found?.node.kind === 'object' ? newSlot(message, found.node, offset) : found?.node;
  if (!node || found?.onKey) return [];
  // A profile's own schema would offer only itself.
  const isProfile = family === 'uai' && node.parent === keyed && node.member?.name === 'profile';
  const match = isProfile ? new Match(site.workspace.bundled.installed('uai/envelope'), keyed) : matchOf(message);
  const schemas =
    node.parent?.kind === 'object' && node.member
      ? match.schemasFor(node.parent, node.member.name)
      : match.schemasAt(node);
  const withItems = [...schemas, ...schemas.flatMap(({ keywords }) => keywords.array?.rest ?? [])];
  return completeJson(site.document, { match, payload: node }, offset, false).map((completion) => ({
    ...completion,
    detail: message.view && node.member?.name,
    markdown: meaningOf(withItems, completion.label.slice(1, -1)),
  }));
}

/** The slot that typing between the items of a keyless record would make. */
function newSlot({ view }: Message, object: JsonNode, offset: number): JsonNode | undefined {
  const record = view?.records.get(object);
  const field = record?.fields[record.array.items.filter(({ end }) => end <= offset).length];
  const isInside = offset > object.start && offset < object.end;
  return field && isInside ? asMember({ kind: 'missing', start: offset, end: offset }, object, field.name) : undefined;
}
