import { remember } from '../base/remember';
import {
  addItem,
  addMember,
  hollowCopyOf,
  isHidden,
  markExcerpt,
  type JsonNode,
  type ObjectNode,
} from '../notation/tree';
import type { Direction } from '../schema/visibility';
import { spanOf } from '../text/span';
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
  return copyOf(node, markExcerpt);
}

/** Each item of a value that is a list of objects, as a value in its own right. */
export function itemsAsValues(value: JsonSite): JsonSite[] {
  const items = value.root.kind === 'array' ? value.root.items.filter((item) => !isHidden(item)) : [];
  if (!value.parsed.sound || items.some(({ kind }) => kind !== 'object')) return [];
  return items.map((item) => {
    const root = copyOf(item);
    root.parent = undefined;
    return { ...value, root, span: spanOf(item), parsed: { ...value.parsed, root } };
  });
}

function copyOf(node: JsonNode, finish?: (object: ObjectNode) => void): JsonNode {
  if (node.kind === 'array') {
    const array = hollowCopyOf(node);
    for (const item of node.items) addItem(array, copyOf(item, finish));
    return array;
  }
  if (node.kind !== 'object') return hollowCopyOf(node);
  const object = hollowCopyOf(node);
  // What a YAML merge key brings in is not among the written members.
  for (const member of new Set([...node.written, ...node.members.values()])) {
    if (node.members.get(member.name) === member)
      addMember(object, { name: member.name, key: member.key, value: copyOf(member.value, finish) });
    else object.written.push(member);
  }
  finish?.(object);
  return object;
}
