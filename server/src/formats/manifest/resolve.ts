import { base64urlnopad, utf8 } from '@scure/base';
import type { Diagnostic } from '../../base/finding';
import { parseJson } from '../../notation/json/parse';
import { stringAt } from '../../notation/tree';
import { valueOf } from '../../notation/value';
import { Document } from '../../text/document';
import { decode, EncodingError } from '../../text/encoding';
import { printable } from '../../text/escape';
import { count, quote } from '../../text/wording';
import { applyRules } from '../../workspace/report';
import { jsonSites } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import { check } from './check';
import { manifestAt, type Manifest } from './manifest';
import { signalledId } from './recognise';
import { verifySignature } from './signature/verify';
import { summaryOf } from './summary';

/** The user's own input is at fault, and nothing was fetched. */
export class RequestError extends Error {}

/** The manifest could not be had, or must not be used. */
export class ResolveError extends Error {
  constructor(
    message: string,
    /** Says more, and may quote the answer: it is for the user's eyes, and never for a log. */
    readonly detail?: string,
  ) {
    super(message);
  }
}

export interface Resolved {
  /** Safe to print, and equal as JSON to what was served. */
  text: string;
  summary: string;
  isVerified: boolean;
  warnings: string[];
}

/** The ID to ask for, given either as it is or in the text of a change signal. */
export function wantedId(given: string): string {
  const text = given.trim();
  const id = text.startsWith('{') ? idInSignal(text) : text;
  if (/^\.{0,2}$/.test(id) || !id.isWellFormed() || umidOf(id) === '')
    throw new RequestError(`${quote(id)} is not a UMID, which is a manifest's "@id", such as "urn:uuid:..."`);
  return id;
}

/** An ID may be written as `b64u:` and its base64url, for a path that cannot carry it as it is. */
function umidOf(id: string): string {
  if (!id.startsWith('b64u:')) return id;
  try {
    return utf8.encode(base64urlnopad.decode(id.slice('b64u:'.length).replace(/==?$/, '')));
  } catch {
    throw new RequestError(`${quote(id)} is not a UMID: what follows "b64u:" must be UTF-8 text in base64url`);
  }
}

export function idInSignal(text: string): string {
  const { root, errors, sound } = parseJson(text);
  if (!sound)
    throw new RequestError(`the change signal is not JSON: ${errors.at(-1)?.message ?? 'it nests too deeply'}`);
  const id = signalledId(root);
  if (id === undefined) throw new RequestError('a change signal needs "displayId" and "manifestId", both strings');
  return id;
}

/** `<resolver>/<UMID>`, with the UMID as one segment whatever it holds. */
export function addressOf(resolver: string, id: string): URL {
  const url = URL.canParse(resolver) ? new URL(resolver) : undefined;
  if (!url || !isHttp(url)) throw new RequestError('the resolver must be a URL that starts with https:// or http://');
  if (url.username || url.password || url.search || url.hash)
    throw new RequestError("the resolver's URL cannot have a user name, a password, a query or a fragment");
  const segment = encodeURIComponent(id).replaceAll('%3A', ':');
  url.pathname += url.pathname.endsWith('/') ? segment : `/${segment}`;
  return url;
}

function isHttp({ protocol }: URL): boolean {
  return protocol === 'https:' || protocol === 'http:';
}

/** Judges a resolver's answer. No project applies, so no workspace can turn a rule down. */
export function accept(workspace: Workspace, id: string, body: Uint8Array): Resolved {
  const manifest = manifestIn(workspace, body);
  const served = stringAt(manifest.root, '@id');
  if (served !== umidOf(id)) {
    const detail = served === undefined ? 'it has no "@id"' : `its "@id" is ${quote(served)}`;
    throw new ResolveError('the answer is not the manifest that was asked for', detail);
  }
  const diagnostics = applyRules(check(manifest.site).findings, { workspace, project: undefined });
  refuseErrors(diagnostics);
  const signature = verifySignature(manifest);
  return {
    text: displayed(manifest, diagnostics),
    summary: summaryOf(manifest, signature),
    isVerified: signature.state === 'verified',
    warnings: diagnostics
      .filter(({ severity, code }) => severity === 'warning' || code === 'manifest/revocation-unchecked')
      .map(({ message }) => message),
  };
}

function manifestIn(workspace: Workspace, body: Uint8Array): Manifest {
  const document = new Document('/resolved.jsonld', textOf(body));
  const [site] = jsonSites({ workspace, project: undefined, path: document.path, document });
  const fault = site?.parsed.limit ?? site?.parsed.errors[0];
  if (document.text.trim() === '') throw new ResolveError('the answer is not JSON: it is empty');
  if (/^\s*</.test(document.text)) throw new ResolveError('the answer is not JSON: it looks like a web page');
  if (!site || fault) throw new ResolveError('the answer is not JSON', fault?.message);
  const manifest = manifestAt(site);
  if (!manifest) throw new ResolveError('the answer is JSON, but not a Universal Manifest');
  return manifest;
}

function textOf(body: Uint8Array): string {
  try {
    const { text, encoding } = decode(body);
    if (encoding.name !== 'windows-1252') return text;
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
  }
  throw new ResolveError('the answer is not JSON: it is not UTF-8 text');
}

function refuseErrors(diagnostics: Diagnostic[]): void {
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error');
  if (!first) return;
  const more = others.length > 0 ? ` (and ${count(others.length, 'more error')})` : '';
  throw new ResolveError(`refused (${first.code})`, first.message + more);
}

function displayed({ site, root }: Manifest, diagnostics: Diagnostic[]): string {
  const served = site.document.slice(root);
  // Indenting a huge or deep manifest would multiply its size.
  const isWorthIndenting = !/[\r\n]/.test(served) && diagnostics.every(({ severity }) => severity === 'info');
  const text = isWorthIndenting ? JSON.stringify(valueOf(root), null, 2) : served;
  // What `printable` escapes can stand only in a JSON string, where its escape means the same.
  return `${text
    .split(/\r\n?|\n/)
    .map(printable)
    .join('\n')}\n`;
}
