import { parseJson } from '../../../notation/json/parse';
import { headOf, type JsonNode } from '../../../notation/tree';
import { spanOf, type Span } from '../../../text/span';
import { explanationOf } from './hover';
import { slotHead } from './keyed-view';
import { matchOf, readMessage, type Message } from './message';
import type { Part } from './protocol';
import { asMember } from './slots';

/** Reads the other form back. Both are then keyed trees of one shape, whose nodes pair off. */
export function partsOf(source: Message, otherForm: string): Part[] {
  const shown = readMessage(source.site, parseJson(otherForm, 0, { variables: new Map() }).root);
  if (!shown) return [];
  const keyless = shown.view ? shown : source;
  const match = matchOf(keyless);
  const parts: Part[] = [];

  const add = (inShown: JsonNode, inSource: JsonNode | undefined): void => {
    const inKeyless = shown.view ? inShown : (inSource ?? inShown);
    const isExplained = [inKeyless, inKeyless.parent].some((node) => keyless.view?.records.has(node));
    const markdown = isExplained ? explanationOf(keyless, match, inKeyless) : undefined;
    const isSlot = shown.view?.records.has(inShown.parent);
    const head = isSlot ? slotHead(inShown) : { start: withKey(inShown).start, end: headOf(inShown).end };
    parts.push({
      shown: withKey(inShown),
      source: inSource && withKey(inSource),
      slotName: isSlot ? inShown.member?.name : undefined,
      hover: markdown ? { ...head, markdown } : undefined,
    });
    if (inSource) addInside(inShown, inSource);
  };

  const addInside = (inShown: JsonNode, inSource: JsonNode): void => {
    if (inShown.kind === 'array' && inSource.kind === 'array') {
      for (const [i, item] of inShown.items.entries()) add(item, inSource.items[i]);
    } else if (inShown.kind === 'object' && inSource.kind === 'object') {
      for (const { name, value } of inShown.members.values()) add(value, inSource.members.get(name)?.value);
      const { slots = [], fields = [] } = shown.view?.records.get(inShown) ?? {};
      for (const [i, { name }] of fields.entries()) {
        if (slots[i]?.kind === 'null') add(asMember(slots[i], inShown, name), undefined);
      }
    }
  };

  addInside(shown.keyed, source.keyed);
  return parts;
}

function withKey(node: JsonNode): Span {
  return node.member ? { start: node.member.key.start, end: node.end } : spanOf(node);
}
