import { isObject, own, type JsonObject, type JsonValue } from '../../json/value';
import { heededKeywords } from './heeded';
import { checkKeywordForm } from './keyword-forms';
import type { Schema } from './schema';

interface Assertion {
  keyword: string;
  expected: JsonValue;
}

export interface ObjectKeywords {
  properties: Map<string, Schema>;
  required: string[];
  patternProperties: [string, Schema][];
  additional?: Schema;
  unevaluated?: Schema;
  propertyNames?: Schema;
  dependentRequired: [string, string[]][];
  dependentSchemas: [string, Schema][];
  min?: number;
  max?: number;
}

export interface ArrayKeywords {
  prefix: Schema[];
  rest?: Schema;
  unevaluated?: Schema;
  contains?: { schema: Schema; min: number; max?: number };
  unique: boolean;
  min?: number;
  max?: number;
}

/** A schema's keywords in the terms of draft 2020-12, whichever draft it is written in. */
export interface Keywords {
  never: boolean;
  /** `nullable` beside a composition, which is how OpenAPI 3.0 is told that a referred schema may be null here. */
  nullEscapes: boolean;
  /** The field whose value names the subtype, and the references that some of its values stand for. */
  discriminator?: { field: string; mapping: JsonValue | undefined };
  ref?: string;
  dynamicRef?: { keyword: '$dynamicRef' | '$recursiveRef'; reference: string };
  types?: string[];
  /** From `const` and `enum`. */
  choices: { keyword: string; allowed: JsonValue[] }[];
  /** The keywords that Ajv decides for a string or a number. */
  assertions: Assertion[];
  pattern?: string;
  format?: string;
  deprecated: boolean;
  object?: ObjectKeywords;
  array?: ArrayKeywords;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  condition?: { if: Schema; then?: Schema; else?: Schema };
}

const ASSERTIONS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minLength',
  'maxLength',
];
const DYNAMIC_REFS = ['$dynamicRef', '$recursiveRef'] as const;
const FOR_OBJECTS = /^(properties|required|propertyNames|depend.*|.*Properties)$/;
const FOR_ARRAYS = /^(items|contains|.*Items)$/;

export function readKeywords(schema: Schema): Keywords {
  if (typeof schema.raw !== 'boolean' && !isObject(schema.raw)) {
    throw schema.fault('schema/invalid', 'a schema must be an object, true or false');
  }
  const { dialect } = schema;
  const written = isObject(schema.raw) && !schema.isApiRoot ? schema.raw : {};
  const raw = heededKeywords(written, dialect);
  const names = Object.keys(raw);
  for (const keyword of names) checkKeywordForm(schema, keyword, raw[keyword] ?? null);
  const one = (keyword: string): Schema | undefined => (raw[keyword] === undefined ? undefined : schema.child(keyword));
  const many = (keyword: string): Schema[] | undefined => (raw[keyword] ? listOf(schema, keyword) : undefined);
  const condition = one('if');
  const dynamic = DYNAMIC_REFS.find((keyword) => raw[keyword] !== undefined);
  const choices: Keywords['choices'] = [];
  if (raw.const !== undefined) choices.push({ keyword: 'const', allowed: [raw.const] });
  if (raw.enum) choices.push({ keyword: 'enum', allowed: raw.enum as JsonValue[] });
  return {
    never: schema.raw === false,
    nullEscapes: !!dialect.nullable && raw[dialect.nullable] === true && !!(raw.allOf ?? raw.anyOf ?? raw.oneOf),
    discriminator: dialect.inApi ? readDiscriminator(raw.discriminator) : undefined,
    ref: raw.$ref as string | undefined,
    dynamicRef: dynamic && { keyword: dynamic, reference: raw[dynamic] as string },
    types: typeof raw.type === 'string' ? [raw.type] : (raw.type as string[] | undefined),
    choices,
    assertions: names
      .filter((name) => ASSERTIONS.includes(name))
      .map((keyword) => ({ keyword, expected: raw[keyword] ?? 0 })),
    pattern: raw.pattern as string | undefined,
    format: raw.format as string | undefined,
    deprecated: written.deprecated === true,
    object: names.some((name) => FOR_OBJECTS.test(name)) ? readObjectKeywords(schema, raw) : undefined,
    array: names.some((name) => FOR_ARRAYS.test(name)) ? readArrayKeywords(schema, raw) : undefined,
    allOf: many('allOf'),
    anyOf: many('anyOf'),
    oneOf: many('oneOf'),
    not: one('not'),
    condition: condition && { if: condition, then: one('then'), else: one('else') },
  };
}

