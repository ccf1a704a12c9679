/** What a fence adds to YAML is masked with text of the same length, so every offset holds. */

const DOTS_LINE = /^([ \t]*)\.\.\.(?=[ \t]*$|[ \t]+#)/gm;
const DOTS_BEFORE_FIELDS = /^( *)(- +)\.\.\.(?=[ \t]*(?:#.*)?[\r\n]+\1 +[^\s#])/gm;

export const VARIABLES = /\{\{ *([\w.-]+) *\}\}/g;

/** Stands for a line of dots, and reads as a comment. */
export const MASKED_DOTS = '#..';

/** The indentation that all lines share. */
function marginOf(text: string): string {
  let margin: string | undefined;
  for (const [indent] of text.matchAll(/^[ \t]*(?=[^\s#])/gm)) {
    margin ??= indent;
    while (!indent.startsWith(margin)) margin = margin.slice(0, -1);
    if (margin === '') break;
  }
  return margin ?? '';
}

/** YAML may be indented as a whole, but not with tabs, and its markers and directives must start their lines. */
export function withoutMargin(text: string): string {
  const margin = marginOf(text);
  if (margin === '') return text;
  const spaces = ' '.repeat(margin.length);
  return text.replace(new RegExp(`^${margin}(---(?=\\s|$)|%(?:YAML|TAG) .*)?`, 'gm'), (_, marker?: string) =>
    marker === undefined ? spaces : marker + spaces,
  );
}

/** Dots that end a document which `---` began are YAML's own marker. Any other line of dots is an elision. */
export function maskFence(text: string): string {
  const last = text.trimEnd().length - '...'.length;
  const isClosed =
    /^---(?=\s)/m.test(text) && text.endsWith(`\n${marginOf(text.replace(/^(?:---|%).*/gm, ''))}...`, last + 3);
  return (isClosed ? `${text.slice(0, last)}   ${text.slice(last + 3)}` : text)
    .replace(DOTS_BEFORE_FIELDS, `$1$2${MASKED_DOTS}`)
    .replace(DOTS_LINE, `$1${MASKED_DOTS}`)
    .replace(VARIABLES, (written) => '_'.repeat(written.length));
}
