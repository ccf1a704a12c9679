import type { Fix, Remark } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import { insert, replace, spanOf, type Span } from '../../text/span';
import { quote } from '../../text/wording';
import { json5Key } from './json5';
import { parsePlain } from './parse-plain';
import type { JsonValue } from '../value';
import { Tokens, type Dialect } from './tokens';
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
import { treeOf } from '../value';

export interface ParsedJson {
  root: JsonNode;
  /** The plain value of a large file, whose tree is made only where it is asked for. */
  value?: JsonValue;
  /** Every mendable mistake, and the first one that is not. */
  errors: Remark[];
  /** The tree is what the author meant, so it is worth validating. */
  sound: boolean;
  /** Though it is sound, a slip kept a part of it from being read. */
  hasUnread?: boolean;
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
  return plainResult(text, offset, dialect) ?? new Parser(text, offset, dialect).parse();
}

export function plainResult(text: string, offset: number, dialect: Dialect): ParsedJson | undefined {
  const plain = dialect.superset === 'json5' ? undefined : parsePlain(text, offset, dialect);
  return plain && Object.assign(blankResult(), plain);
}

export function blankResult(): Omit<ParsedJson, 'root'> {
  return { errors: [], duplicates: [], sound: true, bare: false, empty: false, hasElision: false };
}

const CLOSERS = { object: '}', array: ']' } as const;

export class Parser {
  protected readonly tokens: Tokens;
  protected result = blankResult();
  private readonly openBrackets: string[] = [];
  /** A missing comma, which stands as no more than that unless what follows cannot be read. */
  private doubt: Remark | undefined;

  constructor(
    text: string,
    offset: number,
    private readonly dialect: Dialect,
  ) {
    this.tokens = new Tokens(text, offset, dialect, (remark, mendable) => this.report(remark, mendable));
  }

  parse(): ParsedJson {
    const { tokens } = this;
    tokens.advance();
    const root = this.root();
    if (tokens.kind === ',' && tokens.following === '') this.trailingComma(tokens);
    else if (tokens.kind !== 'end') this.strayToken();
    return Object.assign(this.result, { root });
  }

  protected root(): JsonNode {
    this.result.empty = this.tokens.kind === 'end';
    this.result.bare = this.atKey();
    return this.result.bare ? this.bareMembers() : this.value();
  }

  protected strayToken(): void {
    this.fail(this.tokens, `${quote(this.tokens.source)} comes after the end of the JSON value`);
  }

  protected atKey(): boolean {
    const { kind, following } = this.tokens;
    return following === ':' && (kind === 'string' || (kind === 'word' && this.dialect.superset === 'json5'));
  }

  private report(remark: Remark, mendable: boolean): void {
    const { errors, sound } = this.result;
    const doubted = sound && !mendable && this.doubt ? errors.indexOf(this.doubt) : -1;
    if (doubted >= 0) errors.length = doubted + 1;
    else if (sound && errors.length <= LIMITS.diagnosticsPerFile) errors.push(remark);
    this.result.sound &&= mendable;
  }

  private fail(span: Span, message: string): void {
    this.report({ ...spanOf(span), message }, false);
  }

  private mend(span: Span, message: string, fix: Fix): void {
    this.report({ ...spanOf(span), message, fixes: [fix] }, true);
  }

  protected trailingComma(comma: Span): void {
    if (this.dialect.superset || this.tokens.elidingComment) return;
    const fix = { title: 'Remove the trailing comma', edits: [replace(comma, '')], certain: true };
    this.mend(comma, 'a trailing comma is not allowed in JSON', fix);
  }

