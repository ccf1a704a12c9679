// eslint-disable-next-line no-control-regex -- these are the characters to be made harmless
const CONTROLS = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** One line of text that cannot steer a terminal or reorder what stands beside it. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The same JSON, made printable: the escapes that `printable` adds are JSON's own. */
export function printableJson(text: string): string {
  return text.replace(/[^\n -~]+/g, printable);
}

/** Text that Markdown renders as itself, in one paragraph: no links, images, HTML or icons. */
export function markdownText(text: string): string {
  return printable(text.replace(/\s+/g, ' ').trim())
    .replace(/[\\`*[\]<>|~&$#]|(?<![a-z\d])_|_(?![a-z\d])|^[-+=]/gi, '\\$&')
    .replace(/:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

export function markdownCode(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const ticks = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 ? ' ' : '';
  return ticks + padding + printable(text) + padding + ticks;
}

/** As `markdownText`, but code spans stay code, since schema descriptions are full of them. */
export function markdownProse(text: string): string {
  const parts = text.replace(/\s+/g, ' ').split(/(?<!`)`([^`]+)`(?!`)/);
  const keepSpaces = (part: string): string =>
    part.replace(
      /^( ?)(.*?)( ?)$/,
      (_, before: string, words: string, after: string) => before + markdownText(words) + after,
    );
  return parts.map((part, i) => (i % 2 ? markdownCode(part) : keepSpaces(part))).join('');
}
