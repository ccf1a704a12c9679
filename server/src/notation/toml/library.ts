import type * as Library from 'toml-eslint-parser';
import { LimitError } from '../../base/limits';

export type Syntax = Library.AST.TOMLKeyValue | Library.AST.TOMLTable;

export interface Failure {
  position: number;
  reason: string;
}

let loaded: typeof Library | undefined;

/** Reads one pair or header, as TOML 1.1, of which 1.0 is a part. Throws a `LimitError`. */
export function parseStatement(text: string): Syntax | Failure {
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, so `import()` will not do
  loaded ??= require('toml-eslint-parser') as typeof Library;
  try {
    const [statement] = loaded.parseTOML(`${text}\n`, { tomlVersion: '1.1' }).body[0].body;
    return statement ?? { position: 0, reason: 'Unexpected token' };
  } catch (error) {
    // The library passes each character of a string as an argument.
    if (error instanceof RangeError) throw new LimitError('TOML with a single value this long is not checked');
    if (!(error instanceof loaded.ParseError)) throw error;
    return { position: Math.max(0, Math.min(error.index, text.length)), reason: error.message };
  }
}
