import { isObject, type JsonValue } from '../../notation/value';
import { hasKeywordForm } from './keyword-forms';

export interface Term {
  /** It can make a value invalid, as against describing it or naming a schema. */
  asserts: boolean;
  /** Whether a value looks like one of this keyword's. */
  fits(value: JsonValue): boolean;
}

export type Vocabulary = ReadonlyMap<string, Term>;

const isText = (value: JsonValue): boolean => typeof value === 'string';
const isFlag = (value: JsonValue): boolean => typeof value === 'boolean';
const isSchema = (value: JsonValue): boolean => isObject(value) || isFlag(value);
const isSchemaList = (value: JsonValue): boolean => Array.isArray(value) && value.every(isSchema);
const isSchemaMap = (value: JsonValue): boolean => isObject(value) && Object.values(value).every(isSchema);

function terms(asserts: boolean, keywords: string, looksRight?: Term['fits']): [string, Term][] {
  return keywords
    .split(/\s+/)
    .map((keyword) => [
      keyword,
      { asserts, fits: (value) => hasKeywordForm(keyword, value) && (looksRight?.(value) ?? true) },
    ]);
}

/** The keywords of every draft. */
export const VOCABULARY: Vocabulary = new Map([
  ...terms(
    true,
    `$ref $dynamicRef $recursiveRef type const enum pattern format minLength maxLength minimum maximum
     exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems uniqueItems minContains maxContains
     required minProperties maxProperties dependentRequired dependencies`,
  ),
  ...terms(
    true,
    'additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames not if then else',
    isSchema,
  ),
  ...terms(true, 'allOf anyOf oneOf prefixItems', isSchemaList),
  ...terms(true, 'items', (value) => isSchema(value) || isSchemaList(value)),
  ...terms(true, 'properties patternProperties dependentSchemas', isSchemaMap),
  ...terms(false, '$defs definitions', isSchemaMap),
  ...terms(false, '$schema $id $anchor $dynamicAnchor $comment', isText),
  ...terms(false, 'title description contentEncoding contentMediaType', isText),
  ...terms(false, '$recursiveAnchor deprecated readOnly writeOnly', isFlag),
  ...terms(false, '$vocabulary contentSchema', isObject),
  ...terms(false, 'examples', Array.isArray),
  ...terms(false, 'default'),
]);
