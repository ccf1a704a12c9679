import { isGap, isHidden, type JsonNode, type Step } from '../../../notation/tree';
import { shownText } from '../keyless/check';
import type { Message } from '../keyless/message';

export interface Difference {
  path: Step[];
  /** Absent where that message lacks the field. */
  own?: JsonNode;
  other?: JsonNode;
}

/** Where two messages surely say different things, whatever their forms. What either elides may be anything. */
export function differences(message: Message, other: Message): Difference[] {
  const isUnsure = (node: JsonNode): boolean => isHidden(node) || (node.kind === 'string' && !shownText(message, node));
  const between = (own: JsonNode, other: JsonNode, path: Step[]): Difference[] => {
    if (isUnsure(own) || isUnsure(other)) return [];
    if (own.kind === 'object' && other.kind === 'object') {
      return [...new Set([...own.members.keys(), ...other.members.keys()])].flatMap((name) => {
        const [a, b] = [own, other].map(({ members }) => members.get(name)?.value);
        if (a && b) return between(a, b, [...path, name]);
        return name === '...' || (a ? other : own).partial ? [] : { path: [...path, name], own: a, other: b };
      });
    }
    if (own.kind === 'array' && other.kind === 'array') {
      if ([...own.items, ...other.items].some(isGap)) return [];
      if (own.items.length === other.items.length)
        return own.items.flatMap((item, i) => between(item, other.items[i] ?? item, [...path, i]));
    }
    return 'value' in own && 'value' in other && own.value === other.value ? [] : [{ path, own, other }];
  };
  return between(message.keyed, other.keyed, []);
}
