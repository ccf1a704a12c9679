import type { Encoding } from './encoding';
import type { Span, TextEdit } from './span';

/** Counted from 0, in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

/** How far around an edit the next ones are expected. */
const REACH_OF_TYPING = 2000;

/** One state of a file's text. It never changes, so whatever is derived from it can be cached on it. */
export class Document {
  private starts: number[] | undefined;
  /**
   * After `edited`, the text before, around and after the edit. V8 copies all three into one string when `text` is first
   * searched or sliced, so what runs on each keystroke uses `slice`.
   */
  private parts: [string, string, string] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    /** How the text was stored; absent for an editor's buffer. */
    readonly encoding?: Encoding,
  ) {}

  get eol(): string {
    return /\r\n|\r|\n/.exec(this.text)?.[0] ?? '\n';
  }

  positionAt(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    const line = this.lineIndexAt(inside);
    const { start, end } = this.line(line);
    return { line, character: Math.min(inside, end) - start };
  }

  offsetAt({ line, character }: Position): number {
    const { start, end } = this.line(line);
    return Math.min(start + Math.max(0, character), end);
  }

  /** A line without its line break. */
  line(index: number): Span {
    const starts = this.lineStarts();
    const start = starts[Math.max(0, index)] ?? this.text.length;
    const next = starts[Math.max(0, index) + 1];
    if (next === undefined) return { start, end: this.text.length };
    // A CR that stood alone would have ended a line of its own.
    return { start, end: next - (next - 2 >= start && this.charAt(next - 2) === '\r' ? 2 : 1) };
  }

  lineAt(offset: number): Span {
    return this.line(this.lineIndexAt(offset));
  }

  /** The lines that a span touches, with the last one's line break. */
  wholeLines(span: Span): Span {
    return { start: this.lineAt(span.start).start, end: this.line(this.lineIndexAt(span.end) + 1).start };
  }

  /** The indentation and quote marks that a new line needs to stand level with the one at `offset`. */
  prefixAt(offset: number): string {
    return /^[ \t>]*/.exec(this.slice(this.lineAt(offset)))?.[0] ?? '';
  }

  /** What a new line needs to stand level with `offset`, in the same quote or list item. */
  marginAt(offset: number): string {
    return this.slice({ start: this.lineAt(offset).start, end: offset })
      .replace(/^\ufeff/, '')
      .replace(/[^\s>]/g, ' ');
  }

  slice({ start, end }: Span): string {
    if (!this.parts) return this.text.slice(start, end);
    let found = '';
    let at = 0;
    for (const part of this.parts) {
      if (end > at) found += part.slice(Math.max(0, start - at), end - at);
      at += part.length;
    }
    return found;
  }

  /** The next state of an editor's buffer. */
  edited({ start, end, text }: TextEdit): Document {
    const [head, middle, tail] = this.partsAround({ start, end });
    const typed = middle.slice(0, start - head.length) + text + middle.slice(end - head.length);
    const next = new Document(this.path, head + typed + tail);
    next.parts = [head, typed, tail];
    return next;
  }

  /** Spares this document the search for its lines, where the edit that led to it lies within one line. */
  takeLinesFrom(previous: Document, { start, end, text }: TextEdit): void {
    // A deletion could also join a CR to an LF.
    if (!previous.starts || /[\r\n]/.test(text + previous.slice({ start, end })) || previous.charAt(start - 1) === '\r')
      return;
    const growth = text.length - (end - start);
    const starts = previous.starts.slice();
    for (let line = starts.length - 1; (starts[line] ?? 0) > start; line--) starts[line] = (starts[line] ?? 0) + growth;
    this.starts = starts;
  }

  private charAt(offset: number): string {
    if (!this.parts) return this.text.charAt(offset);
    const { 0: head, 1: middle, 2: tail } = this.parts;
    const past = offset - head.length;
    return past < 0 ? head.charAt(offset) : middle.charAt(past) || tail.charAt(past - middle.length);
  }

  private lineIndexAt(offset: number): number {
    const starts = this.lineStarts();
    let line = 0;
    for (let after = starts.length; after - line > 1;) {
      const middle = (line + after) >> 1;
      if ((starts[middle] ?? 0) <= offset) line = middle;
      else after = middle;
    }
    return line;
  }

  private partsAround({ start, end }: Span): [string, string, string] {
    const { parts, text } = this;
    if (parts && parts[0].length <= start && end <= text.length - parts[2].length) return parts;
    const [from, to] = [Math.max(0, start - REACH_OF_TYPING), end + REACH_OF_TYPING];
    return [text.slice(0, from), text.slice(from, to), text.slice(to)];
  }

  private lineStarts(): number[] {
    if (this.starts) return this.starts;
    const starts = [0];
    for (const lineBreak = /\r\n?|\n/g; lineBreak.test(this.text);) starts.push(lineBreak.lastIndex);
    return (this.starts = starts);
  }
}
