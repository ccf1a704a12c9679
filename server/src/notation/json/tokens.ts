import { createScanner, type JSONScanner } from 'jsonc-parser';
import type { Fix, Remark } from '../../base/finding';
import { replace, type Span } from '../../text/span';
import { JSON5_NUMBER, JSON5_SPACE, JSON5_STRING, json5Number, json5Text } from './json5';
import { directivesIn } from '../templates';
import type { JsonValue } from '../value';
import { expandVariables, isVariable, unsetVariable, VARIABLES } from '../variables';

export type TokenKind = '{' | '}' | '[' | ']' | ',' | ':' | 'string' | 'literal' | 'dots' | 'word' | 'end';

export interface Dialect {
  /** Present for text in a fence, where `//` comments, elision and `{{ variables }}` are allowed. */
  variables?: ReadonlyMap<string, JsonValue>;
  /** What `specimen:example` reads: bare members, several values, and dots or `// ...` wherever something is left out. */
  loose?: boolean;
  /** Nobody has said that the block is Specimen's to read, so a `{{ name }}` that is not set is some template's. */
  unannotated?: boolean;
  /** Both allow block comments and trailing commas. */
  superset?: 'jsonc' | 'json5';
}

/** `mendable` says that the meaning is plain in spite of the mistake. */
export type ReportError = (remark: Remark, mendable: boolean) => void;

// jsonc-parser's SyntaxKind and ScanError are const enums, which a bundler cannot import.
const PUNCTUATION = [undefined, '{', '}', '[', ']', ',', ':'] as const;
const SCANNED = { null: 7, true: 8, false: 9, string: 10, number: 11, line: 12, block: 13, end: 17 };
const SCAN_ERROR = { unclosedString: 2, unicode: 4, escape: 5 };

