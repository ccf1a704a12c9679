import { LimitError, LIMITS } from '../../base/limits';
import type { Span } from '../../text/span';
import { addItem, addMember, emptyArray, emptyObject } from '../tree';
import type { ArrayNode, JsonNode, Member, ObjectNode, Scattered } from '../tree';
import { TOO_DEEP } from './statements';

/** How a table, or a list of them, is written when no brackets hold it. */
export interface Table extends Scattered {
  /** An `implied` table is only named in the header of one within it. */
  form: 'header' | 'implied' | 'dotted' | 'list';
  /** The pairs that give it a field, directly or by a dotted key. */
  pairs: Span[];
  /** A `dotted` table within braces. */
  isInline: boolean;
}

export type Key = Omit<Member, 'value'>;

export function tableOf(node: JsonNode | undefined): Table | undefined {
  return node?.scattered as Table | undefined;
}

/** For a collection that is in its place. Throws a `LimitError`. */
export function limitDepth(collection: JsonNode): void {
  let depth = 0;
  for (let at: JsonNode | undefined = collection; at; at = at.parent) depth++;
  if (depth > LIMITS.jsonDepth) throw new LimitError(TOO_DEEP);
}

/** Puts headers and pairs where TOML says that they go. Of what is defined twice, the last counts. */
export class Tables {
  private readonly all: JsonNode[] = [];

  constructor(private readonly repeated: (key: Key) => void) {}

  /** A table that belongs to no other. `section` grows as pairs are added. */
  top(section: Span): ObjectNode {
    return this.scatter(emptyObject(0, 0), 'header', { ...section }, section);
  }

  /** The table that a header opens. */
  open(root: ObjectNode, keys: Key[], isList: boolean, section: Span): ObjectNode {
    let table = root;
    for (const [i, key] of keys.entries()) {
      const form = i < keys.length - 1 ? 'implied' : isList ? 'list' : 'header';
      const known = tableOf(table.members.get(key.name)?.value)?.form;
      const fits = known !== undefined && (form === 'implied' || (form === 'list') === (known === 'list'));
      if (fits && form === 'header' && known !== 'implied') this.repeated(key);
      const node = this.enter(table, key, form, section, fits);
      const layout = tableOf(node);
      if (layout && form === 'header') Object.assign(layout, { form, head: { ...section }, pairs: [] });
      if (node.kind === 'array' && form === 'list') addItem(node, this.top(section));
      table = (node.kind === 'array' ? node.items.at(-1) : node) as ObjectNode;
      if (node.kind === 'array' && form !== 'list') table.scattered?.parts.push(section);
    }
    return table;
  }

  /** The table that the last of a pair's keys belongs to. */
  holderOf(start: ObjectNode, keys: Key[], pair: Span): ObjectNode {
    let table = start;
    tableOf(table)?.pairs.push(pair);
    for (const key of keys.slice(0, -1)) {
      const known = tableOf(table.members.get(key.name)?.value)?.form;
      const fits = known !== undefined && known !== 'list';
      if (fits && known !== 'dotted') this.repeated(key);
      table = this.enter(table, key, 'dotted', pair, fits) as ObjectNode;
      const layout = tableOf(table);
      if (layout?.form === 'dotted') Object.assign(layout, { isInline: !start.scattered }).pairs.push(pair);
    }
    return table;
  }

  set(table: ObjectNode, key: Key, value: JsonNode): void {
    if (table.members.has(key.name)) this.repeated(key);
    addMember(table, { ...key, value });
    if (value.scattered) limitDepth(value);
  }

  /** Gives each table the span from its first part to its last. */
  finish(): void {
    for (const node of this.all) {
      node.start = node.scattered?.parts[0]?.start ?? 0;
      node.end = node.scattered?.parts.at(-1)?.end ?? 0;
    }
  }

  private enter(
    parent: ObjectNode,
    key: Key,
    form: Table['form'],
    part: Span,
    isKnown: boolean,
  ): ObjectNode | ArrayNode {
    if (!isKnown)
      this.set(parent, key, this.scatter(form === 'list' ? emptyArray(0, 0) : emptyObject(0, 0), form, { ...part }));
    const node = parent.members.get(key.name)?.value as ObjectNode | ArrayNode;
    node.scattered?.keys.push(key.key);
    node.scattered?.parts.push(part);
    return node;
  }

  private scatter<Node extends JsonNode>(node: Node, form: Table['form'], head: Span, ...parts: Span[]): Node {
    const table: Table = { form, head, parts, keys: [], pairs: [], isInline: false };
    node.scattered = table;
    this.all.push(node);
    return node;
  }
}
