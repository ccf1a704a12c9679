import type { Step } from '../../notation/tree';
import { isObject, own, type JsonValue } from '../../notation/value';
import type { Schema } from '../../schema/load/schema';
import type { Direction, Setting, Settings, Visibility } from '../../schema/visibility';
import { closest } from '../../text/near-miss';
import { didYouMean, quote } from '../../text/wording';

export const VISIBILITY_MARK = /"ucp_(request|response)"/;
const VISIBILITIES = ['omit', 'optional', 'required'];

export function annotationKey(direction: Direction): string {
  return direction === 'request' ? 'ucp_request' : 'ucp_response';
}

export function visibilityKeyword(property: Schema, direction: Direction): string | undefined {
  const keyword = annotationKey(direction);
  return property.get(keyword) === undefined ? undefined : keyword;
}

export function settingsOf(property: Schema, direction: Direction): Settings {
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
  throw property.fault('schema/visibility', message, ...path).suggesting(suggestion);
}
