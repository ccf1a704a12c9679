import type { Request } from '../../../../page/exchanges';
import { hasPlaceholder } from '../../../../schema/explain/string-formats';
import type { Span } from '../../../../text/span';

/** Its offsets count from the start of the request's target. */
export interface Token extends Span {
  text: string;
}

export interface Address {
  /** In lower case, without a port. */
  host?: string;
  path: Span;
  segments: Token[];
  /** All that follows the `?`. */
  search?: Token;
  query: { name: Token; value: Token }[];
}

/** A scheme and host, a host alone, or a placeholder such as `{endpoint}`. */
const ORIGIN = /^(?:[^/?#]*\/\/)?([^/?#]*)/;
const QUERY_PAIR = /[?&]\s*([^=&#\s]*)(=?)([^&#\r\n]*)/g;

export function addressOf({ target, host }: Pick<Request, 'target' | 'host'>): Address {
  const [origin = '', named = ''] = ORIGIN.exec(target) ?? [];
  // A relative path, such as `carts/7`, has no origin.
  const start = /^[\w-]+$/.test(origin) && !isPlaceholder(origin) ? 0 : origin.length;
  const path = tokenAt(start, /^[^?#\r\n]*/.exec(target.slice(start))?.[0].replace(/\{$/, '').trimEnd() ?? '');
  const query = target.slice(path.end).replace(/#.*/, '');
  return {
    host: hostOf((start > 0 ? named : '') || host),
    path,
    segments: Array.from(path.text.matchAll(/[^/]+/g), ({ 0: text, index }) => tokenAt(start + index, text)),
    search: query.startsWith('?') ? tokenAt(path.end + 1, query.slice(1)) : undefined,
    query: Array.from(query.matchAll(QUERY_PAIR), ({ 0: pair, 1: name = '', 2: sign = '', 3: value = '', index }) => {
      const valueStart = path.end + index + pair.length - value.length;
      return {
        name: tokenAt(valueStart - sign.length - name.length, name),
        value: tokenAt(valueStart, value.trimEnd()),
      };
    }),
  };
}

export function hostOf(authority: string | undefined): string | undefined {
  return authority?.replace(/^.*@|:[^:\]]*$/g, '').toLowerCase() || undefined;
}

export function isLocal(host: string | undefined): boolean {
  return /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\])$/.test(host ?? '');
}

/** Also `:id`, `$ID`, `[id]` and `CART_ID`, as addresses have them. */
export function isPlaceholder(text: string): boolean {
  return hasPlaceholder(text) || /^[:$]\w+$|^\[.*\]$|^[A-Z]+(?:_[A-Z]+)+$|^ID$|^\*$/.test(text);
}

function tokenAt(start: number, text: string): Token {
  return { start, end: start + text.length, text };
}
