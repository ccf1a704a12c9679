import type { Outline } from './outline';
import { INDENTED, type Line } from './lines';

const FRONT_MATTER = /^ ?(-{3}|\+{3})[ \t]*\n(?![ \t]*\n)(?:[^]*?\n)??\1[ \t]*$/my;
const CODE_OR_COMMENT = /(?<!`)(`+)(?!`).{0,200}?\1|<!--|\{\s*\/\*/g;
/** An admonition, tab, definition, footnote, component or shortcode, whose body site generators let one indent. */
const INDENTS_ITS_BODY = /^(?:!!!|\?\?\?|===[+!]* +"|:|\/\/\/|\[\^|<[A-Z]|<.*\bmarkdown\b|\{[{%])/;

/** Follows a page line by line, and notes its front matter, comments and indented code. */
export class Enclosures {
  readonly found: Outline['enclosures'] = [];
  /** The lines that a more indented one would stand under, the outermost first. */
  private readonly parents: Line[] = [];
  private readonly lastCloser = { '-->': 0, '*/': 0 };

  constructor(
    private readonly source: string,
    private readonly hasIndentedCode: boolean,
  ) {
    FRONT_MATTER.lastIndex = 0;
    if (FRONT_MATTER.test(source)) this.found.push({ kind: 'front matter', start: 0, end: FRONT_MATTER.lastIndex });
  }

  /** Takes a line, or the opening of a fence, that reaches to `end`, and says what it starts within. */
  add(line: Line, end: number, isProse: boolean): Outline['enclosures'][number]['kind'] | undefined {
    const last = this.found.at(-1);
    const open = last && line.start < last.end ? last : undefined;
    if (!open && this.isCode(line)) {
      this.found.push({ kind: 'indented code', start: line.start, end });
      return 'indented code';
    }
    if (isProse && /<!--|\/\*/.test(line.text)) this.addComments(line, Math.max(0, (open?.end ?? 0) - line.start));
    return open?.kind;
  }

  private isCode(line: Line): boolean {
    if (!this.hasIndentedCode) return false;
    const { parents } = this;
    while ((parents.at(-1)?.indent ?? -1) >= line.indent) parents.pop();
    const parent = parents.at(-1);
    const isBody = parent !== undefined && INDENTS_ITS_BODY.test(parent.text);
    if (line.indent - line.margin >= INDENTED && !isBody && !(parent && parent.indent - line.margin >= INDENTED))
      return true;
    parents.push(line);
    return false;
  }

  private addComments({ text, start: lineStart }: Line, from: number): void {
    CODE_OR_COMMENT.lastIndex = from;
    for (let match = CODE_OR_COMMENT.exec(text); match; match = CODE_OR_COMMENT.exec(text)) {
      if (match[1]) continue;
      const start = lineStart + match.index;
      const end = this.endOfComment(start, match[0], match.index === 0);
      if (end === undefined) continue;
      this.found.push({ kind: 'comment', start, end });
      CODE_OR_COMMENT.lastIndex = end - lineStart;
    }
  }

  /** Within a sentence, an opener that is not closed before the next one is only text. */
  private endOfComment(start: number, opener: string, startsLine: boolean): number | undefined {
    const closer = opener === '<!--' ? '-->' : '*/';
    if (this.lastCloser[closer] >= 0 && this.lastCloser[closer] < start + 2)
      this.lastCloser[closer] = this.source.indexOf(closer, start + 2);
    const close = this.lastCloser[closer];
    if (close < 0) return startsLine && closer === '-->' ? this.source.length : undefined;
    const isText = !startsLine && this.source.slice(start + 2, close).includes(opener);
    return isText ? undefined : close + closer.length + Number(closer === '*/' && this.source[close + 2] === '}');
  }
}
