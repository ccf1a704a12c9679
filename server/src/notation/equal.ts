import { isGap, isHidden, type JsonNode } from './tree';
import { isObject, own, type JsonValue } from './value';

/** Whether a tree is the given value; undefined when that depends on what is elided. */
export function equals(node: JsonNode, value: JsonValue | undefined): boolean | undefined {
  if (value === undefined) return false;
  if (isHidden(node)) return undefined;
  if (node.kind === 'array') {
    if (!Array.isArray(value)) return false;
    if (node.items.some(isGap)) return fitsAroundGaps(node.items, value) ? undefined : false;
    return node.items.length === value.length && all(node.items.map((item, i) => equals(item, value[i])));
  }
  if (node.kind === 'object') {
    if (!isObject(value)) return false;
    const shown = all(Array.from(node.members, ([name, member]) => equals(member.value, own(value, name))));
    if (shown === false || node.members.size === Object.keys(value).length) return shown;
    return node.partial ? undefined : false;
  }
  return node.value === value;
}

/** Equal for equal values; undefined when something in the tree is elided. */
export function fingerprint(node: JsonNode): string | undefined {
  if (isHidden(node) || (node.kind === 'object' && node.partial)) return undefined;
  if (node.kind !== 'array' && node.kind !== 'object') return JSON.stringify(node.value);
  const labelled: [string, JsonNode][] =
    node.kind === 'array'
      ? node.items.map((item) => ['', item])
      : Array.from(node.members, ([name, member]) => [JSON.stringify(name), member.value]);
  const parts: string[] = [];
  for (const [label, child] of labelled) {
    const part = fingerprint(child);
    if (part === undefined) return undefined;
    parts.push(label + part);
  }
  return node.kind === 'array' ? `[${parts.join()}]` : `{${parts.sort().join()}}`;
}

function all(answers: (boolean | undefined)[]): boolean | undefined {
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

function fitsAroundGaps(items: JsonNode[], values: JsonValue[]): boolean {
  let reached = [0];
  for (const item of items) {
    const [first = values.length + 1] = reached;
    reached = isGap(item)
      ? Array.from({ length: values.length + 1 - first }, (_, i) => first + i)
      : reached.filter((i) => equals(item, values[i]) !== false).map((i) => i + 1);
  }
  return reached.includes(values.length);
}
