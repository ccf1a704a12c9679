import { isObject } from '../../../notation/value';
import type { Schema } from '../../../schema/load/schema';
import { SCHEMA_EXTENSION } from '../../../schema/load/store';
import { listOf, quote } from '../../../text/wording';
import { entriesOf } from '../follow';
import type { Collection } from './collection';

/** A value in an Example Object. */
export interface Shown {
  value: Schema;
  /** `value` may be the data or the text that is sent. OpenAPI 3.2 has a field for each. */
  as: 'data' | 'text' | 'either';
}

const code = 'api/example-form';
const VALUE_FIELDS = ['value', 'dataValue', 'serializedValue', 'externalValue'];
const CAPTION = /^(summary|description|name|x-.*)$/;

/** An external value that is neither JSON nor YAML is not read. */
export function shownBy(example: Schema, found: Collection): Shown[] {
  const address = example.text('externalValue') ?? '';
  const isData = SCHEMA_EXTENSION.test(address) && !address.startsWith('/');
  const values = [
    [example.child('value'), 'either'],
    [example.child('dataValue'), 'data'],
    [example.child('serializedValue'), 'text'],
    [isData ? found.resolve(example, 'externalValue') : undefined, 'data'],
  ] as const;
  return values.flatMap(([value, as]) => (value ? { value, as } : []));
}

/** The values under the `examples` of a media type, a parameter or a header. */
export function namedExamples(holder: Schema, found: Collection): Shown[] {
  const examples = found.follow(holder.child('examples'));
  if (!examples) return [];
  if (!Array.isArray(examples.raw))
    return entriesOf(examples).flatMap(([, written]) => exampleObject(written, found.follow(written), found));
  const message = `"examples" must be a map here, with each value under a name and then "value"; a list belongs in a schema`;
  found.note({ at: examples, code, message, habit: 'a list of examples' });
  return looseValues(examples, found);
}

/** The values of a schema that has its `examples` by name, as a media type does. */
export function examplesInMap(schema: Schema, found: Collection): Shown[] {
  const examples = schema.child('examples');
  if (!examples || !isObject(examples.raw)) return [];
  const message = `"examples" must be a list of values in a schema; named examples belong beside "schema"`;
  found.note({ at: examples, code, message, habit: 'a map of examples' });
  // It may as well be one value, with no list around it.
  return entriesOf(examples).flatMap(([, entry]) => (hasValue(entry) ? shownBy(entry, found) : []));
}

function exampleObject(written: Schema, example: Schema | undefined, found: Collection): Shown[] {
  if (!example) return [];
  if (hasValue(example)) return shownBy(example, found);
  const strays = isObject(example.raw) ? Object.keys(example.raw).filter((key) => !CAPTION.test(key)) : undefined;
  const what = strays ? listOf(strays.slice(0, 3).map(quote), 'and') : 'it';
  const isBlank = strays?.length === 0;
  const advice = written === example ? `put ${what} under "value"` : 'write "externalValue" for a file of bare data';
  const message = `this example has no "value", so it shows nothing${isBlank ? '' : `; ${advice}`}`;
  found.note({ at: written, code, message, habit: `no value ${isBlank}`, severity: isBlank ? 'info' : undefined });
  return [];
}

function looseValues(list: Schema, found: Collection): Shown[] {
  return entriesOf(list).flatMap(([, value]): Shown[] =>
    hasValue(value) ? shownBy(value, found) : [{ value, as: 'either' }],
  );
}

function hasValue(example: Schema): boolean {
  return VALUE_FIELDS.some((field) => example.get(field) !== undefined);
}
