import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { LimitError, LIMITS } from '../../base/limits';
import { spanOf, type Span } from '../../text/span';
import { quote } from '../../text/wording';
import type { ParsedJson } from '../json/parse';
import type { Dialect } from '../json/tokens';
import {
  addItem,
  addMember,
  elision,
  emptyArray,
  emptyObject,
  isGap,
  markExcerpt,
  missing,
  type ArrayNode,
  type JsonNode,
  type Member,
  type ObjectNode,
} from '../tree';
import { Aliases } from './aliases';
import { elideIfOnlyDots } from './dots';
import { TOO_DEEP, type Reading } from './events';
import { become, isUnwritten, layOut } from './layout';
import { quoteFix, valueOnLine } from './quoting';
import { COLLECTION_TAGS, isOwnTag, Scalars, unknownTag } from './scalars';

// js-yaml's own constants would load it with this file.
const EVENT = { document: 1, sequence: 2, mapping: 3, scalar: 4, alias: 5, pop: 6 } as const;
const STYLE = { plain: 1, doubleQuoted: 3, block: 1 } as const;

type NodeEvent = ScalarEvent | AliasEvent | MappingEvent | SequenceEvent;

/** Turns js-yaml's events into a tree. They say where a node's content is; the punctuation is found here. */
export class Builder {
  private readonly events: Event[];
  private readonly text: string;
  private readonly scalars: Scalars;
  private readonly anchors = new Map<string, JsonNode>();
  private readonly aliases: Aliases;
  private readonly repeats: (() => void)[] = [];
  private readonly open: JsonNode[] = [];
  private readonly unquoted: Set<number>;
  private next = 0;
  /** The end of what has been read, within `text`. */
  private at = 0;

  constructor(
    { events, text, unquoted }: Reading,
    private readonly source: string,
    private readonly offset: number,
    private readonly dialect: Dialect,
    private readonly result: Omit<ParsedJson, 'root'>,
  ) {
    this.events = events;
    this.text = text;
    this.aliases = new Aliases(text.length);
    this.scalars = new Scalars(source, dialect, (span, message, mayBeText) => this.fail(span, message, mayBeText));
    this.unquoted = new Set(unquoted.map(({ start }) => start));
  }

  /** The root of the one document that has content. */
  build(): JsonNode | undefined {
    let root: JsonNode | undefined;
    while (this.events[this.next++]?.type === EVENT.document) {
      const node = this.node(-1, false);
      this.next++;
      if (isUnwritten(node)) continue;
      if (root)
        this.fail({ start: node.start, end: node.start + 1 }, 'a second YAML document starts here; only one is read');
      root ??= node;
    }
    return root;
  }

  /** Expands aliases and merge keys, once the anchors are as they will stay. */
  repeat(): void {
    for (const task of this.repeats) task();
  }

  private fail(span: Span, message: string, mayBeText = false): void {
    const value = mayBeText ? valueOnLine(this.source, span.start - this.offset) : undefined;
    const fixes = value && [
      quoteFix(
        { start: this.offset + value.start, end: this.offset + value.end },
        this.source.slice(value.start, value.end),
      ),
    ];
    if (this.result.sound) this.result.errors.push({ ...spanOf(span), message, fixes });
    this.result.sound = false;
  }

  private node(indicator: number, inFlow: boolean): JsonNode {
    const event = this.events[this.next++] as NodeEvent;
    if (indicator >= 0) this.at = indicator + 1;
    if (event.type !== EVENT.alias) this.at = Math.max(this.at, event.anchorEnd, event.tagEnd);
    const lead = this.offset + this.at;
    const node = event.type === EVENT.alias ? this.alias(event, inFlow) : this.begin(event);
    const layout = layOut(node, inFlow);
    layout.lead = Math.min(lead, node.start);
    if (indicator >= 0) layout.indicator = this.offset + indicator;
    if (event.type === EVENT.alias) {
      layout.anchor = this.anchors.get(this.anchorName(event));
      return node;
    }
    if (event.anchorStart >= 0) this.anchors.set(this.anchorName(event), node);
    if (event.type !== EVENT.scalar) {
      if (event.style === STYLE.block) layout.column = this.columnOf(event.start);
      this.collection(node as ObjectNode | ArrayNode, event);
      // A tag on the whole document only names its kind.
      if (this.open.length > 0 && isOwnTag(this.tagOf(event))) {
        become(node, elision('any', node.start, node.end));
        this.result.hasElision = true;
      }
    }
    return node;
  }

  private tagOf({ tagStart, tagEnd }: Exclude<NodeEvent, AliasEvent>): string | undefined {
    return tagStart < 0 ? undefined : this.text.slice(tagStart, tagEnd);
  }

  private begin(event: Exclude<NodeEvent, AliasEvent>): JsonNode {
    const tag = this.tagOf(event);
    if (event.type === EVENT.scalar) {
      const start = this.passScalar(event);
      if (this.unquoted.has(start)) return missing(this.offset + start, this.offset + this.at);
      const node = this.scalars.nodeOf(event, tag, this.offset + start, this.offset + this.at);
      this.result.hasElision ||= node.kind === 'elided';
      return node;
    }
    if (tag !== undefined && !COLLECTION_TAGS.includes(tag) && !isOwnTag(tag))
      this.fail({ start: this.offset + event.tagStart, end: this.offset + event.tagEnd }, unknownTag(tag));
    const start = this.offset + event.start;
    return event.type === EVENT.mapping ? emptyObject(start, start) : emptyArray(start, start);
  }

