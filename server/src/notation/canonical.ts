import canonicalize from 'canonicalize';
import type { JsonValue } from './value';

/** The RFC 8785 form of a value. Throws on a number that overflowed a double, which has none. */
export function canonicalJson(value: JsonValue): string {
  return canonicalize(value) as string;
}
