import type { Block } from '../notation';
import type * as Reader from './read';

const SHELLS = /^(?:(?:ba|z|k)?sh|shell(?:-?script)?|(?:sh|shell|bash)-?session|console|terminal|curl)$/i;
/** In these, only a line that starts with the command shows that the fence is a shell's. */
const OTHERS = /^(?:te?xt|plain(?:text)?|json[c5]?|http|)$/i;
const CURL = /(?:^|[\s(|;&/])curl[ \t\\]/;
const LINE_OF_CURL = /^[ \t]*(?:[$%>][ \t]+)?curl[ \t\\]/m;

/** Whether a fence is read as curl commands. It parses nothing. */
export function holdsCommands({ language, body }: Pick<Block, 'language' | 'body'>): boolean {
  if (!body.includes('curl')) return false;
  return SHELLS.test(language) ? CURL.test(body) : OTHERS.test(language) && LINE_OF_CURL.test(body);
}

export const readCurl: typeof Reader.readCurl = (...given) =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- reading is synchronous, so `import()` will not do
  (require('./read') as typeof Reader).readCurl(...given);
