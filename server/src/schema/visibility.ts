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
  return !!(conventionFor(property, 'request') ?? conventionFor(property, 'response'));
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

/** Throws a `SchemaFault` if an annotation is malformed. */
export function fieldsOf(keywords: ObjectKeywords, view: View, key = viewKey(view), inherited?: Inherited): Fields {
  if (inherited) return readFields(keywords, view, inherited);
  const kept = (keywords.fields ??= [...keywords.properties.values()].some(variesByView)
    ? new Map<string, Fields>()
    : readFields(keywords, view));
  if (!(kept instanceof Map)) return kept;
  return kept.get(key) ?? remember(kept, key, () => readFields(keywords, view));
}

function readFields({ properties, required: listed }: ObjectKeywords, view: View, inherited?: Inherited): Fields {
  const visible = new Map<string, Field>();
  const omitted = new Map<string, Field>();
  const leaving: Field[] = [];
  const required = new Set(listed);
  properties.forEach((schema, name) => {
    const annotated = inherited?.get(name) ?? schema;
    const setting = settingFor(annotated, view);
    const field = { name, schema, annotated, setting, listed: required.has(name) };
    (setting?.visibility === 'omit' ? omitted : visible).set(name, field);
    if (setting?.transition?.to === 'omit') leaving.push(field);
    if (setting?.visibility === 'required') required.add(name);
    else if (setting) required.delete(name);
  });
  return { visible, omitted, required: [...required], leaving };
}
