import type { JsonNode, YamlLayout } from '../tree';

/** Marks a node as read from YAML, with nothing before it. */
export function layOut(node: JsonNode, inFlow = false): YamlLayout {
  const lead = node.start;
  return (node.yaml = { written: node, indicator: -1, lead, inFlow, column: -1, anchor: undefined });
}

export function isBlock(node: JsonNode): boolean {
  return (node.yaml?.column ?? -1) >= 0;
}

/** A value with no text, as after `key:`. */
export function isUnwritten(node: JsonNode): boolean {
  return node.start === node.end;
}

/** Makes a node another in place, so that its parent and its aliases still hold it. */
export function become(node: JsonNode, other: JsonNode): void {
  const { parent, member, yaml } = node;
  if (!('value' in other)) Reflect.deleteProperty(node, 'value');
  Object.assign(node, other, { parent, member, yaml });
  if (node.kind === 'array') for (const item of node.items) item.parent = node;
  if (node.kind === 'object') for (const { value } of [...node.written, ...node.members.values()]) value.parent = node;
}
