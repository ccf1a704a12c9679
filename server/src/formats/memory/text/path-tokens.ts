import type { Span } from '../../../text/span';

/** `value` is plain text that opens a label's value, a list item or a cell; `word` is plain text anywhere else. */
type Form = 'directive' | 'link' | 'code' | 'value' | 'word';

/** A piece of text that may be a path. The span leaves out its backticks, quotes or brackets. */
export interface Token extends Span {
  written: string;
  form: Form;
  /** Nothing stands before it in its value. */
  leads: boolean;
  linkText?: string;
  /** All of a plain value, which may be one path with spaces or a path and a remark. */
  whole?: string;
}

const LONGEST_PATH = 500;
const TOKEN = new RegExp(
  [
    /`?@uai\[ *(?<directive>[^[\]]*)\]`?/,
    /\[(?<text>[^[\]]*)\]\(\s?(?:<(?<angled>[^<>]*)>|(?<link>[^\s()]+))(?: "[^"]*")?\)/,
    /^\[(?<name>[^[\]]+)\]: +(?<defined>\S+)/,
    /`+(?<code>[^`]*)`+/,
    /<!--.*?(?:-->|$)|~~[^~]*~~/,
    /(?<![^\s[,:])(?<mark>["'])(?<quoted>[^"'`]*)\k<mark>/,
    /(?<word>[^\s`"'[\](),;|]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'dg',
);

/** The tokens in one value, which starts at `offset`. Words that could not be a path are left out. */
export function tokensIn(text: string, offset: number): Token[] {
  const tokens: Token[] = [];
  let leads = true;
  for (const { groups = {}, indices } of text.matchAll(TOKEN)) {
    const name = ['directive', 'angled', 'link', 'defined', 'code', 'quoted', 'word'].find((each) => groups[each]);
    const raw = name && groups[name];
    const at = name && indices?.groups?.[name]?.[0];
    if (raw && typeof at === 'number' && raw.length <= LONGEST_PATH) {
      const isPlain = name === 'word' || name === 'quoted';
      const written = name === 'word' ? withoutPunctuation(raw) : raw.trim();
      const start = offset + at + raw.indexOf(written);
      const form = isPlain ? (leads ? 'value' : 'word') : name === 'code' || name === 'directive' ? name : 'link';
      const whole = name === 'word' && leads ? wholeValue(text.slice(start - offset, at + LONGEST_PATH)) : undefined;
      if (written && (form !== 'word' || /[/\\]|\.\w/.test(written))) {
        const linkText = groups.text ?? groups.name;
        tokens.push({ start, end: start + written.length, written, form, leads, linkText, whole });
      }
    }
    leads = false;
  }
  return tokens;
}

/** Also drops emphasis, and the `@` of an agent's include. */
function withoutPunctuation(word: string): string {
  if (/^\.\.?$/.test(word)) return word;
  const emphasis = /^\*{0,2}/.exec(word)?.[0] ?? '';
  return word
    .slice(emphasis.length)
    .replace(/^[@“‘]/, '')
    .replace(/(?<![./\\])\.$|(?<=[/\\])\.$|[:!?]$/, '')
    .replace(emphasis ? /\.?\*{1,2}$/ : /[”’]$/, '');
}

function wholeValue(text: string): string {
  return (text.split(/ [#(–—-]|[,;]/, 1)[0] ?? '').trimEnd().replace(/(?<=[\w/\\])\.$/, '');
}
