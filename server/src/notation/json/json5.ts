/** What JSON5 adds to JSON's tokens. */

export const JSON5_STRING = /"((?:[^"\\\r\n]|\\ ?\n|\\[^])*)"|'((?:[^'\\\r\n]|\\ ?\n|\\[^])*)'/y;
export const JSON5_NUMBER =
  /[+-]?(?:0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)(?![^\s{}[\]:,/])/y;
export const JSON5_SPACE = /\s+/y;

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
/** In a page, the carriage return of a CRLF has become a space. */
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|( ?\n|[\u2028\u2029])|(0(?!\d)|[^xu\d]))|\\/g;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

/** Undefined if an escape is malformed. */
export function json5Text(written: string): string | undefined {
  let text = '';
  let copied = 0;
  for (const { 0: whole, 1: byte, 2: unit, 3: lineBreak, 4: character, index } of written.matchAll(ESCAPE)) {
    text += written.slice(copied, index);
    copied = index + whole.length;
    const code = byte ?? unit;
    if (code) text += String.fromCharCode(parseInt(code, 16));
    else if (character) text += CONTROLS[character] ?? character;
    else if (!lineBreak) return undefined;
  }
  return text + written.slice(copied);
}

export function json5Number(written: string): number {
  return (written.startsWith('-') ? -1 : 1) * Number(written.replace(/^[+-]/, ''));
}

/** The name that an unquoted key stands for, if it may go unquoted. */
export function json5Key(written: string): string | undefined {
  const name = /\\[^u]/.test(written) ? undefined : json5Text(written);
  return name !== undefined && IDENTIFIER.test(name) ? name : undefined;
}
