import { isObject, own, type JsonObject, type JsonValue } from '../../notation/value';
import { closest } from '../../text/near-miss';
import { didYouMean, listOf, quote } from '../../text/wording';
import type { Fields } from '../visibility';
import { heededKeywords } from './heeded';
import type { Schema } from './schema';
import { TYPES, VOCABULARY, wrongType, type Term } from './vocabulary';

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
  /** What `fieldsOf` has worked out: by view, unless every view has the same. */
  fields: Fields | Map<string, Fields> | undefined;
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
  /** The field whose value names the subtype, the references that some of its values stand for, and that for the rest. */
  discriminator?: { field: string; mapping: JsonValue | undefined; fallback: JsonValue | undefined };
  ref?: string;
  dynamicRef?: { keyword: '$dynamicRef' | '$recursiveRef'; reference: string };
  types?: string[];
  /** From `const` and `enum`. */
  choices: { keyword: string; allowed: JsonValue[] }[];
  /** The keywords that Ajv decides for a string or a number. */
  assertions: { keyword: string; expected: JsonValue }[];
  pattern?: string;
  format?: string;
  deprecated: boolean;
  /** Its `format` or `description` has the word. */
  mentionsJsonPath: boolean;
  /** It has a keyword that brings in further schemas once `$ref`, the fields and the items are done. */
  composes: boolean;
  object?: ObjectKeywords;
  array?: ArrayKeywords;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  condition?: { if: Schema; then?: Schema; else?: Schema };
}

export function readKeywords(schema: Schema): Keywords {
  if (typeof schema.raw !== 'boolean' && !isObject(schema.raw)) {
    throw schema.fault('schema/invalid', 'a schema must be an object, true or false');
  }
  const { dialect } = schema;
  const written = isObject(schema.raw) && !schema.isApiRoot ? schema.raw : {};
  const raw = heededKeywords(written, dialect);
  const assertions: Keywords['assertions'] = [];
  const governed = new Set<Term['governs']>();
  for (const keyword of Object.keys(raw)) {
    const expected = raw[keyword] ?? null;
    const { governs, demands } = VOCABULARY.get(keyword) ?? {};
    if (demands && !demands.test(expected))
      throw schema.fault(
        'schema/invalid',
        `${quote(keyword)} must be ${demands.description}, not ${quote(expected)}`,
        keyword,
      );
    if (keyword === 'type') checkTypes(schema, expected);
    if (governs === 'scalar') assertions.push({ keyword, expected });
    governed.add(governs);
  }
  const choices: Keywords['choices'] = [];
  if (raw.const !== undefined) choices.push({ keyword: 'const', allowed: [raw.const] });
  if (raw.enum) choices.push({ keyword: 'enum', allowed: raw.enum as JsonValue[] });
  const { type, allOf, anyOf, oneOf, not } = raw;
  const dynamic = raw.$dynamicRef !== undefined ? '$dynamicRef' : raw.$recursiveRef !== undefined && '$recursiveRef';
  const test = raw.if === undefined ? undefined : schema.child('if');
  const discriminator = dialect.inApi ? readDiscriminator(raw.discriminator) : undefined;
  const object = governed.has('object') ? readObjectKeywords(schema, raw) : undefined;
  const array = governed.has('array') ? readArrayKeywords(schema, raw) : undefined;
  return {
    never: schema.raw === false,
    nullEscapes: !!dialect.nullable && raw[dialect.nullable] === true && !!(allOf ?? anyOf ?? oneOf),
    discriminator,
    ref: raw.$ref as string | undefined,
    dynamicRef: dynamic ? { keyword: dynamic, reference: raw[dynamic] as string } : undefined,
    types: typeof type === 'string' ? [type] : (type as string[] | undefined),
    choices,
    assertions,
    pattern: raw.pattern as string | undefined,
    format: raw.format as string | undefined,
    deprecated: written.deprecated === true || typeof written.deprecationMessage === 'string',
    mentionsJsonPath: mentionsJsonPath(raw.format) || mentionsJsonPath(written.description),
    composes:
      not !== undefined ||
      !!(allOf ?? anyOf ?? oneOf ?? test ?? discriminator ?? object?.unevaluated ?? array?.unevaluated),
    object,
    array,
    allOf: allOf ? itemsOf(schema, 'allOf') : undefined,
    anyOf: anyOf ? itemsOf(schema, 'anyOf') : undefined,
    oneOf: oneOf ? itemsOf(schema, 'oneOf') : undefined,
    not: not === undefined ? undefined : schema.child('not'),
    condition: test && { if: test, then: schema.child('then'), else: schema.child('else') },
  };
}

function checkTypes(schema: Schema, value: JsonValue): void {
  const wrong = wrongType(value);
  if (wrong === undefined) return;
  const suggestion = typeof wrong === 'string' ? closest(wrong, TYPES) : undefined;
  const message = `"type" must be ${listOf(TYPES.map(quote), 'or')}, not ${quote(wrong)}${didYouMean(suggestion)}`;
  const steps = Array.isArray(value) ? [value.indexOf(wrong)] : [];
  throw schema.fault('schema/invalid', message, 'type').suggesting(suggestion, ...steps);
}

