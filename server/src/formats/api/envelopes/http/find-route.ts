import { unescape } from '../../../../schema/load/references';
import { nearMiss } from '../../../../text/near-miss';
import type { FilePlace } from '../../../../workspace/format';
import type { Request } from '../page/messages';
import { inVersionsNamed } from '../versions';
import { addressOf, isPlaceholder, type Address, type Token } from './address';
import { routesOf, type Route } from './routes';
import { Fit, fitOf } from './servers';

/** A path laid against a route. */
export interface Alignment {
  operation: Route;
  /** What stands for each path parameter. */
  values: Map<string, Token>;
  /** The one segment that is not quite the route's. */
  slip?: Token & { meant: string };
}

export interface Resolution {
  address: Address;
  /** The operation that the request is, in each version that it may be of. */
  found: Alignment[];
  /** With none found: the operations that its path has instead, or else the route that it nearly is. */
  instead: Alignment[];
}

/** Nothing is found, nor offered instead, for a request to some other service. */
export function resolveRequest(place: FilePlace, request: Request, versions: string[]): Resolution {
  const address = addressOf(request);
  const all = routesOf(place).flatMap((route) => align(route, request.method, address) ?? []);
  const hasMethod = ({ operation }: Alignment): boolean => operation.method === request.method;
  const sure = all.filter(({ fit }) => fit >= Fit.Likely);
  const others = heaviest(sure.filter(({ slip }) => !slip));
  // An unknown prefix must not swallow the start of a longer route.
  const isWhole = ({ operation, fit }: (typeof all)[number]): boolean =>
    fit >= Fit.Likely || others.every((other) => other.operation.segments.length <= operation.segments.length);
  const found = heaviest(all.filter((each) => !each.slip && hasMethod(each) && isWhole(each)));
  if (found.length > 0) return { address, found: inVersionsNamed(found, versions), instead: [] };

  const near = sure.filter(({ slip }) => slip);
  const [likeliest] = heaviest(near.some(hasMethod) ? near.filter(hasMethod) : near);
  const isCloser = likeliest && (!others[0] || (hasMethod(likeliest) && likeliest.values.size < others[0].values.size));
  return { address, found: [], instead: isCloser ? [likeliest] : others };
}

function heaviest<T extends Alignment>(alignments: T[]): T[] {
  const most = alignments.reduce((weight, { operation }) => Math.max(weight, operation.weight), 0);
  return alignments.filter(({ operation }) => operation.weight === most);
}

function align(route: Route, method: string, { host, segments }: Address): (Alignment & { fit: Fit }) | undefined {
  const skipped = segments.length - route.segments.length;
  if (skipped < 0) return undefined;
  const values = new Map<string, Token>();
  let slip: Alignment['slip'];
  for (const [i, token] of segments.slice(skipped).entries()) {
    const template = route.segments[i] ?? '';
    if (fill(template, token, values)) continue;
    if (slip || template.includes('{') || isPlaceholder(token.text)) return undefined;
    const isCutShort = method === route.method && ['-', '_'].some((mark) => template.startsWith(token.text + mark));
    if (!isCutShort && nearMiss(token.text, [template]) === undefined) return undefined;
    slip = { ...token, meant: template };
  }
  const fit = fitOf(
    route.servers,
    host,
    segments.slice(0, skipped).map(({ text }) => text),
  );
  // A route such as `/{id}` fits any path, so only its server, or its own spelling, can say that it is meant.
  const isQuoted = skipped === 0 && segments.length > 0 && segments.every(({ text }, i) => text === route.segments[i]);
  return fit >= (route.weight > 0 || isQuoted ? Fit.Possible : Fit.Named)
    ? { operation: route, values, slip, fit }
    : undefined;
}

/** Whether the segment fits a template such as `carts`, `{id}` or `{name}.{type}`, whose values it then notes. */
function fill(template: string, { text, start }: Token, values: Map<string, Token>): boolean {
  if (!template.includes('{')) return template === text || template === unescape(text);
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
