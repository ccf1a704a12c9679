import { holds, type Span } from '../text/span';
import type { Notation } from './notation';

interface NodeBase extends Span {
  parent?: ObjectNode | ArrayNode;
  /** The member whose value this is. */
  member?: Member;
  /** Not written in the file being checked: it comes from a scaffold, or stands in for a fragment's parent. */
  borrowed?: boolean;
  /** An example that stands inside a larger document, whose key for it is no name of its own. */
  isExample?: boolean;
  /** Absent for plain JSON. Ask `notationOf`. */
  notation?: Notation;
  /** Present on every node that was read from YAML. */
  yaml?: YamlLayout;
  scattered?: Scattered;
}

/** A collection that no one span of text holds, as a TOML table is. Its own span may take in others' text. */
export interface Scattered {
  /** What opens it. */
  head: Span;
  /** Each place where its key is written. */
  keys: Span[];
  parts: Span[];
}

/** How a node is written in YAML. A node that an alias repeats shares the layout of the one that is written. */
export interface YamlLayout {
  written: JsonNode;
  /** The `:` or `-` that introduces it, or -1. */
  indicator: number;
  /** Where its text may start: after the indicator, and any anchor or tag. */
  lead: number;
  /** It stands within brackets. */
  inFlow: boolean;
  /** For a collection in block style, the column of its keys or dashes; otherwise -1. */
  column: number;
  /** For an alias, the node with the anchor. */
  anchor: JsonNode | undefined;
}

export interface ObjectNode extends NodeBase {
  kind: 'object';
  /** By name; of duplicates, the last. */
  members: Map<string, Member>;
  /** As written, with duplicates and `"...": "..."`. */
  written: Member[];
  /** Has a `"...": "..."` member beside real ones. */
  partial: boolean;
  /** Is `partial`, and what it leaves out may be required: no field is missing from it. */
  excerpt: boolean;
}

export interface ArrayNode extends NodeBase {
  kind: 'array';
  items: JsonNode[];
}

export type StringNode = NodeBase & { kind: 'string'; value: string };
type NumberNode = NodeBase & { kind: 'number'; value: number };
export type ScalarNode =
  | StringNode
  | NumberNode
  | (NodeBase & { kind: 'boolean'; value: boolean })
  | (NodeBase & { kind: 'null'; value: null });

/** `"..."`, `{ ... }` or `[ ... ]`. As an array item, `"..."` stands for any number of items. */
export interface ElidedNode extends NodeBase {
  kind: 'elided';
  shape: 'any' | 'object' | 'array';
}

/** A value that is not typed yet, or could not be read. */
export interface MissingNode extends NodeBase {
  kind: 'missing';
}

export type JsonNode = ObjectNode | ArrayNode | ScalarNode | ElidedNode | MissingNode;

export interface Member {
  name: string;
  key: Span;
  /** The mark around the key, where it is not the notation's usual one. */
  quote?: string;
  value: JsonNode;
}

export type Step = string | number;

export function isHidden(node: JsonNode): node is ElidedNode | MissingNode {
  return node.kind === 'elided' || node.kind === 'missing';
}

export function isGap(node: JsonNode): boolean {
  return node.kind === 'elided' && node.shape === 'any';
}

export function childrenOf(node: JsonNode): JsonNode[] {
  if (node.kind === 'array') return node.items;
  return node.kind === 'object' ? [...node.members.values()].map((member) => member.value) : [];
}

/** The node and all below it, in the order written. */
export function descendantsOf(node: JsonNode, found: JsonNode[] = []): JsonNode[] {
  found.push(node);
  if (node.kind === 'array') for (const item of node.items) descendantsOf(item, found);
  else if (node.kind === 'object') for (const { value } of node.members.values()) descendantsOf(value, found);
  return found;
}

export function nodeAt(root: JsonNode | undefined, ...path: readonly Step[]): JsonNode | undefined {
  let node = root;
  for (const step of path) {
    if (node?.kind === 'object' && typeof step === 'string') node = node.members.get(step)?.value;
    else node = node?.kind === 'array' && typeof step === 'number' ? node.items[step] : undefined;
  }
  return node;
}

export function stringAt(root: JsonNode | undefined, ...path: readonly Step[]): string | undefined {
  const node = nodeAt(root, ...path);
  return node?.kind === 'string' ? node.value : undefined;
}

/** The steps down to `node` from `ancestor`, or from the root. */
export function pathOf(node: JsonNode, ancestor?: JsonNode): Step[] {
  const path: Step[] = [];
  for (let at = node; at !== ancestor && at.parent; at = at.parent) {
    path.unshift(at.parent.kind === 'array' ? at.parent.items.indexOf(at) : (at.member?.name ?? ''));
  }
  return path;
}

/** The innermost node at a cursor. On a key, it is that key's value; on a dash, its item. */
export function locate(root: JsonNode, offset: number): { node: JsonNode; onKey: boolean } | undefined {
  const isAt = (span: Span): boolean => holds(span, offset);
  if (!isAt(root) || root.scattered?.parts.some(isAt) === false) return undefined;
  // In a large file, to ask for a member's value is to parse it.
  const mayHold = ({ key }: Member, i: number, all: Member[]): boolean =>
    key.start <= offset && offset <= (all[i + 1]?.key.start ?? Infinity);
  for (const child of root.kind === 'object'
    ? root.written.filter(mayHold).map((member) => member.value)
    : childrenOf(root)) {
    if (child.member && keysOf(child.member).some(isAt)) return { node: child, onKey: true };
    if (!child.member && child.yaml?.indicator === offset) return { node: child, onKey: false };
    const found = locate(child, offset);
    if (found) return found;
  }
  return { node: root, onKey: false };
}

