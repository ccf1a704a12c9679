import { LimitError, LIMITS } from '../../base/limits';
import type { Span } from '../../text/span';
import type { Dialect } from '../json/tokens';
import { directivesIn } from '../templates';

export const ONE_LINE_STRING = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\r\n]*'`;
const LONG_STRING = String.raw`"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"{3,5}|'''[^]*?'{3,5}`;
const TOKEN = new RegExp(
  String.raw`([ \t]*)(${LONG_STRING}|(?!"""|''')(?:${ONE_LINE_STRING})|["'#][^\r\n]*|\.{3,}|\r\n|\w+|[^])`,
  'y',
);
const SEGMENT = String.raw`(?:[\w-]+|"[^"\r\n]*"|'[^'\r\n]*')`;
const MORE_SEGMENTS = String.raw`(?:[ \t]*\.[ \t]*${SEGMENT}){0,99}[ \t]*`;
export const KEY = SEGMENT + MORE_SEGMENTS;
const PAIR_START = new RegExp(String.raw`[ \t]*${KEY}=`, 'y');
/** One that cannot be a list within a list. */
const HEADER = new RegExp(
  String.raw`[ \t]*\[\[?(?!(?:true|false|inf|nan)\])[a-z_][\w-]*${MORE_SEGMENTS}\]\]?(?![ \t]*,)`,
  'iy',
);
const ODD_SPACE = /^[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/;
const AFTER_DOTS = /[ \t]*,|[ \t][\w \t.()-]*(?=[\r\n#]|$)/y;

export const TOO_DEEP = `TOML nested over ${LIMITS.jsonDepth} levels deep is not checked`;

/** A pair or a header, or a line that only says that something is left out. */
export interface Statement extends Span {
  /** Its text with what a fence adds to TOML masked, at the same length. */
  masked: string;
  /** Where entries are left out. */
  gaps: Span[];
  /** The dots and directives that stand for a value, by their starts. */
  standIns: Map<number, Span>;
  /** Spaces that TOML does not take for such, which are masked. */
  oddSpaces: Span[];
  /** The bracket that is never closed. */
  unclosed?: number;
}

/** Cuts TOML into statements, to be read one by one, since the library stops at the first slip or repeated key. */
export class Statements {
  private at = 0;
  private values = 0;
  private readonly directiveEnds: Map<number, number>;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    this.directiveEnds = new Map(dialect.loose ? directivesIn(text).map(({ start, end }) => [start, end]) : []);
  }

  /** Throws a `LimitError`. */
  next(): Statement | undefined {
    for (let statement = this.scan(Infinity); statement; statement = this.scan(Infinity))
      if (statement.masked !== '' || statement.gaps.length + statement.oddSpaces.length > 0) return statement;
    return undefined;
  }

  /** Whether it starts as a statement does, rather than going on with one that could not be read. */
  isFresh({ start }: Statement): boolean {
    return this.isAt(PAIR_START, start) || this.isAt(HEADER, start);
  }

  private isAt(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }

  private scan(limit: number): Statement | undefined {
    const from = this.at;
    const found: Statement = { start: from, end: from, masked: '', gaps: [], oddSpaces: [], standIns: new Map() };
    const open: number[] = [];
    let [previous, isPair, firstPair] = ['', false, Infinity];
    for (let token = this.token(); token; token = this.token()) {
      const { start, end, text, isElision } = token;
      if (/^[\r\n]/.test(text)) {
        if (open.length === 0 || end >= limit || this.isAt(HEADER, end)) break;
        if (!this.isAt(PAIR_START, end)) continue;
        if (this.text[open.at(-1) ?? 0] === '[') break;
        firstPair = Math.min(firstPair, end);
        continue;
      }
      if (ODD_SPACE.test(text)) {
        found.oddSpaces.push({ start, end });
        continue;
      }
      const isValue = previous === '=' || (text.startsWith('{{') && this.text[open.at(-1) ?? -1] === '[');
      if (isElision && (!isValue || text.startsWith('#'))) {
        found.gaps.push({ start, end });
        if (/^$|[[{,]/.test(previous) && this.isAt(AFTER_DOTS, end)) this.at = AFTER_DOTS.lastIndex;
        continue;
      }
      if (text.startsWith('#')) continue;
      if (isElision) found.standIns.set(start, { start, end });
      if (found.masked === '') found.start = found.end = start;
      const gap = this.text.slice(found.end, start).replace(/[^\r\n]/g, ' ');
      found.masked += gap + (isElision ? '0'.padEnd(text.length) : text);
      found.end = end;
      previous = isElision ? '0' : text.charAt(0);
      isPair ||= text === '=';
      if (isPair && (text === ']' || text === '}')) open.pop();
      if (isPair && (text === '[' || text === '{') && open.push(start) > LIMITS.jsonDepth)
        throw new LimitError(TOO_DEEP);
      if (/^[=,.[]$/.test(text) && ++this.values > LIMITS.yamlValues)
        throw new LimitError(`TOML with over ${LIMITS.yamlValues} values is not checked`);
    }
    // The pairs below an open brace were not within it after all.
    if (open.length > 0 && firstPair < this.at) {
      this.at = from;
      return this.scan(firstPair);
    }
    return this.at > from ? { ...found, unclosed: open.at(-1) } : undefined;
  }

  private token(): (Span & { text: string; isElision: boolean }) | undefined {
    TOKEN.lastIndex = this.at;
    const { 1: space = '', 2: written } = TOKEN.exec(this.text) ?? [];
    const start = this.at + space.length;
    if (written === undefined || written === ' ' || written === '\t') return undefined;
    const directiveEnd = this.directiveEnds.get(start);
    const end = (this.at = directiveEnd ?? start + written.length);
    const isElision = directiveEnd !== undefined || (!!this.dialect.loose && /^(?:#[ \t]*)?(?:\.\.\.|…)/.test(written));
    return { start, end, text: this.text.slice(start, end), isElision };
  }
}
