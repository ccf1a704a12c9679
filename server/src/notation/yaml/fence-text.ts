import { VARIABLES } from '../variables';

/** What a fence adds to YAML is masked with text of the same length, so every offset holds. */

/** Alone, or before words such as "more fields". */
const DOTS_LINE = /^([ \t]*)\.\.\.(?=(?:[ \t][\w \t.()-]*)?(?:$|(?<=[ \t])#))/gm;
const DOTS_BEFORE_FIELDS = /^( *)(- +)\.\.\.(?=[ \t]*(?:#.*)?[\r\n]+\1 +[^\s#])/gm;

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

/** Whether the author marks out documents: the first has its `---`, which YAML does not ask for. */
export function marksDocuments(stream: string): boolean {
  return /^(?:---(?:\s|$)|%)/.test(stream.slice(Math.max(0, stream.search(/^[ \t]*[^\s#]/m))));
}

/** In a marked document, a last line of dots at the margin is YAML's own marker. Any other is an elision. */
export function maskFence(text: string, isMarked: boolean): string {
  const last = isMarked ? Array.from(text.matchAll(/^([ \t]*)[^\s#].*/gm)).at(-1) : undefined;
  const isClosed =
    last && /^\s*\.\.\.(?:\s*$|\s+#)/.test(last[0]) && last[1] === marginOf(text.replace(/^(?:---|%).*/gm, ''));
  const dots = isClosed ? text.indexOf('...', last.index) : -1;
  return (isClosed ? `${text.slice(0, dots)}   ${text.slice(dots + 3)}` : text)
    .replace(DOTS_BEFORE_FIELDS, `$1$2${MASKED_DOTS}`)
    .replace(DOTS_LINE, `$1${MASKED_DOTS}`)
    .replace(VARIABLES, (written) => '_'.repeat(written.length));
}
