import { remember } from '../../base/remember';
import type { Step } from '../../notation/tree';
import { isObject, own, type JsonValue } from '../../notation/value';
import type { Schema } from '../../schema/load/schema';

/** Where in a schema's own keywords a field is named: by the key at `steps`, or by the string there. */
export interface Naming {
  name: string;
  steps: Step[];
  isKey: boolean;
}

export const KEYED_BY_FIELD = ['properties', 'dependentRequired', 'dependentSchemas', 'dependencies'];

const STRINGS: Step[][] = [
  ['required'],
  ['discriminator'],
  ['discriminator', 'propertyName'],
  ['propertyNames', 'enum'],
  ['propertyNames', 'const'],
];

/** It reads the text as written, so that a keyword which is faulty, or idle in this draft, follows a rename too. */
export function namingsIn({ raw, isApiRoot }: Schema): Naming[] {
  if (isApiRoot) return [];
  const at = (steps: Step[]): JsonValue | undefined => steps.reduce<JsonValue | undefined>(own, raw);
  const strings = (steps: Step[]): Naming[] => {
    const value = at(steps);
    if (typeof value === 'string') return [{ name: value, steps, isKey: false }];
    return Array.isArray(value) ? value.flatMap((_, index) => strings([...steps, index])) : [];
  };
  const keys = KEYED_BY_FIELD.flatMap((keyword) => {
    const entries = at([keyword]);
    return Object.keys(isObject(entries) ? entries : {}).flatMap((name) => [
      { name, steps: [keyword, name], isKey: true },
      ...(keyword === 'properties' ? [] : strings([keyword, name])),
    ]);
  });
  return [...keys, ...STRINGS.flatMap(strings)];
}

const known = new WeakMap<Schema, Set<string>>();

export function namesField(schema: Schema, name: string): boolean {
  return remember(known, schema, () => new Set(namingsIn(schema).map((naming) => naming.name))).has(name);
}
