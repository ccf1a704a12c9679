import { isObject, type JsonValue } from '../../notation/value';
import { closest } from '../../text/near-miss';
import { didYouMean, listOf, quote } from '../../text/wording';
import type { Schema } from './schema';

interface Form {
  description: string;
  fits(value: JsonValue): boolean;
}

const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];

const isNames = (value: JsonValue): boolean => Array.isArray(value) && value.every((name) => typeof name === 'string');

const FORMS = new Map<string, Form>();
function define(keywords: string, description: string, fits: Form['fits']): void {
  for (const keyword of keywords.split(' ')) FORMS.set(keyword, { description, fits });
}
define('$ref $dynamicRef $recursiveRef $id $anchor pattern format', 'a string', (value) => typeof value === 'string');
define('minimum maximum exclusiveMinimum exclusiveMaximum', 'a number', (value) => typeof value === 'number');
define('multipleOf', 'a number above 0', (value) => typeof value === 'number' && value > 0);
define(
  'minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties',
  'a whole number, 0 or more',
  (value) => Number.isInteger(value) && (value as number) >= 0,
);
define('uniqueItems', 'true or false', (value) => typeof value === 'boolean');
define('required', 'an array of field names', isNames);
define('enum', 'an array of values', Array.isArray);
define(
  'allOf anyOf oneOf prefixItems',
  'an array of one or more schemas',
  (value) => Array.isArray(value) && value.length > 0,
);
define('properties patternProperties dependentSchemas $defs', 'an object of schemas', isObject);
define(
  'dependentRequired',
  'an object of arrays of field names',
  (value) => isObject(value) && Object.values(value).every(isNames),
);
define(
  'dependencies',
  'an object of schemas or of arrays of field names',
  (value) => isObject(value) && Object.values(value).every((entry) => !Array.isArray(entry) || isNames(entry)),
);

/** Throws a `SchemaFault` if a keyword that validation depends on has a value of the wrong form. */
export function checkKeywordForm(schema: Schema, keyword: string, value: JsonValue): void {
  const form = FORMS.get(keyword);
  if (form && !form.fits(value)) {
    throw schema.fault('schema/invalid', `${quote(keyword)} must be ${form.description}, not ${quote(value)}`, keyword);
  }
  if (keyword === 'type') checkTypes(schema, value);
}

export function hasKeywordForm(keyword: string, value: JsonValue): boolean {
  return keyword === 'type' ? wrongType(value) === undefined : (FORMS.get(keyword)?.fits(value) ?? true);
}

function wrongType(value: JsonValue): JsonValue | undefined {
  const names = Array.isArray(value) && value.length > 0 ? value : [value];
  return names.find((name) => !TYPES.includes(name as string));
}

function checkTypes(schema: Schema, value: JsonValue): void {
  const wrong = wrongType(value);
  if (wrong === undefined) return;
  const suggestion = typeof wrong === 'string' ? closest(wrong, TYPES) : undefined;
  const message = `"type" must be ${listOf(TYPES.map(quote), 'or')}, not ${quote(wrong)}${didYouMean(suggestion)}`;
  const steps = Array.isArray(value) ? [value.indexOf(wrong)] : [];
  throw schema.fault('schema/invalid', message, 'type').suggesting(suggestion, ...steps);
}