function readDiscriminator(value: JsonValue | undefined): Keywords['discriminator'] {
  const field = own(value, 'propertyName') ?? value;
  return typeof field === 'string' ? { field, mapping: own(value, 'mapping') } : undefined;
}

function readObjectKeywords(schema: Schema, raw: JsonObject): ObjectKeywords {
  const dependents = ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap((name) =>
    entriesOf(schema, name),
  );
  return {
    properties: new Map(entriesOf(schema, 'properties')),
    required: (raw.required ?? []) as string[],
    patternProperties: entriesOf(schema, 'patternProperties'),
    additional: schema.child('additionalProperties'),
    unevaluated: schema.dialect.draft < 2019 ? undefined : schema.child('unevaluatedProperties'),
    propertyNames: raw.propertyNames === undefined ? undefined : schema.child('propertyNames'),
    dependentRequired: dependents.flatMap(([name, { raw: names }]) =>
      Array.isArray(names) ? [[name, names as string[]]] : [],
    ),
    dependentSchemas: dependents.filter(([, dependent]) => !Array.isArray(dependent.raw)),
    min: raw.minProperties as number | undefined,
    max: raw.maxProperties as number | undefined,
  };
}

function readArrayKeywords(schema: Schema, raw: JsonObject): ArrayKeywords {
  const { draft } = schema.dialect;
  const isTuple = Array.isArray(raw.items);
  const contains = raw.contains === undefined ? undefined : schema.child('contains');
  const counts = draft < 2019 ? {} : raw;
  return {
    prefix: isTuple ? listOf(schema, 'items') : draft === 2020 ? listOf(schema, 'prefixItems') : [],
    rest: schema.child(isTuple ? 'additionalItems' : 'items'),
    unevaluated: draft < 2019 ? undefined : schema.child('unevaluatedItems'),
    contains: contains && {
      schema: contains,
      min: (counts.minContains ?? 1) as number,
      max: counts.maxContains as number | undefined,
    },
    unique: raw.uniqueItems === true,
    min: raw.minItems as number | undefined,
    max: raw.maxItems as number | undefined,
  };
}

function listOf(schema: Schema, keyword: string): Schema[] {
  const list = schema.get(keyword);
  return Array.isArray(list) ? list.map((raw, i) => schema.file.schemaFor(schema, [keyword, i], raw)) : [];
}

function entriesOf(schema: Schema, keyword: string): [string, Schema][] {
  const entries = schema.get(keyword);
  if (!isObject(entries)) return [];
  return Object.entries(entries).map(([name, raw]) => [name, schema.file.schemaFor(schema, [keyword, name], raw)]);
}

const HOLD_ONE = new Set(
  `items additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames
   not if then else contentSchema`.split(/\s+/),
);
const HOLD_LIST = new Set(['allOf', 'anyOf', 'oneOf', 'prefixItems', 'items']);
export const HOLD_MAP = new Set([
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
]);

/** The schema and every schema written inside it, faulty or not. */
export function subschemasOf(root: Schema): Schema[] {
  const found = [root, ...(root.isApiRoot ? root.definitions.values() : [])];
  for (const schema of found) {
    if (!isObject(schema.raw) || schema.isApiRoot) continue;
    for (const [keyword, value] of Object.entries(schema.raw)) {
      if (Array.isArray(value)) {
        if (HOLD_LIST.has(keyword)) for (const item of listOf(schema, keyword)) found.push(item);
      } else if (HOLD_ONE.has(keyword)) found.push(schema.file.schemaFor(schema, [keyword], value));
      else if (HOLD_MAP.has(keyword)) {
        for (const [, entry] of entriesOf(schema, keyword)) {
          if (keyword !== 'dependencies' || !Array.isArray(entry.raw)) found.push(entry);
        }
      }
    }
  }
  return found;
}
