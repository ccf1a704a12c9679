import { isObject, own, type JsonValue } from '../../../../notation/value';
import type { Schema } from '../../../../schema/load/schema';
import { hostOf, isLocal, isPlaceholder } from './address';

/** Where an API is served. */
export interface Server {
  /** Absent if the document leaves it open. */
  host?: string;
  prefix: string[];
  /** The document leaves the prefix open too. */
  takesAnyPrefix: boolean;
}

/** How surely a request is meant for an API: not at all, if its route fits exactly, likely, or by name. */
export enum Fit {
  None,
  Possible,
  Likely,
  Named,
}

const ANYWHERE: Server = { prefix: [], takesAnyPrefix: true };
const RESERVED_HOST = /(?:^|\.)example(?:\.(?:com|org|net))?$|\.(?:test|invalid)$/;
const STAND_IN_HOST = /^(?:localhost|127\.0\.0\.1|(?:www\.)?example\.(?:com|org|net))$/;
const USUAL_PREFIX = /^(?:api|v?\d[\w.-]*)$/i;

/** `holders` are an operation, its path item and its document, of which the first to name servers counts. */
export function serversOf(holders: Schema[], root: Schema): Server[] {
  if (root.file.apiKind === 'swagger') {
    const [host, base] = [root.text('host'), root.text('basePath')];
    return [(host ?? base) === undefined ? ANYWHERE : serverAt(`${host ? `//${host}` : ''}${base ?? '/'}`)];
  }
  const listed = holders.map((holder) => holder.get('servers')).find((list) => Array.isArray(list) && list.length > 0);
  return Array.isArray(listed) ? listed.flatMap(urlsOf).map(serverAt) : [ANYWHERE];
}

/** As written, and with its variables' defaults. */
function urlsOf(server: JsonValue): string[] {
  const [url, variables] = [own(server, 'url'), own(server, 'variables')];
  if (typeof url !== 'string') return [];
  const filled = url.replace(/\{([^{}]*)\}/g, (written, name: string) => {
    const value = own(own(variables, name), 'default');
    return typeof value === 'string' ? value : written;
  });
  return isObject(variables) ? [url, filled] : [url];
}

function serverAt(url: string): Server {
  const [origin = '', authority] = /^(?:[^/]*\/\/([^/]*)|\{[^{}]*\})?/.exec(url) ?? [];
  const host = hostOf(authority?.replace(/(?<=\w)\{[^{}]*\}$/, ''));
  return {
    host: host && /^\{[^{}]*\}$/.test(host) ? undefined : host,
    prefix: url.slice(origin.length).split('/').filter(Boolean),
    takesAnyPrefix: origin.startsWith('{') && authority === undefined,
  };
}

/** `prefix` is what the request's path has before the route. */
export function fitOf(servers: Server[], host: string | undefined, prefix: string[]): Fit {
  const familiar = servers.flatMap((server) => server.prefix);
  const fits = servers.map((server): Fit => {
    const [byHost, byPrefix] = [hostFit(server, host), prefixFit(server, prefix, familiar)];
    const lower = byHost < byPrefix ? byHost : byPrefix;
    const isNamed = byPrefix === Fit.Named || (byHost === Fit.Named && server.prefix.length === 0);
    return lower >= Fit.Likely && isNamed ? Fit.Named : lower;
  });
  return fits.reduce((best, fit) => (fit > best ? fit : best), Fit.None);
}

function hostFit(server: Server, host: string | undefined): Fit {
  if (host !== undefined && host === server.host) return Fit.Named;
  if (host === undefined || isPlaceholder(host.toUpperCase())) return Fit.Likely;
  if (server.host === undefined)
    return RESERVED_HOST.test(host) || STAND_IN_HOST.test(host) ? Fit.Likely : Fit.Possible;
  const [labels, wanted] = [host.split('.'), server.host.split('.')];
  if (agree(wanted, labels)) return Fit.Named;
  // What each user hosts for themselves is shown under any example name.
  if (isLocal(server.host) && /\.example\.(?:com|org|net)$/.test(host)) return Fit.Possible;
  return STAND_IN_HOST.test(host) || agree(wanted.slice(-2), labels.slice(-2)) ? Fit.Possible : Fit.None;
}

function prefixFit(server: Server, prefix: string[], familiar: string[]): Fit {
  if (prefix.length === 0) return Fit.Likely;
  if (agree(server.prefix, prefix)) {
    if (prefix.every(isPlaceholder)) return Fit.Likely;
    if (!server.prefix.every(isPlaceholder)) return Fit.Named;
  }
  const isUsual = (segment: string): boolean =>
    USUAL_PREFIX.test(segment) || isPlaceholder(segment) || familiar.includes(segment);
  if (server.takesAnyPrefix || agree(server.prefix, prefix)) return prefix.every(isUsual) ? Fit.Likely : Fit.Possible;
  return agree(server.prefix.slice(-prefix.length), prefix) || prefix.every(isPlaceholder) ? Fit.Likely : Fit.None;
}

function agree(wanted: string[], written: string[]): boolean {
  const fits = (part: string, i: number): boolean =>
    part === written[i] || [part, written[i] ?? ''].some(isPlaceholder);
  return wanted.length === written.length && wanted.every(fits);
}