export function mentionsJsonPath(text: JsonValue | undefined): boolean {
  return typeof text === 'string' && /\bJSON[ -]?Path/i.test(text);
}

function readDiscriminator(value: JsonValue | undefined): Keywords['discriminator'] {
  const field = own(value, 'propertyName') ?? value;
  return typeof field === 'string'
    ? { field, mapping: own(value, 'mapping'), fallback: own(value, 'defaultMapping') }
    : undefined;
}

function readObjectKeywords(schema: Schema, raw: JsonObject): ObjectKeywords {
  const keywords: ObjectKeywords = {
    properties: fieldsIn(schema),
    required: (raw.required ?? []) as string[],
    patternProperties: raw.patternProperties ? [...entriesOf(schema, 'patternProperties')] : [],
    additional: schema.child('additionalProperties'),
    unevaluated: schema.dialect.draft < 2019 ? undefined : schema.child('unevaluatedProperties'),
    propertyNames: raw.propertyNames === undefined ? undefined : schema.child('propertyNames'),
    dependentRequired: [],
    dependentSchemas: [],
    min: raw.minProperties as number | undefined,
    max: raw.maxProperties as number | undefined,
    fields: undefined,
  };
  for (const keyword of ['dependentRequired', 'dependentSchemas', 'dependencies']) {
    for (const [name, dependent] of entriesOf(schema, keyword)) {
      if (Array.isArray(dependent.raw)) keywords.dependentRequired.push([name, dependent.raw as string[]]);
      else keywords.dependentSchemas.push([name, dependent]);
    }
  }
  return keywords;
}

/** In an API document `properties` may be a reference, since bundlers follow one wherever it stands. */
function fieldsIn(schema: Schema): Map<string, Schema> {
  const fields = entriesOf(schema, 'properties');
  const maps = new Set(borrowsFields(schema) ? [schema.child('properties')] : []);
  for (const map of maps) {
    const reference = map?.text('$ref');
    const target = map && reference !== undefined ? map.file.store.resolve(map, '$ref', reference) : undefined;
    if (!target || !isObject(target.raw)) continue;
    maps.add(target);
    for (const [name, raw] of Object.entries(target.raw))
      if (!fields.has(name) && !isReference(name, raw)) fields.set(name, target.file.schemaFor(target, [name], raw));
  }
  return fields;
}

export function borrowsFields(schema: Schema): boolean {
  return schema.dialect.inApi && isReference('$ref', own(schema.get('properties'), '$ref'));
}

function isReference(name: string, value: JsonValue | undefined): boolean {
  return name === '$ref' && typeof value === 'string';
}

function readArrayKeywords(schema: Schema, raw: JsonObject): ArrayKeywords {
  const { draft } = schema.dialect;
  const isTuple = Array.isArray(raw.items);
  const contains = raw.contains === undefined ? undefined : schema.child('contains');
  const counts = draft < 2019 ? {} : raw;
  return {
    prefix: isTuple ? itemsOf(schema, 'items') : draft === 2020 ? itemsOf(schema, 'prefixItems') : [],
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

function itemsOf(schema: Schema, keyword: string): Schema[] {
  const list = schema.get(keyword);
  return Array.isArray(list) ? list.map((raw, i) => schema.file.schemaFor(schema, [keyword, i], raw)) : [];
}

function entriesOf(schema: Schema, keyword: string): Map<string, Schema> {
  const written = schema.get(keyword);
  const entries = new Map<string, Schema>();
  if (isObject(written))
    for (const name of Object.keys(written))
      if (!(schema.dialect.inApi && isReference(name, written[name])))
        entries.set(name, schema.file.schemaFor(schema, [keyword, name], written[name] ?? null));
  return entries;
}

export const HOLD_MAP = new Set([...VOCABULARY].flatMap(([name, { holds }]) => (holds?.includes('map') ? [name] : [])));

/** The schema and every schema written inside it, faulty or not. */
export function subschemasOf(root: Schema): Schema[] {
  const found = [root, ...(root.isApiRoot ? root.definitions.values() : [])];
  for (const schema of found) {
    if (!isObject(schema.raw) || schema.isApiRoot) continue;
    for (const [keyword, value] of Object.entries(schema.raw)) {
      const holds = VOCABULARY.get(keyword)?.holds;
      if (!holds) continue;
      if (Array.isArray(value))
        for (const item of holds.includes('list') ? itemsOf(schema, keyword) : []) found.push(item);
      else if (holds.includes('one')) found.push(schema.file.schemaFor(schema, [keyword], value));
      else if (holds.includes('map'))
        for (const entry of entriesOf(schema, keyword).values())
          if (keyword !== 'dependencies' || !Array.isArray(entry.raw)) found.push(entry);
    }
  }
  return found;
}
