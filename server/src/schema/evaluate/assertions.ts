import { Ajv, type ValidateFunction } from 'ajv';
import type { JsonValue } from '../../json/value';

/**
 * Ajv decides each assertion on a shown string, number, boolean or null. Compiling is nearly all of Ajv's cost, so
 * each keyword is compiled once, and is handed the schema's side of the comparison as data.
 */

type Scalar = string | number | boolean | null;

let ajv: Ajv | undefined;
const validators = new Map<string, ValidateFunction>();

function compile(key: string, schema: object): ValidateFunction {
  ajv ??= new Ajv({
    $data: true,
    meta: false,
    validateSchema: false,
    messages: false,
    strict: false,
    code: { optimize: false },
  });
  const validate = ajv.compile(schema);
  validators.set(key, validate);
  return validate;
}

export function hasType(types: string[], value: Scalar): boolean {
  for (const type of types) if ((validators.get(type) ?? compile(type, { type }))(value)) return true;
  return false;
}

export function satisfies(keyword: string, expected: JsonValue, value: Scalar): boolean {
  if (keyword === 'multipleOf') return typeof value !== 'number' || isMultiple(value, expected as number);
  const validate =
    validators.get(keyword) ?? compile(keyword, { properties: { value: { [keyword]: { $data: '1/expected' } } } });
  return validate({ value, expected });
}

/** Ajv's tolerance is absolute, so it refuses either 19.99 or 12345678.99 as a multiple of 0.01. */
function isMultiple(value: number, factor: number): boolean {
  if (Number.isInteger(factor)) return value % factor === 0;
  const quotient = value / factor;
  return Math.abs(quotient - Math.round(quotient)) <= 2 * Number.EPSILON * Math.abs(quotient);
}
