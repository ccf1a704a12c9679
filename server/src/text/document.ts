import type { Encoding } from './encoding';
import type { Span, TextEdit } from './span';

/** Counted from 0, in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

/** One state of a file's text. It never changes, so whatever is derived from it can be cached on it. */
export class Document {
  private starts: number[] | undefined;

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
    const starts = this.lineStarts();
    const inside = Math.max(0, Math.min(offset, this.text.length));
    let line = 0;
    for (let after = starts.length; after - line > 1;) {
      const middle = (line + after) >> 1;
      if ((starts[middle] ?? 0) <= inside) line = middle;
      else after = middle;
    }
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
    return { start, end: next - (next - 2 >= start && this.text.startsWith('\r\n', next - 2) ? 2 : 1) };
  }

  lineAt(offset: number): Span {
    return this.line(this.positionAt(offset).line);
  }

  /** The lines that a span touches, with the last one's line break. */
  wholeLines(span: Span): Span {
    return { start: this.lineAt(span.start).start, end: this.line(this.positionAt(span.end).line + 1).start };
  }

  /** The indentation and quote marks that a new line needs to stand level with the one at `offset`. */
  prefixAt(offset: number): string {
    return /^[ \t>]*/.exec(this.slice(this.lineAt(offset)))?.[0] ?? '';
  }

  /** What a new line needs to stand level with `offset`, in the same quote or list item. */
  marginAt(offset: number): string {
    return this.text
      .slice(this.lineAt(offset).start, offset)
      .replace(/^\ufeff/, '')
      .replace(/[^\s>]/g, ' ');
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Spares this document the search for its lines, where the edit that led to it lies within one line. */
  takeLinesFrom(previous: Document, { start, end, text }: TextEdit): void {
    // A deletion could also join a CR to an LF.
    if (!previous.starts || /[\r\n]/.test(text + previous.slice({ start, end })) || previous.text[start - 1] === '\r')
      return;
    const growth = text.length - (end - start);
    const starts = previous.starts.slice();
    for (let line = starts.length - 1; (starts[line] ?? 0) > start; line--) starts[line] = (starts[line] ?? 0) + growth;
    this.starts = starts;
  }

  private lineStarts(): number[] {
    if (this.starts) return this.starts;
    const starts = [0];
    for (const lineBreak = /\r\n?|\n/g; lineBreak.test(this.text);) starts.push(lineBreak.lastIndex);
    return (this.starts = starts);
  }
}
