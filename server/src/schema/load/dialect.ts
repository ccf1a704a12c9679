import { parseFile } from '../../notation/parse-file';
import { own, type JsonValue } from '../../notation/value';
import type { Document } from '../../text/document';

export type Draft = 4 | 6 | 7 | 2019 | 2020;

/** An API document names its kind by the key that holds its version. */
export type ApiKind = 'openapi' | 'swagger' | 'openrpc';

interface Api {
  kind: ApiKind;
  version: string;
}

/** The rules by which a file's schemas are read. */
export interface Dialect {
  draft: Draft;
  /** The file is an API document, or is being read on behalf of one. */
  inApi: boolean;
  /** The keyword that admits null, in the variants of JSON Schema that OpenAPI 3.0 and Swagger have. */
  nullable?: 'nullable' | 'x-nullable';
}

const PLAIN: Dialect = { draft: 2020, inApi: false };

const VERSION_IN_JSON = /"(openapi|swagger|openrpc)"\s*:\s*"?(\d[\d.]*)/;
const VERSION_KEY = String.raw`["']?(openapi|swagger|openrpc)["']?[ \t]*:[ \t\u00a0]*["']?(\d[\d.]*)`;
/** The indentation of YAML's first content, and what that starts with. */
const ROOT = /^\ufeff?( *)(?!---|[#%])(\S)/m;
const SECTION = /(^|["' {,])(info|paths|webhooks|methods|components|definitions)["']?\s*:/m;
/** ytt writes its code in comments, so that a template of a document is valid YAML. */
const YTT_CODE = /^#@ ?(load|def|if|for)\b|^[ -]*[\w"'$-]*: #@ /m;
const DIRECTIVE = /\{\{|\{%|<%|\$\{/;

/** A cheap test that parses nothing. It also passes a file that merely has an API document somewhere inside it. */
export function looksLikeApi(text: string): boolean {
  return versionIn(text) !== undefined;
}

/** What a file says it is. Without a value, as when it has a syntax error, the text has to tell. A template is none. */
export function apiOf(value: JsonValue | undefined, document: Document): Api | undefined {
  const { text } = document;
  if (value === undefined) return looksLikeApi(text) && !breaksAtDirective(document) ? versionIn(text) : undefined;
  const metaSchema = own(value, '$schema');
  if (typeof metaSchema === 'string' && metaSchema.includes('json-schema.org/')) return undefined;
  for (const kind of ['openapi', 'swagger', 'openrpc'] as const) {
    const version = own(value, kind);
    if ((typeof version === 'string' || typeof version === 'number') && /^\d/.test(`${version}`))
      return mayBeWhole(text) ? { kind, version: `${version}` } : undefined;
  }
  return undefined;
}

function breaksAtDirective(document: Document): boolean {
  const { errors, limit } = parseFile(document);
  return !limit && errors.some((error) => DIRECTIVE.test(document.slice(document.wholeLines(error))));
}

function mayBeWhole(text: string): boolean {
  return SECTION.test(text) && !(text.includes('#@') && YTT_CODE.test(text));
}

function versionIn(text: string): Api | undefined {
  const [, margin = '', first] = ROOT.exec(text) ?? [];
  const lead = first === '{' ? String.raw`[{,]\s*` : String.raw`^\ufeff?(?:${margin})?`;
  const [, kind, version = ''] = new RegExp(lead + VERSION_KEY, 'm').exec(text) ?? VERSION_IN_JSON.exec(text) ?? [];
  return kind && mayBeWhole(text) ? { kind: kind as ApiKind, version } : undefined;
}

/** A file that names no dialect has that of the API document which leads to it, if one does. */
export function dialectOf(value: JsonValue | undefined, api: Api | undefined, referrer = PLAIN): Dialect {
  if (!api) {
    const draft = draftNamed(own(value, '$schema'));
    return draft ? { draft, inApi: referrer.inApi } : referrer;
  }
  if (api.kind === 'openrpc') return { draft: 7, inApi: true };
  // These build on draft 4, but an author who writes a later keyword there means it.
  if (api.kind === 'swagger') return { draft: 7, inApi: true, nullable: 'x-nullable' };
  if (/^3(\.0|$)/.test(api.version)) return { draft: 7, inApi: true, nullable: 'nullable' };
  return { draft: draftNamed(own(value, 'jsonSchemaDialect')) ?? 2020, inApi: true };
}

function draftNamed(address: JsonValue | undefined): Draft | undefined {
  if (typeof address !== 'string') return undefined;
  // Draft 5 kept the meta-schema of draft 4.
  const early = /draft-0([467])/.exec(address.replace('draft-05', 'draft-04'))?.[1];
  return early ? (Number(early) as Draft) : address.includes('2019-09') ? 2019 : 2020;
}

const INTRODUCED = new Map<string, Draft>([
  ['const', 6],
  ['contains', 6],
  ['propertyNames', 6],
  ['if', 7],
  ['then', 7],
  ['else', 7],
]);

/** The later draft that brought the keyword in, if this one lacks it. */
export function laterDraftOf(keyword: string, { draft }: Dialect): Draft | undefined {
  const introduced = INTRODUCED.get(keyword);
  return introduced !== undefined && introduced > draft ? introduced : undefined;
}
