import { addMember, emptyObject, type ArrayNode, type JsonNode } from './tree';

export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;
export interface JsonObject {
  [name: string]: JsonValue;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An own member, so that `constructor` and `__proto__` are names like any other. */
export function own(value: unknown, name: string | number): JsonValue | undefined {
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && name === 'length')) return undefined;
  return Object.hasOwn(value, name) ? (value as JsonObject)[name] : undefined;
}

/** The plain value of a tree. What is elided or missing becomes `"..."`. */
export function valueOf(node: JsonNode): JsonValue {
  switch (node.kind) {
    case 'object':
      return Object.fromEntries(Array.from(node.members, ([name, member]) => [name, valueOf(member.value)]));
    case 'array':
      return node.items.map(valueOf);
    case 'elided':
    case 'missing':
      return '...';
    default:
      return node.value;
  }
}

/** A tree for a value that has no text of its own: every node lies at `start`..`end`. */
export function treeOf(value: JsonValue, start = 0, end = start): JsonNode {
  if (Array.isArray(value)) {
    const array: ArrayNode = { kind: 'array', start, end, items: value.map((item) => treeOf(item, start, end)) };
    for (const item of array.items) item.parent = array;
    return array;
  }
  if (isObject(value)) {
    const object = emptyObject(start, end);
    for (const [name, child] of Object.entries(value)) {
      addMember(object, { name, key: { start, end }, value: treeOf(child, start, end) });
    }
    return object;
  }
  return { kind: value === null ? 'null' : typeof value, start, end, value } as JsonNode;
}
