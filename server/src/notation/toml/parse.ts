import type { AST } from 'toml-eslint-parser';
import type { Remark } from '../../base/finding';
import { LimitError } from '../../base/limits';
import type { Span } from '../../text/span';
import { quote } from '../../text/wording';
import { blankResult, type ParsedJson } from '../json/parse';
import type { Dialect } from '../json/tokens';
import { moveRemark } from '../move-remark';
import { addItem, elision, emptyArray, emptyObject, markExcerpt, missing, scalar } from '../tree';
import type { ArrayNode, JsonNode, ObjectNode } from '../tree';
import { treeOf } from '../value';
import { expandVariables, isVariable, unsetVariable, variableIn } from '../variables';
import { oddSpaceSlip, readStatement } from './slips';
import { Statements, type Statement } from './statements';
import { limitDepth, Tables, type Key } from './tables';

/** Bounds the characters that are read again after slips, and so the time that broken text can take. */
const MOST_REREAD = 2_000_000;

/** TOML as the tree that JSON would give. Never fails. `offset` is where the text starts in its file. */
export function parseToml(text: string, offset = 0, dialect: Dialect = {}): ParsedJson {
  try {
    return new Builder(text, offset, dialect).build();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const start = offset + text.search(/\S/);
    const limit = { start, end: start + 1, message: error.message };
    return { ...blankResult(), sound: false, errors: [limit], limit, root: missing(offset, offset + text.length) };
  }
}