  /** Moves past a scalar, and gives its start, with any quote or block header. */
  private passScalar({ valueStart, valueEnd, style }: ScalarEvent): number {
    if (valueStart < 0) return this.at;
    if (style <= STYLE.doubleQuoted) {
      const quotes = style === STYLE.plain ? 0 : 1;
      this.at = valueEnd + quotes;
      return valueStart - quotes;
    }
    const header = this.find('|>');
    const block = this.text.slice(header, valueEnd);
    // After `|+`, the blank lines at the end are part of the text.
    const lastBreak = /^.\d?\+/.test(block) ? block.search(/(?:\r\n|\r|\n) *$/) : -1;
    this.at = header + Math.max(lastBreak, block.trimEnd().length);
    return header;
  }

  private anchorName({ anchorStart, anchorEnd }: NodeEvent): string {
    return this.text.slice(anchorStart, anchorEnd);
  }

  private alias(event: AliasEvent, inFlow: boolean): JsonNode {
    const name = this.anchorName(event);
    const anchor = this.anchors.get(name);
    const node: JsonNode = {
      kind: 'missing',
      start: this.offset + event.anchorStart - 1,
      end: this.offset + event.anchorEnd,
    };
    this.at = event.anchorEnd;
    // An excerpt may leave out where its anchors are set.
    if (this.dialect.unannotated && this.anchors.size === 0 && /^[a-z][\w-]*$/i.test(name)) {
      this.result.hasElision = true;
      return elision('any', node.start, node.end);
    }
    if (!anchor)
      this.fail(
        node,
        `there is no anchor ${quote(`&${name}`)} before this alias; if it is text, put it in quotes`,
        !inFlow,
      );
    else if (this.open.includes(anchor))
      this.fail(node, 'this alias stands within its own anchor, so the value has no end');
    else this.repeats.push(() => this.aliases.expand(node, anchor));
    return node;
  }

  private collection(node: ObjectNode | ArrayNode, { start, style }: MappingEvent | SequenceEvent): void {
    if (this.open.push(node) > LIMITS.jsonDepth) throw new LimitError(TOO_DEEP);
    const isFlow = style !== STYLE.block;
    // In `[a: 1]`, the pair is an object with no braces.
    const hasBracket = isFlow && this.text[start] === (node.kind === 'object' ? '{' : '[');
    this.at = hasBracket ? start + 1 : start;
    const merges: JsonNode[] = [];
    while (this.events[this.next]?.type !== EVENT.pop) {
      if (node.kind === 'object') this.member(node, isFlow, merges);
      else addItem(node, this.node(isFlow ? -1 : this.find('-'), isFlow));
    }
    this.next++;
    this.open.pop();
    if (hasBracket) this.at = Math.min(this.find(']}') + 1, this.text.length);
    node.end = this.offset + this.at;
    if (node.kind === 'object') for (const value of merges) this.repeats.push(() => this.merge(node, value));
    elideIfOnlyDots(node);
  }

  private merge(object: ObjectNode, value: JsonNode): void {
    if (!this.aliases.merge(object, value))
      this.fail(value.member?.key ?? value, '"<<" merges an object, or a list of objects');
  }

  private member(object: ObjectNode, inFlow: boolean, merges: JsonNode[]): void {
    const event = this.events[this.next] as NodeEvent;
    const { name, key } = this.key(event, inFlow);
    const colon = this.pastTrivia(this.at);
    const member: Member = { name, key, value: this.node(this.text[colon] === ':' ? colon : -1, inFlow) };
    const { value } = member;
    const opening = this.text[key.start - this.offset];
    if (opening === '"' || opening === "'") member.quote = opening;
    if (opening === '\u00a0') this.fail(key, 'a non-breaking space does not indent YAML; use plain spaces');
    const isMerge = name === '<<' && event.type === EVENT.scalar && event.style === STYLE.plain;
    const isMark = event.type === EVENT.scalar && this.scalars.isDots(event) && (isGap(value) || isUnwritten(value));
    if (isMerge || isMark) {
      Object.assign(value, { parent: object, member });
      object.written.push(member);
      if (isMerge) merges.push(value);
      else markExcerpt(object);
      return;
    }
    if (object.members.has(name))
      this.result.duplicates.push({
        ...key,
        message: `${quote(name)} appears twice in this object; only the last counts`,
      });
    addMember(object, member);
  }

  /** A key is its text as written, so `200` and `"200"` are one name. */
  private key(event: NodeEvent, inFlow: boolean): { name: string; key: Span } {
    if (event.type === EVENT.scalar && event.anchorStart < 0) {
      this.next++;
      this.at = Math.max(this.at, event.tagEnd);
      const start = this.passScalar(event);
      return { name: this.scalars.textOf(event), key: { start: this.offset + start, end: this.offset + this.at } };
    }
    const node = this.node(-1, inFlow);
    const named = node.yaml?.anchor ?? node;
    if (!('value' in named)) this.fail(node, 'a key must be text; put this one in quotes');
    return { name: 'value' in named ? String(named.value) : '', key: spanOf(node) };
  }

  private columnOf(position: number): number {
    let start = position;
    while (start > 0 && this.source[start - 1] !== '\n' && this.source[start - 1] !== '\r') start--;
    return position - start;
  }

  /** The next of some characters, outside comments. */
  private find(characters: string): number {
    let at = this.pastTrivia(this.at);
    while (at < this.text.length && !characters.includes(this.text.charAt(at))) at = this.pastTrivia(at + 1);
    return at;
  }

  private pastTrivia(from: number): number {
    let isComment = false;
    for (let at = from; at < this.text.length; at++) {
      const c = this.text.charCodeAt(at);
      if (c === 10 || c === 13) isComment = false;
      else if (c === 35) isComment = true;
      else if (c !== 32 && c !== 9 && !isComment) return at;
    }
    return this.text.length;
  }
}
