import { isObject } from '../../notation/value';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';

// A `Schema` serves for any part of an API document, as it is a value that knows its file and its place.

/** Where each reference has been found to end, so that a chain is walked once. */
const ends = new WeakMap<Schema, Schema>();

/** What a path item, response, parameter, method or the like stands for: itself, or where its `$ref` leads. Throws a `SchemaFault`. */
export function follow(part: Schema): Schema {
  const seen = new Set<Schema>();
  let at = part;
  for (let reference; (reference = at.text('$ref')) !== undefined;) {
    if (seen.has(at)) throw at.fault('schema/ref-loop', 'this $ref leads back to itself without end', '$ref');
    seen.add(at);
    at = ends.get(at) ?? at.file.store.resolve(at, '$ref', reference);
  }
  for (const link of seen) ends.set(link, at);
  return at;
}

/** The members of an object or the items of an array, by name or index, not yet followed. */
export function entriesOf(part: Schema | undefined): [string, Schema][] {
  if (!part || !(isObject(part.raw) || Array.isArray(part.raw))) return [];
  return Object.entries(part.raw).map(([name, raw]) => [name, part.file.schemaFor(part, [name], raw)]);
}

/** A path item, then what its `$ref` leads to: unlike any other reference, it keeps what stands beside it. */
export function pathItemsOf(written: Schema): Schema[] {
  return [...new Set([written, unlessFaulty(() => follow(written)) ?? written])];
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

/** The operations of a path item by their HTTP method, not yet followed. Its own replace those that it refers to. */
export function operationsIn(written: Schema): [string, Schema][] {
  const all = pathItemsOf(written)
    .reverse()
    .flatMap((item) => [
      ...entriesOf(item).filter(([key]) => METHODS.includes(key)),
      ...entriesOf(item.child('additionalOperations')),
    ]);
  return [...new Map(all.map(([key, part]) => [key.toUpperCase(), part]))];
}
