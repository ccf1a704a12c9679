import { remember } from '../base/remember';
import type { Convention } from './convention';
import type { ObjectKeywords } from './load/keywords';
import type { Schema } from './load/schema';

export type Direction = 'request' | 'response';
export const DIRECTIONS: readonly Direction[] = ['request', 'response'];

/** The operation and direction that a schema is read for. */
export interface View {
  op: string;
  direction: Direction;
  /** The value may be meant for either direction, so a field that one of them omits is optional. */
  eitherWay?: boolean;
}
export const DEFAULT_VIEW: View = { op: 'read', direction: 'response' };

export type Visibility = 'omit' | 'optional' | 'required';

interface Transition {
  from: Visibility;
  to: Visibility;
  description: string;
}

export interface Setting {
  visibility: Visibility;
  transition?: Transition;
}

/** A property's settings by operation, with `undefined` for all operations. */
export type Settings = Map<string | undefined, Setting>;

export interface Field {
  name: string;
  schema: Schema;
  /** The schema whose annotation counts: this one's own, or that of an `allOf` sibling. */
  annotated: Schema;
  setting?: Setting;
  /** Its object lists it in `required`, which is what counts where there is no setting. */
  listed: boolean;
}

/** One schema's `properties` and `required`, as a view leaves them. */
export interface Fields {
  visible: Map<string, Field>;
  omitted: Map<string, Field>;
  required: string[];
  /** The visible fields that are in transition to `omit`. */
  leaving: Field[];
}

/** For each property, the `allOf` sibling whose annotation it takes. */
export type Inherited = ReadonlyMap<string, Schema>;

export function viewKey({ op, direction, eitherWay }: View): string {
  return `${op}_${eitherWay ? 'either' : direction}`;
}

/** The keyword by which some convention hides or requires the property in a direction. */
export function visibilityKeyword(property: Schema, direction: Direction): string | undefined {
  return conventionFor(property, direction)?.visibilityKeyword(property, direction);
}

/** Throws a `SchemaFault`. */
export function settingsOf(property: Schema, direction: Direction): Settings {
  return conventionFor(property, direction)?.settingsOf(property, direction) ?? new Map<undefined, Setting>();
}

export function variesByView(property: Schema): boolean {
  return DIRECTIONS.some((direction) => conventionFor(property, direction));
}

function conventionFor(property: Schema, direction: Direction): Convention | undefined {
  for (const convention of property.file.store.conventions) {
    if (convention.visibilityKeyword(property, direction) !== undefined) return convention;
  }
  return undefined;
}

export function settingFor(property: Schema, { op, direction, eitherWay }: View): Setting | undefined {
  if (eitherWay) return variesByView(property) ? { visibility: 'optional' } : undefined;
  const settings = conventionFor(property, direction)?.settingsOf(property, direction);
  return settings?.get(op) ?? settings?.get(undefined);
}

const fieldsByView = new WeakMap<ObjectKeywords, Map<string, Fields>>();

/** Throws a `SchemaFault` if an annotation is malformed. */
export function fieldsOf(keywords: ObjectKeywords, view: View, key = viewKey(view), inherited?: Inherited): Fields {
  if (inherited) return readFields(keywords, view, inherited);
  const known = fieldsByView.get(keywords)?.get(key);
  if (known) return known;
  const fields = readFields(keywords, view);
  remember(fieldsByView, keywords, () => new Map<string, Fields>()).set(key, fields);
  return fields;
}

function readFields({ properties, required: listed }: ObjectKeywords, view: View, inherited?: Inherited): Fields {
  const fields: Fields = { visible: new Map(), omitted: new Map(), required: [], leaving: [] };
  const required = new Set(listed);
  for (const [name, schema] of properties) {
    const annotated = inherited?.get(name) ?? schema;
    const setting = settingFor(annotated, view);
    fields[setting?.visibility === 'omit' ? 'omitted' : 'visible'].set(name, {
      name,
      schema,
      annotated,
      setting,
      listed: required.has(name),
    });
    if (setting?.visibility === 'required') required.add(name);
    else if (setting) required.delete(name);
  }
  fields.required = [...required];
  fields.leaving = [...fields.visible.values()].filter(({ setting }) => setting?.transition?.to === 'omit');
  return fields;
}
