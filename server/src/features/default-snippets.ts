import { isObject, type JsonObject, type JsonValue } from '../notation/value';
import { conjunctsOf } from '../schema/all-of';
import type { Schema } from '../schema/load/schema';
import type { Completion, Stop } from '../workspace/feature-types';
import { worded } from './schema-text';

const PLACEHOLDER = /\\([$}\\])|\$(\d+)|\$\{(\d+)(?::([^}]*)|\|([^,|]*)[^}]*)?\}/g;
/** Characters for private use, which every notation writes as they are, stand for the stops meanwhile. */
const MARKED_STOP = /\ue000(\d+)\ue001(.*?)\ue002/;
const MARKED_VERBATIM = /(["']?)\ue003(\d+)\1/g;

type Snippet = Pick<Completion, 'label' | 'markdown' | 'text' | 'stops'>;

export function hasSnippets(schemas: Schema[]): boolean {
  return declaredIn(schemas).length > 0;
}

/** VS Code's `defaultSnippets`, each as `write` puts a value in the notation at hand. */
export function snippetsIn(schemas: Schema[], write: (value: JsonValue) => string): Snippet[] {
  return declaredIn(schemas).map(({ label, description, markdownDescription, body, bodyText }) => {
    const verbatim: string[] = [];
    const mark = (value: JsonValue): JsonValue => {
      if (Array.isArray(value)) return value.map(mark);
      if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([k, v]) => [markStops(k), mark(v)]));
      if (typeof value !== 'string') return value;
      // After a caret, a string is text to put in with no quotes.
      return value.startsWith('^') ? `\ue003${verbatim.push(markStops(value.slice(1))) - 1}` : markStops(value);
    };
    const marked = write(mark(body === undefined ? `^${bodyText as string}` : body));
    const written = takeStops(marked.replace(MARKED_VERBATIM, (_, _quote, index: string) => verbatim[+index] ?? ''));
    const markdown = worded(markdownDescription, description);
    return { ...written, label: typeof label === 'string' ? label : written.text.replace(/\s+/g, ' '), markdown };
  });
}

function declaredIn(schemas: Schema[]): JsonObject[] {
  return conjunctsOf(schemas)
    .flatMap((schema) => schema.get('defaultSnippets') ?? [])
    .filter(isObject)
    .filter(({ body, bodyText }) => body !== undefined || typeof bodyText === 'string');
}

function markStops(text: string): string {
  return text.replace(
    PLACEHOLDER,
    (_, escaped?: string, bare?: string, braced?: string, preset?: string, firstChoice?: string) =>
      escaped ?? `\ue000${bare ?? braced}\ue001${preset ?? firstChoice ?? ''}\ue002`,
  );
}

function takeStops(marked: string): { text: string; stops: Stop[] } {
  const [first = '', ...pieces] = marked.split(MARKED_STOP);
  let text = first;
  const stops: Stop[] = [];
  for (let i = 0; i < pieces.length; i += 3) {
    const [order, preset = '', after = ''] = pieces.slice(i, i + 3);
    stops.push({ order: Number(order), start: text.length, end: text.length + preset.length });
    text += preset + after;
  }
  return { text, stops };
}
