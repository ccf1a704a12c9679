import { addItem, addMember, emptyArray, emptyObject, scalar, type JsonNode, type ObjectNode } from './tree';

export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;
export interface JsonObject {
  [name: string]: JsonValue;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An own member, so that `constructor` and `__proto__` are names like any other. */
export function own(value: unknown, name: string | number): JsonValue | undefined {
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, name)) return undefined;
  return Array.isArray(value) && name === 'length' ? undefined : (value as JsonObject)[name];
}

/** The plain value of a tree. What is elided or missing becomes `"..."`. */
export function valueOf(node: JsonNode): JsonValue {
  switch (node.kind) {
    case 'object':
      return objectOf(node);
    case 'array':
      return node.items.map(valueOf);
    case 'elided':
    case 'missing':
      return '...';
    default:
      return node.value;
  }
}

// A loop, since every value of a YAML schema passes through here before the code is warm.
function objectOf({ members }: ObjectNode): JsonObject {
  if (members.has('__proto__'))
    return Object.fromEntries(Array.from(members, ([name, member]) => [name, valueOf(member.value)]));
  const object: JsonObject = {};
  members.forEach(({ value }, name) => (object[name] = valueOf(value)));
  return object;
}

/** A tree for a value that has no text of its own: every node lies at `start`..`end`. */
export function treeOf(value: JsonValue, start = 0, end = start): JsonNode {
  if (typeof value !== 'object' || value === null) return scalar(value, start, end);
  if (Array.isArray(value)) {
    const array = emptyArray(start, end);
    for (const item of value) addItem(array, treeOf(item, start, end));
    return array;
  }
  const object = emptyObject(start, end);
  for (const name of Object.keys(value))
    addMember(object, { name, key: { start, end }, value: treeOf(value[name] ?? null, start, end) });
  return object;
}
