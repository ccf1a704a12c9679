import { Tokens, type Dialect, type TokenKind } from './tokens';

interface Token {
  kind: TokenKind;
  text: string;
  /** The white space and comments before it. */
  gap: string;
}

const WIDEST_LIST = 80;
const COMMENT = /(\s*)(\/\/.*|\/\*[^]*?\*\/)/g;

const opens = ({ kind }: Token): boolean => kind === '{' || kind === '[';
const closes = ({ kind }: Token): boolean => kind === '}' || kind === ']';

/** Sound JSON with one entry on each line. Only white space changes. The lines that it gives have no margin. */
export function layOutJson(text: string, dialect: Dialect, unit: string): string[] {
  const tokens = tokensOf(text, dialect);
  const lines: string[] = [];
  let line = '';
  let depth = 0;
  let lastInline = -1;
  const startLine = (gap: string, mayFollowBlank: boolean): void => {
    lines.push(line, ...(mayFollowBlank && /\n\s*\n/.test(gap) ? [''] : []));
    line = unit.repeat(depth);
  };
  for (const [i, token] of tokens.entries()) {
    const previous = tokens[i - 1];
    let isFirst = !previous || opens(previous);
    let mustBreak = false;
    for (const [, space = '', comment = ''] of token.gap.matchAll(COMMENT)) {
      if (space.includes('\n')) startLine(space, !isFirst);
      else line += ' ';
      line += comment.trimEnd();
      mustBreak = comment.startsWith('//');
      isFirst = false;
    }
    if (closes(token)) depth--;
    const clings = token.kind === ',' || token.kind === ':';
    if (previous && i <= lastInline) line += spaceWithin(previous, token);
    else if (previous && (mustBreak || !(clings || previous.kind === ':')))
      startLine(token.gap.slice(token.gap.trimEnd().length), !isFirst && !closes(token));
    else if (previous && !clings) line += ' ';
    line += token.text;
    if (opens(token)) {
      depth++;
      lastInline = inlineEnd(tokens, i, line.length);
    }
  }
  return [...lines, line];
}

function tokensOf(text: string, dialect: Dialect): Token[] {
  const scanner = new Tokens(text, 0, dialect, () => {});
  const tokens: Token[] = [];
  for (scanner.advance(); scanner.kind !== 'end'; scanner.advance())
    tokens.push({ kind: scanner.kind, text: scanner.source, gap: scanner.gap });
  return tokens;
}

/** Where a container closes, if it belongs on one line: it is empty, or elided, or a short list of plain values. */
function inlineEnd(tokens: Token[], open: number, column: number): number {
  let width = column;
  for (let at = open + 1, token = tokens[at]; token; token = tokens[++at]) {
    width += token.text.length + Number(token.kind === ',');
    if (token.gap.trim() !== '' || opens(token)) break;
    const isAlone = token.kind === 'dots' && at === open + 1 && closes(tokens[at + 1] ?? token);
    if (closes(token)) return at;
    if (!isAlone && (tokens[open]?.kind === '{' || token.kind === 'dots' || width >= WIDEST_LIST)) break;
  }
  return -1;
}

function spaceWithin(previous: Token, token: Token): string {
  return previous.kind === 'dots' || token.kind === 'dots' || (previous.kind === ',' && !closes(token)) ? ' ' : '';
}
