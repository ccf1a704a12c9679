import { withLineEndings } from '../line-endings';
import type { Notation } from '../notation';
import { writtenIn } from '../tree';
import { TOML_COMPLETER } from './completer';
import { TOML_EDITOR } from './editor';
import { parseToml } from './parse';

export const TOML_NOTATION: Notation = {
  name: 'TOML',
  languages: /^toml$/,
  isTentative: true,
  readBlock: ({ body, bodyStart }, document, dialect) => [
    {
      start: bodyStart,
      parsed: writtenIn(TOML_NOTATION, parseToml(withLineEndings(body, bodyStart, document), bodyStart, dialect)),
    },
  ],
  resembles: (text) => /^[ \t]*\[|=/m.test(text),
  sketchMark: /<[^<>]+>|["'\]}]\s*\||[=[]\s*(?:\$|(?:string|number|integer|float|bool|boolean)\b)/i,
  files: { names: /\.toml$/i, read: (text, offset) => writtenIn(TOML_NOTATION, parseToml(text, offset)) },
  ...TOML_EDITOR,
  ...TOML_COMPLETER,
};