  private value(): JsonNode {
    const { kind, start, end, value, previousEnd, elidingComment } = this.tokens;
    if (elidingComment && (kind === ',' || this.atClose() || this.atKey())) {
      this.tokens.elidingComment = undefined;
      return this.elision(elidingComment.start, elidingComment.end, 'any');
    }
    if (kind === '{' || kind === '[') return this.container(kind === '{' ? 'object' : 'array');
    if (kind !== 'string' && kind !== 'literal' && kind !== 'dots' && kind !== 'word') return this.absent(previousEnd);
    let node: JsonNode;
    if (kind === 'dots') {
      const fix = { title: 'Write "..."', edits: [insert(start, '"'), insert(end, '"')], certain: true };
      if (!this.dialect.loose)
        this.mend(this.tokens, 'bare dots can only fill a whole { ... } or [ ... ]; here, write "..."', fix);
      node = this.elision(start, end, 'any');
    } else if (kind === 'word') {
      this.fail(this.tokens, `${quote(this.tokens.source)} is not a JSON value; text needs double quotes`);
      node = missing(start, end);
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
    return missing(after, tokens.start);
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
      return missing(start, end);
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
    if (this.dialect.loose) markExcerpt(object);
    else this.report({ ...spanOf(this.tokens), message }, false);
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
    for (this.elideByComment(node); !this.atClose(); this.elideByComment(node)) {
      if (tokens.kind === ',' || tokens.kind === ':' || tokens.kind === '}' || tokens.kind === ']') {
        this.fail(tokens, `${quote(tokens.source)} does not belong here`);
        tokens.advance();
        continue;
      }
      if (node.kind === 'object') this.member(node);
      else addItem(node, this.value());
      if (this.atEndOfBareMembers()) return;
      this.separator(node);
      if (this.atEndOfBareMembers()) return;
    }
  }

  private elideByComment(node: ObjectNode | ArrayNode): void {
    const comment = this.tokens.elidingComment;
    if (!comment) return;
    if (node.kind === 'object') this.leaveOutFields(node);
    else addItem(node, this.elision(comment.start, comment.end, 'any'));
    this.tokens.elidingComment = undefined;
  }

  private leaveOutFields(object: ObjectNode): void {
    if (this.dialect.loose) markExcerpt(object);
    else object.partial = true;
  }

  /** With no brace to close them, they end where another value opens, or at a blank line that no comma leads over. */
  private atEndOfBareMembers(): boolean {
    const { tokens } = this;
    if (!this.dialect.loose || this.openBrackets.length > 0) return false;
    if (tokens.kind === '{' || tokens.kind === '[') return tokens.gap.includes('\n');
    return tokens.previousKind !== ',' && /\n[ \t]*\n/.test(tokens.gap);
  }

  /** Authors seldom put commas around dots. */
  private isBesideDots(): boolean {
    return !!this.dialect.loose && (this.tokens.kind === 'dots' || this.tokens.previousKind === 'dots');
  }

  private separator(node: ObjectNode | ArrayNode): void {
    const { tokens } = this;
    if (tokens.kind === ',') {
      const [comma, followsDots] = [spanOf(tokens), this.isBesideDots()];
      this.elideByComment(node);
      tokens.advance();
      if (tokens.kind === this.openBrackets.at(-1) && !followsDots) this.trailingComma(comma);
    } else if (!this.atClose() && !':}]'.includes(tokens.kind) && !this.isBesideDots()) {
      const message = `a comma is missing before ${quote(tokens.source).replace(/^"\\"(.*)\\""$/, '"$1"')}`;
      const fixes = [{ title: 'Add the comma', edits: [insert(tokens.previousEnd, ',')] }];
      const remark = { ...spanOf(tokens), message, fixes };
      // It may as well be a bracket or a quote that is missing, which only the rest of the text can show.
      this.report(remark, !!this.dialect.loose);
      if (!this.doubt || !this.result.errors.includes(this.doubt)) this.doubt = remark;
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
    if (this.dialect.loose && (tokens.kind === 'dots' || (this.atQuotedDots() && tokens.following !== ':'))) {
      const hasValue = tokens.following === ':';
      markExcerpt(object);
      tokens.advance();
      if (hasValue) this.memberValue(key, '...');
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
    const [name, opening] = [this.keyName(), tokens.source.charAt(0)];
    tokens.advance();
    const member: Member = { name, key, value: this.memberValue(key, name) };
    if (this.dialect.superset === 'json5' && opening !== '"') member.quote = opening === "'" ? opening : '';
    if (isMark && isGap(member.value)) {
      Object.assign(member.value, { parent: object, member });
      object.written.push(member);
      this.leaveOutFields(object);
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
    const unquoted = this.dialect.superset === 'json5' ? json5Key(tokens.source) : undefined;
    if (unquoted !== undefined) return unquoted;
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
    const atNextKey = this.atKey();
    if (hasColon && (!atNextKey || tokens.elidingComment)) return this.value();
    this.fail(key, `${quote(name)} has no value`);
    if (hasColon) return missing(tokens.previousEnd, Math.max(tokens.previousEnd, tokens.start - 1));
    return atNextKey || tokens.kind === ',' || this.atClose() ? missing(key.end, key.end) : this.value();
  }
}
