import { blankResult, Parser, plainResult, type ParsedJson } from './parse';
import type { Dialect } from './tokens';

/** Each of the values that stand one after another in a text of the loose dialect. */
export function parseValues(text: string, offset: number, dialect: Dialect): ParsedJson[] {
  const plain = plainResult(text, offset, dialect);
  return plain ? [plain] : new SequenceParser(text, offset, dialect).parseValues();
}

class SequenceParser extends Parser {
  parseValues(): ParsedJson[] {
    const { tokens } = this;
    const values: ParsedJson[] = [];
    tokens.advance();
    while (tokens.kind === 'dots' && tokens.following !== '') this.skipDots();
    do {
      const { start } = tokens;
      const root = this.root();
      this.skipToNextValue(start);
      values.push(Object.assign(this.result, { root }));
      this.result = blankResult();
    } while (tokens.kind !== 'end');
    return values;
  }

  /** After a mistake, only a bracket that starts a line as far left as the last value did is trusted to start another. */
  private skipToNextValue(lastStart: number): void {
    const { tokens } = this;
    if (tokens.kind === ',') {
      if (tokens.following === '') this.trailingComma(tokens);
      tokens.advance();
    }
    while (tokens.kind === 'dots') this.skipDots();
    const opens = (): boolean => tokens.kind === '{' || tokens.kind === '[';
    const startsLine = (): boolean => tokens.gap.includes('\n');
    const isValue =
      opens() || (startsLine() && (tokens.kind === 'string' || tokens.kind === 'literal' || this.atKey()));
    if (tokens.kind !== 'end' && !isValue) this.strayToken();
    if (this.result.sound) return;
    const column = tokens.columnOf(lastStart);
    while (tokens.kind !== 'end' && !(opens() && startsLine() && tokens.columnOf(tokens.start) <= column))
      tokens.advance();
  }

  private skipDots(): void {
    this.tokens.advance();
    if (this.tokens.kind === ',') this.tokens.advance();
  }
}