class Builder {
  private readonly result = blankResult();
  private readonly tables = new Tables(({ name, key }) =>
    this.result.duplicates.push({ ...key, message: `${quote(name)} is defined twice, which TOML does not allow` }),
  );
  /** Where the statement being read starts in its file, with the elisions in it that have no place yet, last first. */
  private base = 0;
  private gaps: Span[] = [];
  private standIns = new Map<number, Span>();
  private readonly oddSpaces: Span[] = [];
  private margin: RegExp | undefined;

  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly dialect: Dialect,
  ) {}

  build(): ParsedJson {
    const { text, offset, dialect, result, tables } = this;
    const statements = new Statements(text, dialect);
    let statement = statements.next();
    const first = statement && (statement.masked ? statement : (statement.gaps[0] ?? statement));
    if (!first && dialect.variables) {
      const errors = [{ start: offset, end: offset, message: 'a TOML value is missing' }];
      return { ...result, errors, sound: false, empty: true, root: missing(offset, offset + text.length) };
    }
    const whole = this.inFile({ start: first?.start ?? 0, end: first?.end ?? 0 }, offset);
    const root = tables.top(whole);
    if (dialect.variables) this.margin = new RegExp(`^[ \\t]{0,${/^[ \t]*(?=\S)/m.exec(text)?.[0].length}}`, 'gm');
    let [table, section, isAstray, slips] = [root, whole, false, 0];
    for (; statement && slips <= MOST_REREAD / text.length; statement = statements.next()) {
      const { syntax, unreadValue, errors } = this.begin(statement);
      const span = this.inFile(statement, offset);
      // The lines of a value that could not be read are the same slip.
      if (!isAstray || statements.isFresh(statement)) result.errors.push(...errors);
      isAstray = statement.masked ? !!unreadValue : isAstray;
      slips += errors.length;
      if (syntax?.type === 'TOMLKeyValue') this.pair(table, syntax, span, unreadValue);
      else if (syntax) table = tables.open(root, this.keysOf(syntax), syntax.kind === 'array', (section = { ...span }));
      if ((!syntax && statement.masked) || this.gaps.length > 0) leaveOpen(table);
      // What follows a header that could not be read belongs to no table that is known.
      if (!syntax && statement.masked.startsWith('[') && errors.some((error) => result.errors.includes(error)))
        table = tables.top((section = { ...span }));
      whole.end = section.end = Math.max(span.end, offset + (statement.gaps.at(-1)?.end ?? 0));
    }
    tables.finish();
    result.errors.push(...oddSpaceSlip(this.oddSpaces));
    if (root.scattered && root.written[0]) root.scattered.head = root.written[0].key;
    result.sound = !statement && (result.errors.length === 0 || root.members.size > 0);
    if (!result.sound) result.errors.splice(1);
    return { ...result, root };
  }

  private begin(statement: Statement): Partial<ReturnType<typeof readStatement>> & { errors: Remark[] } {
    this.base = this.offset + statement.start;
    this.standIns = statement.standIns;
    for (const space of statement.oddSpaces) this.oddSpaces.push(this.inFile(space, this.offset));
    this.result.hasElision ||= statement.gaps.length > 0;
    const reading = statement.masked ? readStatement(statement) : { errors: [], unreadLines: [] };
    this.gaps = [
      ...statement.gaps.map((gap) => this.inFile(gap, this.offset)),
      ...reading.unreadLines.map((line) => this.inFile(line)),
    ].sort((a, b) => b.start - a.start);
    const errors = reading.errors.map((error) => moveRemark(error, this.base));
    this.result.hasUnread ||= errors.length > 0;
    return { ...reading, errors };
  }

  private inFile({ start, end }: Span, base = this.base): Span {
    return { start: base + start, end: base + end };
  }

  private spanOf({ range: [start, end] }: AST.TOMLNode): Span {
    return this.inFile({ start, end });
  }

  private keysOf({ key }: AST.TOMLKeyValue | AST.TOMLTable): Key[] {
    return key.keys.map((part) =>
      part.type === 'TOMLBare'
        ? { name: part.name, key: this.spanOf(part) }
        : {
            name: expandVariables(part.value, this.dialect.variables),
            key: this.spanOf(part),
            quote: part.style === 'basic' ? '"' : "'",
          },
    );
  }

  private pair(table: ObjectNode, syntax: AST.TOMLKeyValue, span: Span, unreadValue?: Span): void {
    const keys = this.keysOf(syntax);
    const [holder, key] = [this.tables.holderOf(table, keys, span), keys.at(-1)];
    if (key?.name === '...' && this.dialect.variables) markExcerpt(holder);
    else if (key) {
      const { start, end } = unreadValue ? this.inFile(unreadValue) : span;
      this.value(syntax.value, (value) => this.tables.set(holder, key, unreadValue ? missing(start, end) : value));
    }
  }

  /** A collection is put in its place before it is filled, so that its depth is known. */
  private value(syntax: AST.TOMLContentNode, place: (node: JsonNode) => void): void {
    const { start, end } = this.spanOf(syntax);
    if (syntax.type === 'TOMLValue') {
      const node = this.scalar(syntax, start, end);
      this.result.hasElision ||= node.kind === 'elided';
      return place(node);
    }
    const entries = syntax.type === 'TOMLArray' ? syntax.elements : syntax.body;
    const isDots = (entry: AST.TOMLNode): boolean =>
      this.dialect.variables !== undefined && this.sourceOf(this.spanOf(entry)) === '"..."';
    const kind = syntax.type === 'TOMLArray' ? 'array' : 'object';
    if (entries.every(isDots) && (entries.length > 0 || (this.gaps.at(-1)?.start ?? end) < end)) {
      while ((this.gaps.at(-1)?.start ?? end) < end) this.gaps.pop();
      this.result.hasElision = true;
      return place(elision(kind, start, end));
    }
    const node = kind === 'array' ? emptyArray(start, end) : emptyObject(start, end);
    place(node);
    limitDepth(node);
    for (const entry of entries) {
      this.placeGaps(node, this.spanOf(entry).start);
      if (entry.type === 'TOMLKeyValue') this.pair(node as ObjectNode, entry, this.spanOf(entry));
      else this.value(entry, (item) => addItem(node as ArrayNode, item));
    }
    this.placeGaps(node, end);
  }

  private placeGaps(node: ObjectNode | ArrayNode, before: number): void {
    for (let gap = this.gaps.at(-1); gap && gap.start < before; gap = this.gaps.at(-1)) {
      this.gaps.pop();
      if (node.kind === 'object') markExcerpt(node);
      else addItem(node, elision('any', gap.start, gap.end));
    }
  }

  private sourceOf({ start, end }: Span): string {
    return this.text.slice(start - this.offset, end - this.offset);
  }

  private scalar(syntax: AST.TOMLValue, start: number, end: number): JsonNode {
    const standIn = this.standIns.get(start - this.offset);
    if (standIn) return this.standIn(this.inFile(standIn, this.offset));
    const { variables } = this.dialect;
    if ('datetime' in syntax) return scalar(asRfc3339(syntax.datetime), start, end);
    if (Number.isNaN(syntax.value) || (variables && this.sourceOf({ start, end }) === '"..."'))
      return elision('any', start, end);
    if (syntax.kind !== 'string') return scalar(syntax.value, start, end);
    const text = syntax.multiline && this.margin ? syntax.value.replace(this.margin, '') : syntax.value;
    return scalar(expandVariables(text, variables), start, end);
  }

  private standIn({ start, end }: Span): JsonNode {
    const written = this.sourceOf({ start, end });
    const name = isVariable(written, this.dialect) ? variableIn(written) : undefined;
    if (name === undefined) return elision('any', start, end);
    const value = this.dialect.variables?.get(name);
    if (value === undefined) this.result.errors.push({ start, end, message: unsetVariable(name) });
    const read = typeof value === 'string' ? parseToml(`a = ${value}`) : undefined;
    const typed = read?.errors.length === 0 && read.root.kind === 'object' && read.root.written[0]?.value;
    return value === undefined
      ? missing(start, end)
      : treeOf(typed && 'value' in typed ? typed.value : value, start, end);
  }
}

/** A line that is left out, or not read, may be a field of this table or the header of any other. */
function leaveOpen(table: ObjectNode): void {
  for (let at: JsonNode | undefined = table; at; at = at.parent) if (at.kind === 'object') markExcerpt(at);
}

/** TOML may leave out the seconds, and have a space for the T. */
function asRfc3339(written: string): string {
  return written.replace(' ', 'T').replace(/(?<=^|t)\d\d:\d\d(?!:)/i, '$&:00');
}
