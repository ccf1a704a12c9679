import { remember } from '../base/remember';
import type { Step } from '../json/tree';
import { isObject, own, type JsonValue } from '../json/value';
import { closest } from '../text/near-miss';
import { didYouMean, quote } from '../text/wording';
import type { ObjectKeywords } from './load/keywords';
import type { Schema } from './load/schema';

export type Direction = 'request' | 'response';
export const DIRECTIONS: readonly Direction[] = ['request', 'response'];

/** The operation and direction that a schema is read for. */
export interface View {
  op: string;
  direction: Direction;
}
export const DEFAULT_VIEW: View = { op: 'read', direction: 'response' };

export type Visibility = 'omit' | 'optional' | 'required';
const VISIBILITIES = ['omit', 'optional', 'required'];

export interface Transition {
  from: Visibility;
  to: Visibility;
  description: string;
}

export interface Setting {
  visibility: Visibility;
  transition?: Transition;
}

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

export function annotationKey(direction: Direction): string {
  return direction === 'request' ? 'ucp_request' : 'ucp_response';
}

export function viewKey({ op, direction }: View): string {
  return `${op}_${direction}`;
}

/** A property's settings by operation, with `undefined` for all operations. Throws a `SchemaFault`. */
export function settingsOf(property: Schema, direction: Direction): Map<string | undefined, Setting> {
  const keyword = annotationKey(direction);
  const annotation = property.get(keyword);
  const settings = new Map<string | undefined, Setting>();
  if (annotation === undefined) return settings;
  if (!isObject(annotation)) return settings.set(undefined, readSetting(property, annotation, [keyword]));
  for (const [op, value] of Object.entries(annotation)) {
    if (op === 'transition') settings.set(undefined, readSetting(property, annotation, [keyword]));
    else settings.set(op, readSetting(property, value, [keyword, op]));
  }
  return settings;
}

function settingFor(property: Schema, { op, direction }: View): Setting | undefined {
  if (property.get(annotationKey(direction)) === undefined) return undefined;
  const settings = settingsOf(property, direction);
  return settings.get(op) ?? settings.get(undefined);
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

function readSetting(property: Schema, value: JsonValue, path: Step[]): Setting {
  const transition = own(value, 'transition');
  if (transition === undefined) return { visibility: readVisibility(property, value, path) };
  const at = [...path, 'transition'];
  const [from, to] = ['from', 'to'].map((end) => {
    const visibility = own(transition, end);
    if (visibility === undefined) throw property.fault('schema/visibility', `a transition needs ${quote(end)}`, ...at);
    return readVisibility(property, visibility, [...at, end]);
  }) as [Visibility, Visibility];
  const description = own(transition, 'description');
  if (from === to) throw property.fault('schema/visibility', `a transition's "from" and "to" must differ`, ...at, 'to');
  if (typeof description !== 'string' || description.trim() === '') {
    throw property.fault('schema/visibility', 'a transition needs a "description" that says why', ...at);
  }
  return { visibility: from, transition: { from, to, description } };
}

function readVisibility(property: Schema, value: JsonValue, path: Step[]): Visibility {
  if (VISIBILITIES.includes(value as string)) return value as Visibility;
  const expected = `"omit", "optional" or "required"${path.length === 1 ? ', or an object of those by operation' : ''}`;
  const suggestion = typeof value === 'string' ? closest(value, VISIBILITIES) : undefined;
  const message = `${path.join('.')} must be ${expected}, not ${quote(value)}${didYouMean(suggestion)}`;
  throw property.fault('schema/visibility', message, ...path);
}
