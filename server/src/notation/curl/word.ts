import { holds, replace, type Span, type TextEdit } from '../../text/span';
import { changeOfQuoting, escaped, type Quoting } from './quoting';

/** Stands in a word's text for whatever the shell would put in the place of a variable or a command. */
export const UNKNOWN = '\ue000\ue000\ue000';

/** Text with its place in the page. Unless the two are of one length, it is an escape or an expansion, and has no parts. */
export interface Piece extends Span {
  text: string;
  quoting: Quoting;
}

/** What a command is given, without the shell's quotes and escapes. An index counts in `text`, and an offset in the page. */
export class Word implements Span {
  readonly text: string;
  private readonly indexes: number[];
  /** The pieces' numbers, in the order of the page. */
  private order: number[] | undefined;

  constructor(
    readonly pieces: Piece[],
    readonly start: number,
    readonly end: number,
  ) {
    let length = 0;
    this.indexes = pieces.map(({ text }) => (length += text.length) - text.length);
    this.text = pieces.map(({ text }) => text).join('');
  }

  /** The rest of the word, as the value in `-XPOST` is. */
  from(index: number): Word {
    const first = this.pieceAt(index);
    const { start } = this.place({ start: index, end: index });
    const rest = this.pieces
      .slice(first)
      .map((piece, i) => (i > 0 ? piece : { ...piece, start, text: piece.text.slice(index - this.indexOf(first)) }));
    return new Word(rest, start, this.end);
  }

  /** Where a part of the text is written. Quotes around an expansion, as in `'"$N"'`, go with it. */
  place({ start, end }: Span): Span {
    const first = this.pieceAt(start);
    const from = this.offsetOf(start, first, false);
    if (end <= start) return { start: from, end: from };
    const [before, own, after] = [this.pieces[first - 1], this.pieces[first], this.pieces[first + 1]];
    if (own?.text === UNKNOWN && end - start === UNKNOWN.length && before && before.quoting === after?.quoting)
      return { start: before.end, end: after.start };
    return { start: from, end: this.offsetOf(end, this.pieceAt(end - 1), true) };
  }

  /** Undefined for an offset that is on none of the text. */
  indexAt(offset: number): number | undefined {
    const i = this.pieceOn(offset);
    const piece = this.pieces[i];
    if (!piece) return undefined;
    return this.indexOf(i) + (isPlain(piece) ? offset - piece.start : offset > piece.start ? piece.text.length : 0);
  }

  quotingAt(offset: number): Quoting {
    return (this.pieces[this.pieceOn(offset)] ?? this.pieces[0])?.quoting ?? 'none';
  }

  /** An edit, at offsets, after which the command is given `text` in that place. */
  write(edit: TextEdit): TextEdit {
    const quoting = this.quotingAt(edit.start);
    return this.splice(replace(edit, escaped(edit.text, quoting)), quoting);
  }

  /** Fits an edit whose text is escaped for `quoting` between the quotes that hold at its two ends. */
  splice(edit: TextEdit, quoting: Quoting): TextEdit {
    const [before, after] = [this.quotingAt(edit.start), this.quotingAt(edit.end)];
    const own = edit.text === '' ? before : quoting;
    return replace(edit, changeOfQuoting(before, own) + edit.text + changeOfQuoting(own, after));
  }

  private offsetOf(index: number, i: number, isEnd: boolean): number {
    const piece = this.pieces[i];
    if (!piece) return this.start;
    const within = Math.min(index - this.indexOf(i), piece.text.length);
    if (isPlain(piece)) return piece.start + within;
    return isEnd || within === piece.text.length ? piece.end : piece.start;
  }

  private indexOf(piece: number): number {
    return this.indexes[piece] ?? 0;
  }

  private pieceAt(index: number): number {
    return lastWhere(this.pieces.length, (i) => this.indexOf(i) <= index);
  }

  /** -1 for none. */
  private pieceOn(offset: number): number {
    const startOf = (i = -1): number => this.pieces[i]?.start ?? 0;
    const order = (this.order ??= [...this.pieces.keys()].sort((a, b) => startOf(a) - startOf(b)));
    const found = order[lastWhere(order.length, (i) => startOf(order[i]) <= offset)] ?? -1;
    const piece = this.pieces[found];
    return piece && holds(piece, offset) ? found : -1;
  }
}

/** `fits` holds up to some number and not after it. 0 if it never holds. */
function lastWhere(count: number, fits: (i: number) => boolean): number {
  let found = 0;
  for (let after = count; after - found > 1;) {
    const middle = (found + after) >> 1;
    if (fits(middle)) found = middle;
    else after = middle;
  }
  return found;
}

function isPlain({ text, start, end }: Piece): boolean {
  return text.length === end - start && text !== UNKNOWN;
}
