import type { JsonNode } from '../../notation/tree';
import { quote } from '../../text/wording';
import type { Schema } from '../load/schema';
import type { View } from '../visibility';

/** What an author would call the node, where `whole` is what they would call the value that it lies in. */
export function labelOf(node: JsonNode, whole = 'the example'): string {
  if (node.isExample) return whole;
  if (node.member) return quote(node.member.name);
  if (node.parent?.kind !== 'array') return whole;
  const position = `item ${node.parent.items.indexOf(node) + 1}`;
  return node.parent.member && !node.parent.isExample ? `${position} of ${labelOf(node.parent)}` : position;
}

export function typeName(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}

/** The view in which a property is omitted or required. In an API, that never depends on the operation. */
export function viewName({ op, direction }: View, property?: Schema): string {
  return op === '' || property?.dialect.inApi ? `${direction}s` : `${op} ${direction}s`;
}
