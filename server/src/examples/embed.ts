import type { Member } from '../notation/tree';
import { addMember, emptyArray, emptyObject, missing, type JsonNode, type Step } from '../notation/tree';
import { isObject, own, treeOf, type JsonValue } from '../notation/value';
import type { Span } from '../text/span';

/**
 * Sets a fragment at `target` within the scaffold, or within parents that claim nothing where there is none.
 * The fragment's own nodes are shared, not changed. `keys` is where findings about the target's steps belong.
 */
export function embed(
  fragment: JsonNode,
  [step, ...rest]: Step[],
  scaffold: JsonValue | undefined,
  keys: Span,
): JsonNode {
  if (step === undefined) return fragment;
  const inner = embed(fragment, rest, own(scaffold, step), keys);
  if (typeof step === 'number') {
    const known = Array.isArray(scaffold) ? scaffold.map((item) => borrow(treeOf(item))) : [];
    const array = emptyArray(0, 0);
    array.borrowed = true;
    array.items = Array.from({ length: Math.max(known.length, step + 1) }, (_, i) =>
      i === step ? inner : (known[i] ?? borrow(missing(0, 0))),
    );
    return array;
  }
  const parent = borrow(treeOf(isObject(scaffold) ? scaffold : {}));
  if (parent.kind === 'object') parent.members.set(step, { name: step, key: keys, value: inner });
  return parent;
}

/** Whether the author wrote the member, or named it in `target=`. */
export function isShown({ key, value }: Member): boolean {
  return !value.borrowed || key.end > 0;
}

/** The example over its scaffold: objects merge, all else replaces. Undefined if the scaffold adds nothing. */
export function merge(example: JsonNode, scaffold: JsonValue | undefined): JsonNode | undefined {
  if (example.kind !== 'object' || !isObject(scaffold)) return undefined;
  const merged = emptyObject(example.start, example.end);
  merged.members = new Map(example.members);
  merged.borrowed = true;
  let adds = false;
  for (const [name, value] of Object.entries(scaffold)) {
    const member = example.members.get(name);
    const child = member ? merge(member.value, value) : borrow(treeOf(value));
    if (child) addMember(merged, { name, key: member?.key ?? { start: 0, end: 0 }, value: child });
    adds ||= child !== undefined;
  }
  return adds ? merged : undefined;
}

function borrow(node: JsonNode): JsonNode {
  node.borrowed = true;
  if (node.kind === 'array') node.items.forEach(borrow);
  else if (node.kind === 'object') for (const member of node.members.values()) borrow(member.value);
  return node;
}
