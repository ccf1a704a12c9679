import type { Remark } from '../../../base/finding';
import { headOf, isGap, scalar, type ArrayNode, type JsonNode, type ObjectNode } from '../../../notation/tree';
import { labelOf, typeName } from '../../../schema/explain/label';
import { spanOf, type Span } from '../../../text/span';
import { listOf, quote } from '../../../text/wording';
import { fillsWhole } from './keyed-view';
import { orderOf, type Field } from './registry';
import { asMember } from './slots';

/** Ends a conversion that would lose something, and says what and where. */
export class Refusal extends Error {
  readonly remark: Remark;

  constructor(span: Span, message: string) {
    super(message);
    this.remark = { ...spanOf(span), message };
  }
}

/** The keyless tree of a keyed record. Throws a `Refusal` unless reading it back would give the same record. */
export function pack(object: ObjectNode, fields: Field[]): ArrayNode {
  refuseLosses(object, fields);
  const length = fields.findLastIndex(({ name }) => object.members.has(name)) + 1;
  const items = fields.slice(0, length).map((field): JsonNode => {
    const value = object.members.get(field.name)?.value;
    return asMember(value ? packSlot(value, field) : scalar(null, object.start, object.start), object, field.name);
  });
  const gap = length < fields.length ? items.slice(0, -1).find(isGap) : undefined;
  if (gap) throw new Refusal(gap, `${labelOf(gap)} is elided, and in an array "..." stands for any number of slots`);
  return arrayOf(object, items);
}

function refuseLosses(object: ObjectNode, fields: Field[]): void {
  for (const member of object.written) {
    const { name, key, value } = member;
    const owner = (): string => (object.parent ? labelOf(object) : 'the message');
    if (name === '...' && object.partial) throw new Refusal(key, `the fields that ${owner()} elides have no slots`);
    if (!fields.some((field) => field.name === name))
      throw new Refusal(key, `${quote(name)} has no slot in ${owner()}`);
    if (object.members.get(name) !== member) throw new Refusal(key, `${quote(name)} appears twice, and has one slot`);
    if (value.kind === 'null')
      throw new Refusal(value, `${quote(name)} is an explicit null, and a null slot means that the field is absent`);
  }
}

function packSlot(node: JsonNode, { record, list, whole, unordered }: Field): JsonNode {
  if (record) return packNested(node, record);
  if (whole) return packWhole(node, whole);
  if (unordered && node.kind === 'array') throw wrongShape(node, 'object');
  if (!list || node.kind === 'elided') return node;
  if (node.kind !== 'array') throw wrongShape(node, 'array');
  return arrayOf(
    node,
    node.items.map((item) => packNested(item, list)),
  );
}

function packNested(node: JsonNode, record: string): JsonNode {
  if (node.kind === 'elided') return node.shape === 'object' ? { ...node, shape: 'array' } : node;
  if (node.kind !== 'object') throw wrongShape(node, 'object');
  return pack(node, orderOf(record));
}

function packWhole(node: JsonNode, record: string): JsonNode {
  const fields = orderOf(record);
  if (fillsWhole(node, record)) {
    const names = fields.map(({ name }) => quote(name));
    const message = `${labelOf(node)} is a sequence of ${names.length} tokens, which would be read back as ${listOf(names, 'and')}`;
    throw new Refusal(headOf(node), message);
  }
  if (node.kind !== 'object' || node.written.length !== fields.length) return node;
  return fields.every(({ name }) => node.members.get(name)?.value.kind === 'string') ? pack(node, fields) : node;
}

function wrongShape(node: JsonNode, wanted: string): Refusal {
  return new Refusal(headOf(node), `${labelOf(node)} must be ${typeName(wanted)}, not ${typeName(node.kind)}`);
}

function arrayOf(place: Span, items: JsonNode[]): ArrayNode {
  return { kind: 'array', ...spanOf(place), items };
}
