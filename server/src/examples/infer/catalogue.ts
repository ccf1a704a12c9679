import { isPathName } from '../../json/path';
import type { JsonNode,Step } from '../../json/tree';
import { conjunctsOf } from '../../schema/all-of';
import { typeOf } from '../../schema/elision';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaStore } from '../../schema/load/store';
import type { View } from '../../schema/visibility';
import { conventionsOf } from '../convention';
import { isContainer,shapesIn } from '../shape';
import { withBranches } from '../target';

const DEEPEST_TARGET = 3;
const MOST_SLOTS = 400;

/** Something that `schema=` can name, with `def=` or a container's view where it needs one. */
export interface Entry {
  name: string;
  def?: string;
  /** Set for a container's shape, which has only this view. */
  view?: View;
  shape: Schema;
}

/** A place within a shape, with enough of an outline to rule most payloads out at a glance. */
export interface Slot {
  target: Step[];
  type: string | undefined;
  names: Set<string>;
  isMap: boolean;
}

export function catalogueOf(store: SchemaStore): Entry[] {
  return store.names.flatMap((name) => {
    const root = unlessFaulty(() => store.named(name)?.root);
    if (!root) return [];
    const shapes = unlessFaulty(() => isContainer(root)) ? shapesIn(root) : [{ schema: root, view: undefined }];
    const defs = [...root.definitions].filter(
      ([, def]) => !shapes.some(({ schema }) => schema === def) && !unlessFaulty(() => isContainer(def)),
    );
    return [
      ...shapes.map(({ schema, view }) => ({ name, view, shape: schema })),
      ...defs.map(([def, shape]) => ({ name, def, shape })),
    ];
  });
}

/** The shape itself, then the places within it that `target=` can name, the shallowest first. */
export function slotsOf(shape: Schema, depth = DEEPEST_TARGET): Slot[] {
  const extensions = conventionsOf(shape.file.store).flatMap((convention) => conjunctsOf([shape]).flatMap((part) => convention.extensions?.of(part) ?? []));
  const slots: Slot[] = [];
  const pending: [Step[], Schema[]][] = [[[], [shape, ...extensions]]];
  for (const [target, schemas] of pending) {
    if (slots.length >= MOST_SLOTS) break;
    const parts = withBranches(schemas).map(({ keywords }) => keywords);
    const properties = parts.flatMap(({ object }) => [...(object?.properties ?? [])]);
    const names = new Set(properties.map(([name]) => name));
    const isMap = parts.some(
      ({ object }) =>
        typeof object?.additional?.raw === 'object' || object?.propertyNames || object?.patternProperties.length,
    );
    slots.push({ target, type: typeOf(schemas) ?? (names.size > 0 ? 'object' : undefined), names, isMap });
    if (target.length >= depth) continue;
    for (const name of [...names].filter(isPathName)) {
      pending.push([[...target, name], properties.flatMap(([other, schema]) => (other === name ? [schema] : []))]);
    }
    const items = parts.flatMap(({ array }) => array?.rest ?? []);
    if (items.length > 0) pending.push([[...target, 0], items]);
  }
  return slots;
}

export function mayHold({ type, names, isMap }: Slot, node: JsonNode): boolean {
  if (node.kind !== 'object') return node.kind === 'array' && type === 'array';
  const known = [...node.members.keys()].filter((name) => names.has(name)).length;
  return type === 'object' && (isMap || (known > 0 && known >= node.members.size / 2));
}
