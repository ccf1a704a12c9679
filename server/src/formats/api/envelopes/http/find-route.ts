import { remember } from '../../../../base/remember';
import type { Request } from '../../../../page/exchanges';
import { unescape } from '../../../../schema/load/references';
import { nearMiss } from '../../../../text/near-miss';
import type { FilePlace } from '../../../../workspace/format';
import { inVersionsNamed } from '../versions';
import { addressOf, isLocal, isPlaceholder, type Address, type Token } from './address';
import { routesOf, type Route } from './routes';
import { Fit, fitOf } from './servers';

/** A path laid against a route. */
export interface Alignment {
  operation: Route;
  fit: Fit;
  /** What stands for each path parameter. */
  values: Map<string, Token>;
  /** The one segment that is not quite the route's. */
  misspelt?: Token & { meant: string };
}

export interface Resolution {
  address: Address;
  /** The operation that the request is, in each version that it may be of. */
  found: Alignment[];
  /** With none found: the operations that its path has instead, or else the route that it nearly is. */
  instead: Alignment[];
}

/** Nothing is found, nor offered instead, for a request to some other service. */
export function resolveRequest(
  place: FilePlace,
  request: Pick<Request, 'method' | 'target' | 'host' | 'command'>,
  versions: string[],
): Resolution {
  const routes = routesOf(place);
  const address = addressOf(request);
  // A command is written to be run, so there a local server is the API's own, whatever its document names.
  if (
    request.command &&
    isLocal(address.host) &&
    !routes.some(({ servers }) => servers.some(({ host }) => host === address.host))
  )
    address.host = undefined;
  const hasMethod = ({ operation }: Alignment): boolean => operation.method === request.method;
  const isSure = ({ fit }: Alignment): boolean => fit >= Fit.Likely;
  const exact = likelyRoutes(routes, address).flatMap((route) => align(route, address) ?? []);
  const others = heaviest(exact.filter(isSure));
  // An unknown prefix must not swallow the start of a longer route.
  const isWhole = (each: Alignment): boolean =>
    isSure(each) || others.every(({ operation }) => operation.segments.length <= each.operation.segments.length);
  const found = heaviest(exact.filter((each) => hasMethod(each) && isWhole(each)));
  if (found.length > 0) return { address, found: inVersionsNamed(found, versions), instead: [] };

  const near = routes
    .flatMap(
      (route) => align(route, address, route.method === request.method ? isMisspeltOrCutShort : isMisspelt) ?? [],
    )
    .filter((each) => each.misspelt && isSure(each));
  const likeliest = nearest(heaviest(near.some(hasMethod) ? near.filter(hasMethod) : near));
  const isCloser =
    likeliest && (!others[0] || (hasMethod(likeliest) && likeliest.operation.weight > others[0].operation.weight));
  return { address, found: [], instead: isCloser ? [likeliest] : others };
}

const placesByWord = new WeakMap<Route[], Map<string | undefined, number[]>>();

/** The routes whose last fixed segment is in the address, and those that have none, in their order. */
function likelyRoutes(routes: Route[], { segments }: Address): Route[] {
  const index = remember(placesByWord, routes, () => {
    const places = new Map<string | undefined, number[]>();
    for (const [place, route] of routes.entries()) {
      const word = route.segments.findLast((segment) => !segment.includes('{'));
      remember(places, word, () => []).push(place);
    }
    return places;
  });
  const words = new Set([undefined, ...segments.flatMap(({ text }) => [text, unescape(text)])]);
  const places = [...words].flatMap((word) => index.get(word) ?? []);
  return places.sort((a, b) => a - b).flatMap((place) => routes[place] ?? []);
}

function isMisspelt(written: string, meant: string): boolean {
  return !isPlaceholder(written) && nearMiss(written, [meant]) !== undefined;
}

function isMisspeltOrCutShort(written: string, meant: string): boolean {
  return meant.startsWith(`${written}-`) || meant.startsWith(`${written}_`) || isMisspelt(written, meant);
}

function nearest(near: Alignment[]): Alignment | undefined {
  const rivals = near.filter(({ misspelt }) => misspelt?.start === near[0]?.misspelt?.start);
  const meant = nearMiss(
    near[0]?.misspelt?.text ?? '',
    rivals.map(({ misspelt }) => misspelt?.meant ?? ''),
  );
  return rivals.find(({ misspelt }) => misspelt?.meant === meant) ?? near[0];
}

function heaviest(alignments: Alignment[]): Alignment[] {
  const most = alignments.reduce((weight, { operation }) => Math.max(weight, operation.weight), 0);
  return alignments.filter(({ operation }) => operation.weight === most);
}

function align(route: Route, { host, segments }: Address, excuses?: typeof isMisspelt): Alignment | undefined {
  const skipped = segments.length - route.segments.length;
  if (skipped < 0) return undefined;
  const values = new Map<string, Token>();
  let misspelt: Alignment['misspelt'];
  for (const [i, token] of segments.slice(skipped).entries()) {
    const template = route.segments[i] ?? '';
    if (fill(template, token, values)) continue;
    if (misspelt || !excuses) return undefined;
    misspelt = template.includes('{') ? verbAfterValue(template, token, values) : { ...token, meant: template };
    if (!misspelt) return undefined;
  }
  if (misspelt && !excuses?.(misspelt.text, misspelt.meant)) return undefined;
  const fit = fitOf(
    route.servers,
    host,
    segments.slice(0, skipped).map(({ text }) => text),
  );
  // A route such as `/{id}` fits any path, so only its server, or its own spelling, can say that it is meant.
  const isQuoted = skipped === 0 && segments.length > 0 && segments.every(({ text }, i) => text === route.segments[i]);
  return fit >= (route.weight > 0 || isQuoted ? Fit.Possible : Fit.Named)
    ? { operation: route, values, misspelt, fit }
    : undefined;
}

/** What stands for the verb of a template such as `{id}:cancel`, if the rest of the segment fits. */
function verbAfterValue(template: string, token: Token, values: Map<string, Token>): Alignment['misspelt'] {
  const [, head, meant] = /^(.*\}):([^{}]+)$/.exec(template) ?? [];
  const colon = token.text.lastIndexOf(':');
  if (!head || !meant || colon < 0 || !fill(head, { ...token, text: token.text.slice(0, colon) }, values))
    return undefined;
  return { text: token.text.slice(colon + 1), start: token.start + colon + 1, end: token.end, meant };
}

/** Whether the segment fits a template such as `carts`, `{id}` or `{name}.{type}`, whose values it then notes. */
function fill(template: string, { text, start }: Token, values: Map<string, Token>): boolean {
  if (!template.includes('{')) return template === (text.includes('%') ? unescape(text) : text) || template === text;
  const [first = '', ...rest] = template.split(/\{([^{}]*)\}/);
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (let i = 0; i < rest.length; i += 2) {
    const [name = '', after = ''] = rest.slice(i, i + 2);
    const end = i + 2 < rest.length ? text.indexOf(after, at + 1) : text.length - after.length;
    if (end <= at || !text.startsWith(after, end)) return false;
    values.set(name, { text: text.slice(at, end), start: start + at, end: start + end });
    at = end + after.length;
  }
  return true;
}
