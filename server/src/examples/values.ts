import { remember } from '../base/remember';
import { addItem,addMember,markExcerpt,type JsonNode } from '../json/tree';
import type { Direction } from '../schema/visibility';
import type { JsonSite } from '../workspace/format';
import type { Annotation } from './annotation';

/** The values of a block that its annotation speaks of. Of a request and its response, `direction=` picks one. */
export function valuesUnder(site: JsonSite, annotation: Annotation): JsonSite[] {
  const written = site.values.filter(({ parsed }) => !parsed.empty);
  if (!annotation.given.has('direction') || !isExchange(site)) return written;
  return written.filter((value) => (directionOf(value) ?? annotation.view.direction) === annotation.view.direction);
}

/** In a block that shows both a request and a response, each is read in its own direction. */
export function annotationFor(value: JsonSite, annotation: Annotation): Annotation {
  const direction = directionOf(value);
  return direction && isExchange(value) ? { ...annotation, view: { ...annotation.view, direction } } : annotation;
}

export function directionOf({ http }: JsonSite): Direction | undefined {
  return http?.method ? 'request' : http?.status === undefined ? undefined : 'response';
}

const exchanges = new WeakMap<readonly JsonSite[], boolean>();

function isExchange({ values }: JsonSite): boolean {
  const shows = (direction: Direction): boolean =>
    values.some((value) => !value.parsed.empty && directionOf(value) === direction);
  return remember(exchanges, values, () => shows('request') && shows('response'));
}

/** A copy in which every object is an excerpt. The site's own tree may yet be read under another annotation. */
export function asExcerpt(node: JsonNode): JsonNode {
  if (node.kind === 'array') {
    const array = { ...node, items: [] };
    for (const item of node.items) addItem(array, asExcerpt(item));
    return array;
  }
  if (node.kind !== 'object') return { ...node };
  const object: JsonNode = { ...node, members: new Map(), written: [] };
  for (const member of node.written) {
    if (node.members.get(member.name) === member) addMember(object, { ...member, value: asExcerpt(member.value) });
    else object.written.push(member);
  }
  // What a YAML merge key brings in is not among the written members.
  for (const member of node.members.values())
    if (!object.members.has(member.name)) addMember(object, { ...member, value: asExcerpt(member.value) });
  markExcerpt(object);
  return object;
}
