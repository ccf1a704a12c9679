import type { Fix, Remark } from '../base/finding';
import { LIMITS } from '../base/limits';
import { insert, replace, spanOf, type Span } from '../text/span';
import { quote } from '../text/wording';
import { Tokens, type Dialect } from './tokens';
import {
  addItem,
  addMember,
  elision,
  emptyArray,
  emptyObject,
  isGap,
  type ArrayNode,
  type JsonNode,
  type Member,
  type ObjectNode,
} from './tree';
import { treeOf } from './value';

export interface ParsedJson {
  root: JsonNode;
  /** Every mendable mistake, and the first one that is not. */
  errors: Remark[];
  /** The tree is what the author meant, so it is worth validating. */
  sound: boolean;
  /** Keys that repeat an earlier key of their object. */
  duplicates: Remark[];
  /** Set when the text nests too deeply to be read. */
  limit?: Remark;
  /** The text is `"key": value` with no braces; `root` is the object that it would be with them. */
  bare: boolean;
  /** There is nothing but white space and comments. */
  empty: boolean;
  hasElision: boolean;
}

/** Never fails: half-typed text gives a tree too. `offset` is where the text starts in its file. */
export function parseJson(text: string, offset = 0, dialect: Dialect = {}): ParsedJson {
  return new Parser(text, offset, dialect).parse();
}

const CLOSERS = { object: '}', array: ']' } as const;

class Parser {
  private readonly tokens: Tokens;
  private readonly result: Omit<ParsedJson, 'root'> = {
    errors: [],
    duplicates: [],
    sound: true,
    bare: false,
    empty: false,
    hasElision: false,
  };
  private readonly openBrackets: string[] = [];

  constructor(
    text: string,
    offset: number,
    private readonly dialect: Dialect,
  ) {
    this.tokens = new Tokens(text, offset, dialect, (remark, mendable) => this.report(remark, mendable));
  }

  parse(): ParsedJson {
    const { tokens, result } = this;
    tokens.advance();
    result.empty = tokens.kind === 'end';
    result.bare = tokens.kind === 'string' && tokens.following === ':';
    const root = result.bare ? this.bareMembers() : this.value();
    if (tokens.kind === ',' && tokens.following === '') this.trailingComma(tokens);
    else if (tokens.kind !== 'end') this.fail(tokens, `${quote(tokens.source)} comes after the end of the JSON value`);
    return { ...result, root };
  }

  private report(remark: Remark, mendable: boolean): void {
    if (this.result.sound && this.result.errors.length <= LIMITS.diagnosticsPerFile) this.result.errors.push(remark);
    this.result.sound &&= mendable;
  }

  private fail(span: Span, message: string): void {
    this.report({ ...spanOf(span), message }, false);
  }

  private mend(span: Span, message: string, fix: Fix): void {
    this.report({ ...spanOf(span), message, fixes: [fix] }, true);
  }

  private trailingComma(comma: Span): void {
    const fix = { title: 'Remove the trailing comma', edits: [replace(comma, '')], certain: true };
    this.mend(comma, 'a trailing comma is not allowed in JSON', fix);
  }

  private value(): JsonNode {
    const { kind, start, end, value, previousEnd } = this.tokens;
    if (kind === '{' || kind === '[') return this.container(kind === '{' ? 'object' : 'array');
    if (kind !== 'string' && kind !== 'literal' && kind !== 'dots' && kind !== 'word') return this.absent(previousEnd);
    let node: JsonNode;
    if (kind === 'dots') {
      const fix = { title: 'Write "..."', edits: [insert(start, '"'), insert(end, '"')], certain: true };
      this.mend(this.tokens, 'bare dots can only fill a whole { ... } or [ ... ]; here, write "..."', fix);
      node = this.elision(start, end, 'any');
    } else if (kind === 'word') {
      this.fail(this.tokens, `${quote(this.tokens.source)} is not a JSON value; text needs double quotes`);
      node = { kind: 'missing', start, end };
    } else node = this.atQuotedDots() ? this.elision(start, end, 'any') : treeOf(value, start, end);
    this.tokens.advance();
    return node;
  }

  private absent(after: number): JsonNode {
    const { tokens } = this;
    const span = tokens.kind === 'end' && this.openBrackets.length > 0 ? { start: after - 1, end: after } : tokens;
    this.fail(
      span,
      tokens.kind === 'end' ? 'a JSON value is missing' : `a value is missing before ${quote(tokens.source)}`,
    );
    return { kind: 'missing', start: after, end: tokens.start };
  }

  // Told by the token's length, so that "\u002e\u002e\u002e" stays literal.
  private atQuotedDots(): boolean {
    const { value, start, end } = this.tokens;
    return value === '...' && end - start === 5 && this.dialect.variables !== undefined;
  }

  private elision(start: number, end: number, shape: 'any' | 'object' | 'array'): JsonNode {
    this.result.hasElision = true;
    return elision(shape, start, end);
  }

