const OPENING = /^(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const FIRST_WORD = /^[\s{.]*([\w+-]*)/;
const FIRST_CLASS = /^\s*\{(?:[^}]*?[\s:])??\.([\w+-]+)/;
const TITLE = /\b(?:title|filename|caption)=(?:"([^"]*)"|'([^']*)'|([^\s}]+))|(?<![=[])\[([^[\]]+)\]/;
const NO_TITLE = /(?<![\w-])[\w-]+=(?:"[^"]*"|'[^']*'|\{[^{}]*\}+|\S*)|\{[^{}]*\}|^:(?:(?:no-)?line-numbers\S*)?/g;

/** A line that can open a fence and, if it is bare, close one. */
export interface FenceLine {
  marker: string;
  language: string;
  info: string;
  bare: boolean;
}

export function readFenceLine(content: string): FenceLine | undefined {
  const { 1: marker, 2: info = '' } = OPENING.exec(content) ?? [];
  return marker ? { marker, language: languageOf(info), info: info.trim(), bare: info === '' } : undefined;
}

/** In a list of attributes, such as `{ #id .json }`, the first class is the language. */
function languageOf(info: string): string {
  const firstClass = info.includes('{') ? FIRST_CLASS.exec(info.replace(/"[^"]*"|'[^']*'/g, '')) : null;
  return (firstClass ?? FIRST_WORD.exec(info))?.[1] ?? '';
}

/** From `title="x"` and its kin, VitePress' `[x]`, or the bare words that Mintlify shows. */
export function titleOf({ language, info }: Pick<FenceLine, 'language' | 'info'>): string {
  const { 1: double, 2: single, 3: bare, 4: bracketed } = TITLE.exec(info) ?? [];
  const words = (): string => info.replace(language, '').replace(NO_TITLE, '').trim();
  return double ?? single ?? bare ?? bracketed ?? words();
}

export function isJson(language: string): boolean {
  return /^json(c|ld|-ld)?$/i.test(language);
}

/** Whether `specimen:example` can read a fence in this language. */
export function isReadable(language: string): boolean {
  return isJson(language) || /^(ya?ml|toml|http|json5|jsonl|ndjson|)$/i.test(language);
}
