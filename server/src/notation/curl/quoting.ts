/** What a stretch of a shell word stands in. `here` is a here-document that expands, and `verbatim` one that does not. */
export type Quoting = 'none' | 'single' | 'double' | 'dollar' | 'here' | 'verbatim';

const OPENING: Partial<Record<Quoting, string>> = { single: "'", double: '"', dollar: "$'" };

const ESCAPES: Record<Quoting, (text: string) => string> = {
  none: (text) => text.replace(/[^\w%+./:=@{}\r\n-]/gu, '\\$&').replace(/[\r\n]+/g, "'$&'"),
  single: (text) => text.replaceAll("'", String.raw`'\''`),
  double: (text) => text.replace(/["$`\\]/g, '\\$&'),
  dollar: (text) => text.replace(/['\\]/g, '\\$&'),
  here: (text) => text.replace(/[$`\\]/g, '\\$&'),
  verbatim: (text) => text,
};

/** What to type for the command to be given `text`. */
export function escaped(text: string, quoting: Quoting): string {
  return ESCAPES[quoting](text);
}

/** The marks that end one kind of quoting and begin another, within a word. */
export function changeOfQuoting(from: Quoting, to: Quoting): string {
  return from === to ? '' : (OPENING[from]?.at(-1) ?? '') + (OPENING[to] ?? '');
}