  private container(kind: 'object' | 'array'): JsonNode {
    const { tokens } = this;
    const { start, end } = tokens;
    if (this.openBrackets.length >= LIMITS.jsonDepth) {
      this.result.limit ??= { start, end, message: `JSON nested over ${LIMITS.jsonDepth} levels deep is not checked` };
      this.result.sound = false;
      while (tokens.kind !== 'end') tokens.advance();
      return { kind: 'missing', start, end };
    }
    const closer = CLOSERS[kind];
    const node: ObjectNode | ArrayNode = kind === 'object' ? emptyObject(start, end) : emptyArray(start, end);
    this.openBrackets.push(closer);
    tokens.advance();
    const onlyDots = tokens.kind === 'dots' && tokens.following === closer;
    if (onlyDots) tokens.advance();
    else this.entries(node);
    this.openBrackets.pop();
    if (tokens.kind === closer) {
      node.end = tokens.end;
      tokens.advance();
    } else {
      node.end = tokens.start;
      this.fail({ start, end }, `this ${kind} is not closed: a "${closer}" is missing`);
    }
    const onlyMarks =
      node.kind === 'object' ? node.partial && !node.members.size : node.items.length > 0 && node.items.every(isGap);
    return onlyDots || onlyMarks ? this.elision(start, node.end, kind) : node;
  }

  private bareMembers(): JsonNode {
    const object = emptyObject(this.tokens.start, this.tokens.end);
    const message = 'a "key": value pair is not JSON on its own; wrap it in { }';
    this.report({ ...spanOf(this.tokens), message }, false);
    this.entries(object);
    object.end = this.tokens.previousEnd;
    return object;
  }

  private atClose(): boolean {
    const { kind } = this.tokens;
    return kind === 'end' || ((kind === '}' || kind === ']') && this.openBrackets.includes(kind));
  }

  private entries(node: ObjectNode | ArrayNode): void {
    const { tokens } = this;
    while (!this.atClose()) {
      if (tokens.kind === ',' || tokens.kind === ':' || tokens.kind === '}' || tokens.kind === ']') {
        this.fail(tokens, `${quote(tokens.source)} does not belong here`);
        tokens.advance();
        continue;
      }
      if (node.kind === 'object') this.member(node);
      else addItem(node, this.value());
      this.separator();
    }
  }

  private separator(): void {
    const { tokens } = this;
    if (tokens.kind === ',') {
      const comma = spanOf(tokens);
      tokens.advance();
      if (tokens.kind === this.openBrackets.at(-1)) this.trailingComma(comma);
    } else if (!this.atClose() && !':}]'.includes(tokens.kind)) {
      // It may as well be a bracket or a quote that is missing, so what follows cannot be trusted.
      const fixes = [{ title: 'Add the comma', edits: [insert(tokens.previousEnd, ',')] }];
      this.report(
        {
          ...spanOf(tokens),
          message: `a comma is missing before ${quote(tokens.source).replace(/^"\\"(.*)\\""$/, '"$1"')}`,
          fixes,
        },
        false,
      );
    }
  }

  private member(object: ObjectNode): void {
    const { tokens } = this;
    const key = spanOf(tokens);
    if (tokens.kind === '{' || tokens.kind === '[') {
      this.fail(key, 'a key in double quotes is missing before this value');
      this.value();
      return;
    }
    if (tokens.kind === 'dots') {
      const fix = {
        title: 'Write "...": "..."',
        edits: [insert(key.start, '"'), insert(key.end, '": "..."')],
        certain: true,
      };
      this.mend(
        key,
        'bare dots can only fill a whole { ... } or [ ... ]; beside other fields, write "...": "..."',
        fix,
      );
      object.partial = true;
      tokens.advance();
      return;
    }
    const isMark = this.atQuotedDots();
    const name = this.keyName();
    tokens.advance();
    const member: Member = { name, key, value: this.memberValue(key, name) };
    if (isMark && isGap(member.value)) {
      Object.assign(member.value, { parent: object, member });
      object.written.push(member);
      object.partial = true;
      return;
    }
    if (object.members.has(name)) {
      this.result.duplicates.push({
        ...key,
        message: `${quote(name)} appears twice in this object; only the last counts`,
      });
    }
    addMember(object, member);
  }

  private keyName(): string {
    const { tokens } = this;
    if (tokens.kind === 'string') return tokens.value as string;
    const message = `the key ${tokens.source.slice(0, 80)} needs double quotes`;
    const edits = [replace(tokens, JSON.stringify(tokens.source))];
    if (tokens.following === ':') this.mend(tokens, message, { title: 'Quote the key', edits, certain: true });
    else this.fail(tokens, message);
    return tokens.source;
  }

  private memberValue(key: Span, name: string): JsonNode {
    const { tokens } = this;
    const hasColon = tokens.kind === ':';
    if (hasColon) tokens.advance();
    else this.fail(key, `a colon is missing after ${quote(name)}`);
    const atNextKey = tokens.kind === 'string' && tokens.following === ':';
    if (hasColon && !atNextKey) return this.value();
    this.fail(key, `${quote(name)} has no value`);
    if (hasColon)
      return { kind: 'missing', start: tokens.previousEnd, end: Math.max(tokens.previousEnd, tokens.start - 1) };
    return atNextKey || tokens.kind === ',' || this.atClose()
      ? { kind: 'missing', start: key.end, end: key.end }
      : this.value();
  }
}
