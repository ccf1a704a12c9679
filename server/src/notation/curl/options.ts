import type { Word } from './word';

export interface Option {
  /** Its long name, without dashes. */
  name: string;
  word: Word;
  value?: Word;
}

/** The short options that say something of the request. */
const LONG_NAMES: Record<string, string> = {
  d: 'data',
  F: 'form',
  G: 'get',
  H: 'header',
  I: 'head',
  K: 'config',
  o: 'output',
  O: 'remote-name',
  T: 'upload-file',
  w: 'write-out',
  X: 'request',
};
const SHORT_WITH_VALUE = /[AbcCdDeEFHKmoPQrtTuUwxXyYz]/;
/** Any other long option's value passes for an address, of which the likeliest is taken. */
const LONG_WITH_VALUE =
  /^(?:data.*|json|form(?:-string)?|header|config|output|upload-file|write-out|request|url(?:-query)?|proxy|referer|user|cookie|unix-socket)$/;

/** curl's arguments. One that belongs to no option is a `url`. */
export function optionsIn(words: Word[]): Option[] {
  const options: Option[] = [];
  const rest = words.values();
  for (const word of rest) {
    const { text } = word;
    if (/^--./.test(text)) {
      const { 0: flag = '', 1: name = '', 2: sign } = /^--([^=]*)(=)?/.exec(text) ?? [];
      const value = sign ? word.from(flag.length) : LONG_WITH_VALUE.test(name) ? rest.next().value : undefined;
      options.push({ name, word, value });
    } else if (/^-./.test(text)) {
      const valued = text.search(SHORT_WITH_VALUE);
      for (let i = 1; i <= (valued < 0 ? text.length - 1 : valued); i++) {
        const value = i !== valued ? undefined : i + 1 < text.length ? word.from(i + 1) : rest.next().value;
        options.push({ name: LONG_NAMES[text.charAt(i)] ?? '', word, value });
      }
    } else options.push({ name: 'url', word, value: word });
  }
  return options;
}