const BARE_VARIABLE = new RegExp(VARIABLES.source, 'y');
const ODDLY_QUOTED =
  /(?:[“”„]((?:[^\\\r\n]|\\.){0,2000}?)[“”"]|['‘’]((?:[^\\\r\n]|\\.){0,2000}?)['‘’])(?=\s*(?:[:,}\]]|\/\/|$))/my;
const CLOSED_BY_SMART_QUOTE = /^"((?:[^"\\]|\\.)*?)[“”](?=\s*(?:[:,}\]]|$))/;
const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]+/y;
/** With no escape and no variable, and followed by nothing odd. */
const PLAIN_STRING = /"[ !#-[\]-z|-~]*"(?=[ :,}\]\n])/y;
const SPACE = /[ \n\r\t]+/y;
const WORD = /[^\s{}[\]:,"/]+/y;
const LOOSE_DOTS = /\.{3,}|…|\((?:\.{3}|…)\)|\.\.(?![\w/])/y;
/** Dots may say what they stand for, as in `... more fields ...`. */
const AFTER_DOTS = /[ \t]*\(?\p{L}[\p{L}\d \t()'.…_-]*(?=[,}\]]|\/\/|$)/muy;
/** Which way a message goes, as JSON-RPC's own specification shows it: `--> { ... }`. */
const ARROW = /(?<=^[ \t]*)(?:-{1,2}>|<-{1,2}|[←→])(?=\s*[{[])/my;
const HASH_COMMENT = /#[ \t].*/y;
const ELIDING_COMMENT = /^\/[/*][\s*]*(?:\.\.\.|…)/;

/** The current token of an example's text, with comments and typographic slips dealt with. */
export class Tokens implements Span {
  kind: TokenKind = 'end';
  value: JsonValue = null;
  start = 0;
  end = 0;
  previousEnd = 0;
  previousKind: TokenKind = 'end';
  /** A comment that starts with dots, between the previous token and this one. */
  elidingComment: Span | undefined;
  private readonly scanner: JSONScanner;
  private directiveEnds: Map<number, number> | undefined;
  private readonly gathered = new Map<string, Fix>();

  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly dialect: Dialect,
    private readonly report: ReportError,
  ) {
    this.scanner = createScanner(text);
    this.end = offset;
  }

  get source(): string {
    return this.text.slice(this.start - this.offset, this.end - this.offset);
  }

  /** The character after the token, past any white space. */
  get following(): string {
    return this.text.charAt(this.skipSpace(this.end - this.offset));
  }

  /** The white space and comments before the token. */
  get gap(): string {
    return this.text.slice(this.previousEnd - this.offset, this.start - this.offset);
  }

  columnOf(start: number): number {
    const at = start - this.offset;
    return at - this.text.lastIndexOf('\n', at) - 1;
  }

  advance(): void {
    this.previousKind = this.kind;
    this.elidingComment = undefined;
    this.previousEnd = this.end;
    while (!this.scan());
  }

  /** Gives false for what is not a token, such as a comment. */
  private scan(): boolean {
    const from = this.skipSpace(this.end - this.offset);
    this.start = this.offset + from;
    if (this.readPlain(from)) return true;
    if (this.dialect.loose && this.readDirective(from)) return true;
    this.scanner.setPosition(from);
    const scanned: number = this.scanner.scan();
    this.end = this.offset + Math.min(this.scanner.getPosition(), this.text.length);
    if (this.dialect.superset === 'json5') {
      if (this.stretch(JSON5_SPACE)) return false;
      if (this.readJson5()) return true;
    }
    const punctuation = PUNCTUATION[scanned];
    if (punctuation === '{' && this.text[from + 1] === '{' && this.readVariable()) return true;
    if (punctuation) return this.take(punctuation);
    switch (scanned) {
      case SCANNED.string:
        return this.readString();
      case SCANNED.number:
        return this.readNumber();
      case SCANNED.null:
        return this.take('literal', null);
      case SCANNED.true:
      case SCANNED.false:
        return this.take('literal', scanned === SCANNED.true);
      case SCANNED.line:
      case SCANNED.block:
        return this.skipComment(scanned === SCANNED.block);
      case SCANNED.end:
        return this.take('end');
      default:
        return this.readUnknown();
    }
  }

  /** Most tokens need no thought, and a cold run is over before the scanner has warmed up. */
  private readPlain(from: number): boolean {
    const { text } = this;
    const first = text[from];
    if (first === ':' || first === ',' || first === '}' || first === '[' || first === ']') {
      this.end = this.start + 1;
      return this.take(first);
    }
    PLAIN_STRING.lastIndex = from;
    if (first !== '"' || !PLAIN_STRING.test(text)) return false;
    this.end = this.offset + PLAIN_STRING.lastIndex;
    return this.take('string', text.slice(from + 1, PLAIN_STRING.lastIndex - 1));
  }

  /** What a template would fill in is as good as dots. */
  private readDirective(from: number): boolean {
    if (!/^(?:\{[{%!]|<%|-[-8])/.test(this.text.slice(from, from + 2))) return false;
    this.directiveEnds ??= new Map(directivesIn(this.text).map(({ start, end }) => [start, end]));
    const end = this.directiveEnds.get(from);
    if (end === undefined || isVariable(this.text.slice(from, end), this.dialect)) return false;
    this.end = this.offset + end;
    return this.take('dots');
  }

  // The scanner builds a string of each run of spaces, which indented examples make costly.
  private skipSpace(from: number): number {
    SPACE.lastIndex = from;
    return SPACE.test(this.text) ? SPACE.lastIndex : from;
  }

  private take(kind: TokenKind, value: JsonValue = null): true {
    this.kind = kind;
    this.value = value;
    return true;
  }

  /** Makes the token as long as the pattern's match. */
  private stretch(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.start - this.offset;
    const match = pattern.exec(this.text);
    if (match) this.end = this.start + match[0].length;
    return match;
  }

  private fail(message: string): void {
    this.report({ start: this.start, end: this.end, message }, false);
  }

  /** One slip of the keyboard's making, however often it recurs, is one error with one fix. */
  private mend(message: string, title: string, text: string, certain = true): void {
    const known = this.gathered.get(title);
    const fix = known ?? { title, edits: [], certain };
    fix.edits.push(replace(this, text));
    fix.certain &&= certain;
    this.gathered.set(title, fix);
    if (!known) this.report({ start: this.start, end: this.end, message, fixes: [fix] }, true);
  }

  private readJson5(): boolean {
    if (this.stretch(JSON5_NUMBER)) return this.take('literal', json5Number(this.source));
    const quoted = this.stretch(JSON5_STRING);
    if (!quoted) return false;
    const text = json5Text(quoted[1] ?? quoted[2] ?? '');
    if (text === undefined) this.fail('this string has a malformed escape; write a backslash as \\\\');
    return this.take('string', this.expand(text ?? ''));
  }

  private readString(): true {
    const error: number = this.scanner.getTokenError();
    const runsOn =
      error === SCAN_ERROR.unclosedString || !' :,}]\r\n\t/'.includes(this.text.charAt(this.end - this.offset));
    const cut = runsOn ? CLOSED_BY_SMART_QUOTE.exec(this.source) : null;
    if (cut) {
      this.end = this.start + cut[0].length;
      return this.requote(cut[1] ?? '');
    }
    if (error === SCAN_ERROR.unclosedString) this.fail('this string is not closed on its line');
    else if (error === SCAN_ERROR.unicode) this.fail('\\u must be followed by four hexadecimal digits');
    else if (error === SCAN_ERROR.escape) this.fail('this string has an unknown escape; write a backslash as \\\\');
    else if (error) this.fail('this string holds a tab or control character; write it as an escape, such as \\t');
    return this.take('string', this.expand(this.scanner.getTokenValue()));
  }

  private requote(content: string): true {
    const escaped = content.replace(/\\.|"/g, (part) => ({ '"': '\\"', "\\'": "'" })[part] ?? part);
    // A quote of the same kind inside may as well end one string and start the next.
    if (this.source.startsWith("'"))
      this.mend(
        'JSON strings take double quotes',
        'Use double quotes',
        `"${escaped}"`,
        !content.replace(/\\./g, '').includes("'"),
      );
    else
      this.mend(
        'smart quotes are not JSON; use straight quotes (")',
        'Use straight quotes',
        `"${escaped}"`,
        !/[“”"‘]/.test(content),
      );
    const scanner = createScanner(`"${escaped}"`);
    scanner.scan();
    return this.take('string', this.expand(scanner.getTokenValue()));
  }

  private expand(text: string): string {
    return expandVariables(text, this.dialect.variables);
  }

  private readVariable(): boolean {
    const name = this.dialect.variables && this.stretch(BARE_VARIABLE)?.[1];
    if (!name) return false;
    const value = this.dialect.variables?.get(name);
    if (value === undefined) this.fail(unsetVariable(name));
    return this.take('literal', typeof value === 'string' ? (asJson(value) ?? this.unquoted(value)) : (value ?? null));
  }

  private unquoted(value: string): string {
    this.mend(`${this.source} expands to text, so it needs quotes`, 'Quote the variable', `"${this.source}"`);
    return value;
  }

  private readNumber(): true {
    const { end } = this;
    this.stretch(WORD);
    if (this.end === end && !this.scanner.getTokenError()) return this.take('literal', Number(this.source));
    return this.take('word');
  }

  private skipComment(isBlock: boolean): false {
    const { loose, superset, variables } = this.dialect;
    const elides = loose && ELIDING_COMMENT.test(this.source);
    if (elides) this.elidingComment = { start: this.start, end: this.start + this.source.trimEnd().length };
    if (elides || superset) {
      if (this.scanner.getTokenError()) this.fail('this comment is not closed');
      return false;
    }
    const message = variables
      ? isBlock && 'block comments are not allowed; use // comments'
      : 'comments are not allowed in a JSON file';
    if (message) this.report({ start: this.start, end: this.end, message }, !this.scanner.getTokenError());
    return false;
  }

  private readUnknown(): boolean {
    if (this.stretch(ODD_SPACE)) {
      const spaces = this.source.replace(/[\u200b\ufeff]/g, '').replace(/./g, ' ');
      this.mend('a non-breaking or invisible space is not JSON; use a plain space', 'Use plain spaces', spaces);
      return false;
    }
    if (this.dialect.loose && this.stretch(LOOSE_DOTS)) {
      AFTER_DOTS.lastIndex = this.end - this.offset;
      const words = ',}]"'.includes(this.following) ? undefined : AFTER_DOTS.exec(this.text)?.[0];
      this.end += words?.trimEnd().length ?? 0;
      return this.take('dots');
    }
    if (this.dialect.loose && this.stretch(ARROW)) return false;
    if (this.dialect.loose && this.stretch(HASH_COMMENT)) {
      this.report({ start: this.start, end: this.end, message: '# does not start a comment here; use //' }, true);
      return false;
    }
    const quoted = this.stretch(ODDLY_QUOTED);
    if (quoted) return this.requote(quoted[1] ?? quoted[2] ?? '');
    if (this.dialect.variables && this.source === '…') {
      this.mend('the single ellipsis character (…) does not elide; use three dots', 'Use three dots', '...');
      return this.take('dots');
    }
    return this.take(this.dialect.variables && this.source === '...' ? 'dots' : 'word');
  }
}

function asJson(text: string): JsonValue | undefined {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return undefined;
  }
}