/** Each place where a member's key is written. */
export function keysOf({ key, value }: Member): Span[] {
  return value.scattered?.keys ?? [key];
}

/** For an alias, the node that it stands for. */
export function anchorOf(node: JsonNode): JsonNode | undefined {
  return node.yaml?.anchor;
}

/** The node that is written in this one's place: itself, unless an alias or a merge key repeats what holds it. */
export function asWritten(node: JsonNode): JsonNode {
  return node.yaml?.written ?? node;
}

/** The node whose text gives this one its content. */
export function originOf<Node extends JsonNode>(node: Node): Node {
  return (anchorOf(node) ?? asWritten(node)) as Node;
}

/** Where to report on a node as a whole: a scalar itself; a container's key, or else what opens it. */
export function headOf(node: JsonNode): Span {
  const { start, end, member, yaml } = node;
  const isContainer = node.kind === 'object' || node.kind === 'array';
  if (!isContainer && !(yaml && start === end)) return { start, end };
  if (member) return { ...member.key };
  if (node.scattered) return { ...node.scattered.head };
  if (yaml?.anchor) return { start, end };
  if (!yaml || (isContainer && yaml.column < 0)) return { start, end: start + 1 };
  // YAML's block style has no bracket: there is the item's dash, or else the first key.
  if (yaml.indicator >= 0) return { start: yaml.indicator, end: yaml.indicator + 1 };
  return { start, end: (node.kind === 'object' ? node.written[0]?.key.end : undefined) ?? start + 1 };
}

// Every node is made with the same leading fields in the same order, which keeps V8's property reads fast.
// Its list is made apart, since V8 copies a literal that holds another by a slow path.

export function emptyObject(start: number, end: number): ObjectNode {
  const written: Member[] = [];
  return {
    kind: 'object',
    start,
    end,
    parent: undefined,
    member: undefined,
    borrowed: false,
    members: new Map(),
    written,
    partial: false,
    excerpt: false,
  };
}

export function emptyArray(start: number, end: number): ArrayNode {
  const items: JsonNode[] = [];
  return { kind: 'array', start, end, parent: undefined, member: undefined, borrowed: false, items };
}

export function scalar(value: ScalarNode['value'], start: number, end: number): ScalarNode {
  const kind = value === null ? 'null' : typeof value;
  return { kind, start, end, parent: undefined, member: undefined, borrowed: false, value } as ScalarNode;
}

export function missing(start: number, end: number): MissingNode {
  return { kind: 'missing', start, end, parent: undefined, member: undefined, borrowed: false };
}

export function elision(shape: ElidedNode['shape'], start: number, end: number): ElidedNode {
  return { kind: 'elided', start, end, parent: undefined, member: undefined, borrowed: false, shape };
}

/** The node without its children. A spread would give it a shape of its own. */
export function hollowCopyOf<T extends JsonNode>(node: T): T {
  const { start, end } = node;
  let copy: JsonNode;
  if (node.kind === 'object') copy = emptyObject(start, end);
  else if (node.kind === 'array') copy = emptyArray(start, end);
  else if (isHidden(node)) copy = node.kind === 'elided' ? elision(node.shape, start, end) : missing(start, end);
  else copy = scalar(node.value, start, end);
  copy.parent = node.parent;
  copy.member = node.member;
  copy.borrowed = node.borrowed;
  if (node.notation) copy.notation = node.notation;
  if (node.yaml) copy.yaml = node.yaml;
  if (node.scattered) copy.scattered = node.scattered;
  if (node.isExample) copy.isExample = true;
  if (copy.kind === 'object' && node.kind === 'object') {
    copy.partial = node.partial;
    copy.excerpt = node.excerpt;
  }
  return copy as T;
}

export function markExcerpt(object: ObjectNode): void {
  object.partial = object.excerpt = true;
}

export function addItem(array: ArrayNode, item: JsonNode): void {
  item.parent = array;
  array.items.push(item);
}

export function addMember(object: ObjectNode, member: Member): void {
  member.value.parent = object;
  member.value.member = member;
  object.members.set(member.name, member);
  object.written.push(member);
}

/** Tells every node of a tree which notation edits it. */
export function writtenIn<Parsed extends { root: JsonNode }>(notation: Notation, parsed: Parsed): Parsed {
  const mark = (node: JsonNode): void => {
    if (node.notation === notation) return;
    node.notation = notation;
    if (node.kind === 'array') node.items.forEach(mark);
    if (node.kind !== 'object') return;
    for (const { value } of node.written) mark(value);
    for (const { value } of node.members.values()) mark(value);
  };
  mark(parsed.root);
  return parsed;
}

/** Whether it stands within brackets of a notation that can do without them, where bare text may hold none. */
export function isInFlow(node: JsonNode): boolean {
  return !!node.yaml?.inFlow;
}
