import { isObject, type JsonValue } from '../../notation/value';

type Test = (value: JsonValue) => boolean;

export interface Term {
  /** It can make a value invalid, as against describing it or naming a schema. */
  asserts: boolean;
  /** Whether a value looks like one of this keyword's. */
  fits: Test;
  /** The values that it bears on, if not all. A `scalar` keyword is decided by Ajv. */
  governs?: 'scalar' | 'object' | 'array';
  /** What its value must be for validation to go on. */
  demands?: { description: string; test: Test };
  /** Its value is a schema, a list of schemas, or a map of them. */
  holds?: ('one' | 'list' | 'map')[];
}

export type Vocabulary = ReadonlyMap<string, Term>;
type Form = Pick<Term, 'fits' | 'demands' | 'holds'>;

export const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];

export function wrongType(value: JsonValue): JsonValue | undefined {
  return (Array.isArray(value) && value.length > 0 ? value : [value]).find((name) => !TYPES.includes(name as string));
}

const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const isSchema: Test = (value) => isObject(value) || isFlag(value);
const listOf = (test: Test) => (value: JsonValue) => Array.isArray(value) && value.every(test);
const mapOf = (test: Test) => (value: JsonValue) => isObject(value) && Object.values(value).every(test);
const isNames = listOf(isText);
const isFilled: Test = (value) => Array.isArray(value) && value.length > 0;
const isDependency: Test = (value) => !Array.isArray(value) || isNames(value);

const must = (description: string, test: Test, fits = test): Form => ({ demands: { description, test }, fits });
const ANY: Form = { fits: () => true };
const TEXT = must('a string', isText);
const COUNT = must('a whole number, 0 or more', (value) => Number.isInteger(value) && (value as number) >= 0);
const NUMBER = must('a number', (value) => typeof value === 'number');
const POSITIVE = must('a number above 0', (value) => typeof value === 'number' && value > 0);
const DEPENDENCIES = must('an object of schemas or of arrays of field names', mapOf(isDependency));
const SCHEMA: Form = { fits: isSchema, holds: ['one'] };
const SCHEMAS = must('an array of one or more schemas', isFilled, (all) => isFilled(all) && listOf(isSchema)(all));
const LIST: Form = { ...SCHEMAS, holds: ['list'] };
const MAP: Form = { ...must('an object of schemas', isObject, mapOf(isSchema)), holds: ['map'] };

const asserting = (keywords: string, form: Form, governs?: Term['governs']): [string, Term][] =>
  keywords.split(' ').map((keyword) => [keyword, { ...form, asserts: true, governs }]);
const describing = (keywords: string, form: Form): [string, Term][] =>
  keywords.split(' ').map((keyword) => [keyword, { ...form, asserts: false }]);

/** The keywords of every draft. */
export const VOCABULARY: Vocabulary = new Map([
  ...asserting('$ref $dynamicRef $recursiveRef pattern format', TEXT),
  ...asserting('type', { fits: (value) => wrongType(value) === undefined }),
  ...asserting('const', ANY),
  ...asserting('enum', must('an array of values', Array.isArray)),
  ...asserting('minLength maxLength', COUNT, 'scalar'),
  ...asserting('minimum maximum exclusiveMinimum exclusiveMaximum', NUMBER, 'scalar'),
  ...asserting('multipleOf', POSITIVE, 'scalar'),
  ...asserting('minItems maxItems', COUNT, 'array'),
  ...asserting('minContains maxContains', COUNT),
  ...asserting('uniqueItems', must('true or false', isFlag), 'array'),
  ...asserting(
    'items',
    { fits: (value) => isSchema(value) || listOf(isSchema)(value), holds: ['one', 'list'] },
    'array',
  ),
  ...asserting('prefixItems', LIST, 'array'),
  ...asserting('additionalItems unevaluatedItems contains', SCHEMA, 'array'),
  ...asserting('required', must('an array of field names', isNames), 'object'),
  ...asserting('minProperties maxProperties', COUNT, 'object'),
  ...asserting('dependentRequired', must('an object of arrays of field names', mapOf(isNames)), 'object'),
  ...asserting('dependencies', { ...DEPENDENCIES, holds: ['map'] }, 'object'),
  ...asserting('additionalProperties unevaluatedProperties propertyNames', SCHEMA, 'object'),
  ...asserting('properties patternProperties dependentSchemas', MAP, 'object'),
  ...asserting('not if then else', SCHEMA),
  ...asserting('allOf anyOf oneOf', LIST),
  ...describing('$defs', MAP),
  ...describing('definitions', { ...MAP, demands: undefined }),
  ...describing('$id $anchor', TEXT),
  ...describing('$schema $dynamicAnchor $comment title description contentEncoding contentMediaType', { fits: isText }),
  ...describing('$recursiveAnchor deprecated readOnly writeOnly', { fits: isFlag }),
  ...describing('$vocabulary', { fits: isObject }),
  ...describing('contentSchema', { fits: isObject, holds: ['one'] }),
  ...describing('examples', { fits: Array.isArray }),
  ...describing('default', ANY),
]);
