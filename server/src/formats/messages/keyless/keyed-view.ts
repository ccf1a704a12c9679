import type { Remark } from '../../../base/finding';
import {
  addMember,
  emptyObject,
  isGap,
  isHidden,
  type ArrayNode,
  type JsonNode,
  type ObjectNode,
} from '../../../notation/tree';
import { typeName } from '../../../schema/explain/label';
import { spanOf, type Span } from '../../../text/span';
import { count, quote } from '../../../text/wording';
import { orderOf, type Field } from './registry';

export interface KeylessRecord {
  /** As written, with its nulls. */
  array: ArrayNode;
  fields: Field[];
  /** The items whose field is known, in order. */
  slots: JsonNode[];
}

/** A keyless tree read as the keyed one that it stands for. Every node keeps its place in the text. */
export class KeyedView {
  readonly root: ObjectNode;
  /** The objects that are arrays in the text. */
  readonly records = new Map<JsonNode | undefined, KeylessRecord>();
  /** Too many slots, or a slot of the wrong shape. */
  readonly faults: Remark[] = [];
  /** What is not wrong, but cannot be given field names. */
  readonly unnamed: Remark[] = [];

  constructor(array: ArrayNode, fields: Field[]) {
    this.root = this.record(array, fields, 'the message');
  }

  private record(array: ArrayNode, fields: Field[], label: string): ObjectNode {
    const { items } = array;
    const object = emptyObject(array.start, array.end);
    // "..." stands for any number of items, so the slots after it are known only if none is left out.
    const gap = items.length === fields.length ? -1 : items.findIndex(isGap);
    const slots = items.slice(0, gap < 0 ? fields.length : Math.min(gap + 1, fields.length));
    object.partial = gap >= 0;
    this.records.set(object, { array, fields, slots });
    for (const [i, field] of fields.entries()) {
      const slot = slots[i];
      if (slot && slot.kind !== 'null')
        addMember(object, { name: field.name, key: slotHead(slot), value: this.slot(slot, field) });
    }
    const shown = items.filter((item) => !isGap(item));
    const [surplus, unplaced] = [shown[fields.length], items[slots.length]];
    if (surplus) {
      const message = `${label} has ${count(shown.length, 'slot')}, but takes at most ${fields.length}; the last is ${quote(fields.at(-1)?.name)}`;
      this.faults.push({ ...slotHead(surplus), message });
    } else if (unplaced) {
      this.unnamed.push({ ...slotHead(unplaced), message: `the slots of ${label} after "..." cannot be named` });
    }
    return object;
  }

  private slot(node: JsonNode, { name, record, list, whole, unordered }: Field): JsonNode {
    const label = quote(name);
    if (record) return this.nested(node, record, label);
    if (list && !isHidden(node)) {
      if (node.kind !== 'array') return this.misshapen(node, `${label} must be an array, not ${typeName(node.kind)}`);
      return withItems(node, (item, i) => this.nested(item, list, `item ${i + 1} of ${label}`));
    }
    if (whole && node.kind === 'array' && fillsWhole(node, whole)) return this.record(node, orderOf(whole), label);
    if (!unordered || node.kind !== 'array') return copy(node);
    this.unnamed.push({ ...slotHead(node), message: `the order of ${label} is not published for this profile` });
    return { kind: 'missing', ...spanOf(node) };
  }

  private nested(node: JsonNode, record: string, label: string): JsonNode {
    if (node.kind === 'array') return this.record(node, orderOf(record), label);
    if (node.kind === 'elided' && node.shape === 'array') return { kind: 'elided', shape: 'object', ...spanOf(node) };
    if (isHidden(node)) return copy(node);
    const names = orderOf(record).map(({ name }) => name);
    return this.misshapen(node, `${label} must be an array of [${names.join(', ')}], not ${typeName(node.kind)}`);
  }

  /** What stands in its place is hidden, so that no other check speaks of the same mistake. */
  private misshapen(node: JsonNode, message: string): JsonNode {
    this.faults.push({ ...slotHead(node), message: `in a keyless message, ${message}` });
    return { kind: 'missing', ...spanOf(node) };
  }
}

export function fillsWhole(node: JsonNode, record: string): boolean {
  if (node.kind !== 'array') return false;
  return node.items.length === orderOf(record).length && node.items.every(({ kind }) => kind === 'string');
}

/** A scalar, or a container's opening bracket. */
export function slotHead(node: JsonNode): Span {
  return node.kind === 'array' || node.kind === 'object' ? { start: node.start, end: node.start + 1 } : spanOf(node);
}

function withItems(array: ArrayNode, convert: (item: JsonNode, index: number) => JsonNode): ArrayNode {
  const result: ArrayNode = { kind: 'array', ...spanOf(array), items: array.items.map(convert) };
  for (const item of result.items) item.parent = result;
  return result;
}

/** The parsed tree is shared, so its nodes cannot be given new parents. */
function copy(node: JsonNode): JsonNode {
  if (node.kind === 'array') return withItems(node, copy);
  if (node.kind !== 'object') return { ...node, parent: undefined, member: undefined };
  const object = { ...emptyObject(node.start, node.end), partial: node.partial };
  for (const member of node.written) addMember(object, { ...member, value: copy(member.value) });
  if (!node.members.has('...')) object.members.delete('...');
  return object;
}
