import type { Remark } from '../../base/finding';
import { replace, type Span } from '../../text/span';
import { escaped, type Quoting } from './quoting';
import { UNKNOWN, Word, type Piece } from './word';

const PLAIN_RUNS: Record<Quoting, RegExp> = {
  none: /(?:[^\s'"\\$`|&;<>()]|<[\w -]{1,60}>|\{\{[^{}\n]{0,80}\}\})+/y,
  single: /(?:[^'\\\n]|\\(?![ \t]*\n))+/y,
  double: /[^"\\$`\n]+/y,
  dollar: /[^'\\\n]+/y,
  here: /[^\\$`\n]+/y,
  verbatim: /[^\n]+/y,
};
const ESCAPES: Partial<Record<Quoting, RegExp>> = {
  none: /\\([^\s]| (?! *\n))/y,
  double: /\\(["$`\\])/y,
  here: /\\([$`\\])/y,
};
const C_ESCAPE = /\\(?:x([\da-f]{1,2})|u([\da-f]{1,4})|([ntr'"\\]))/iy;
const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r' };
const OPENING_QUOTE = /\$?['"]/y;
const VARIABLE = /\$(?:[a-z_]\w*|[\d@*#?$!]|\{[^{}\n]*\}|\{\{[^{}\n]*\}\})|`[^`\n]+`/iy;
/** A carriage return is a space by now, so a backslash may have some after it. */
const LINE_JOIN = /\\[ \t]*\n/y;
const SECOND_PROMPT = /> ?/y;
/** An apostrophe after which the shell would split the word, or drop a quote of the JSON's. */
const RUNS_INTO_TEXT = /'[\p{L}\d][^'\s"\\$]*(?:\s|"(?!\$))/uy;
/** Within quotes, the sign that they were meant to close before it. */
const ON_TO_OPTION = /\\[ \t]*\n[ \t>]*--?[a-z]/iy;
const QUOTED_KEY = /"[\w$@-]+"\s*:/y;
const BETWEEN_QUERY_PAIRS = /&(?=[\w.[\]-]+=)/y;

class WordSoFar {
  readonly pieces: Piece[] = [];
  /** Were it JSON. */
  isInString = false;
  hasApostrophe = false;
  hasQuery = false;
  private isEscaped = false;

  add(piece: Piece): void {
    this.pieces.push(piece);
    for (const char of piece.text) {
      if (char === '"' && !this.isEscaped) [this.isInString, this.hasApostrophe] = [!this.isInString, false];
      this.isEscaped = char === '\\' && !this.isEscaped;
      this.hasQuery ||= char === '?';
    }
  }
}

/** Reads a shell's words, and never expands one. */
export abstract class WordReader {
  protected at = 0;
  /** Lines that go on with the command begin with `>`, as a terminal shows them. */
  protected hasPrompts = false;
  /** What the shell would not take as it was plainly meant. */
  protected slips: Remark[] = [];
  private word = new WordSoFar();

  constructor(
    protected readonly text: string,
    protected readonly offset: number,
  ) {}

  /** Reads up to and past the bracket that closes a `$(`. */
  protected abstract readSubstitution(): void;

  protected take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  protected sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  protected spanFrom(from: number, to = this.at): Span {
    return { start: this.offset + from, end: this.offset + to };
  }

  protected skipPrompt(): void {
    if (this.hasPrompts) this.take(SECOND_PROMPT);
  }

  protected readWord(): Word | undefined {
    const word = this.gather(() => {
      while (this.readQuoted() || this.readPiece('none') || this.readAmpersand());
    });
    return word.end > word.start ? word : undefined;
  }

  /** The lines before `end`. */
  protected readLines(end: number, quoting: Quoting): Word {
    return this.gather(() => {
      this.skipPrompt();
      while (this.at < end) this.readInside(quoting);
    });
  }

  private gather(read: () => void): Word {
    const [outer, from] = [this.word, this.at];
    const { pieces } = (this.word = new WordSoFar());
    read();
    this.word = outer;
    const written = pieces.filter(({ text }) => text !== '');
    return new Word(written.length > 0 ? written : pieces, this.offset + from, this.offset + this.at);
  }

  private add(text: string, from: number, quoting: Quoting): true {
    this.word.add({ text, quoting, start: this.offset + from, end: this.offset + this.at });
    return true;
  }

  private readQuoted(): boolean {
    const from = this.at;
    const opening = this.take(OPENING_QUOTE)?.[0];
    if (!opening) return false;
    const quoting = opening === "'" ? 'single' : opening === "$'" ? 'dollar' : 'double';
    this.add('', this.at, quoting);
    while (this.at < this.text.length && !this.sees(ON_TO_OPTION)) {
      if (this.text[this.at] !== opening.at(-1)) this.readInside(quoting);
      else if (quoting !== 'single' || !this.readApostrophe()) return this.closeQuote(from);
    }
    this.slips.push({ ...this.spanFrom(from, from + opening.length), message: 'this quote is never closed' });
    return true;
  }

  private closeQuote(opening: number): true {
    const message = `this quote ends the shell's own, so it is not sent; write \\" or put the body in single quotes`;
    if (this.sees(QUOTED_KEY) && /^"[\s[]*\{\s*$/.test(this.text.slice(opening, this.at)))
      this.slips.push({ ...this.spanFrom(this.at, this.at + 1), message });
    this.at++;
    return true;
  }

  private readInside(quoting: Quoting): void {
    if (this.readPiece(quoting)) return;
    const char = this.text.charAt(this.at++);
    this.add(char, this.at - 1, quoting);
    if (char === '\n') this.skipPrompt();
  }

  private readPiece(quoting: Quoting): boolean {
    const from = this.at;
    const run = this.take(PLAIN_RUNS[quoting]);
    if (run) return this.add(run[0], from, quoting);
    if (quoting === 'dollar') return this.readCEscape();
    if (quoting === 'single') return this.readIdleBackslash();
    const escape = ESCAPES[quoting];
    if (!escape) return false;
    const char = this.take(escape)?.[1];
    if (char) return this.add(char, from, quoting);
    if (quoting !== 'none' && this.take(LINE_JOIN)) {
      this.skipPrompt();
      return true;
    }
    if (this.text.startsWith('$(', from)) {
      this.at += 2;
      this.readSubstitution();
    } else if (!this.take(VARIABLE)) return !!this.take(/\$/y) && this.add('$', from, quoting);
    return this.add(UNKNOWN, from, quoting);
  }

  private readCEscape(): boolean {
    const from = this.at;
    const { 0: escape, 1: byte, 2: unit = byte, 3: char = '' } = this.take(C_ESCAPE) ?? [];
    if (!escape) return false;
    return this.add(unit ? String.fromCharCode(parseInt(unit, 16)) : (CONTROLS[char] ?? char), from, 'dollar');
  }

  /** After one that is a slip, the rest in the same JSON string are slips too. */
  private readApostrophe(): boolean {
    const { word } = this;
    word.hasApostrophe ||= word.isInString && this.sees(RUNS_INTO_TEXT);
    const message = "this apostrophe ends the shell's quotes, which breaks the body";
    return word.hasApostrophe && this.readUnescaped('single', message);
  }

  private readIdleBackslash(): boolean {
    if (this.text[this.at] !== '\\') return false;
    const span = this.spanFrom(this.at, ++this.at);
    const fixes = [{ title: 'Remove the backslash', edits: [replace(span, '')], preferred: true }];
    this.slips.push({
      ...span,
      message: 'within single quotes, a backslash joins no lines, and is sent as it is',
      fixes,
    });
    return true;
  }

  private readAmpersand(): boolean {
    const isInQuery = this.sees(BETWEEN_QUERY_PAIRS) && this.word.hasQuery;
    return isInQuery && this.readUnescaped('none', 'outside quotes, & ends the command here');
  }

  private readUnescaped(quoting: Quoting, message: string): true {
    const char = this.text.charAt(this.at++);
    const [span, text] = [this.spanFrom(this.at - 1), escaped(char, quoting)];
    const fix = { title: `Write it as ${text}`, edits: [replace(span, text)], preferred: true };
    this.slips.push({ ...span, message: `${message}; write it as ${text}`, fixes: [fix] });
    return this.add(char, this.at - 1, quoting);
  }
}
