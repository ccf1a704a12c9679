import type { JsonValue } from '../../notation/value';
import { validators } from './validators';

/**
 * Ajv decides each assertion on a shown string, number, boolean or null. Compiling is nearly all of Ajv's cost, so
 * each keyword has one validator, which is handed the schema's side of the comparison as data.
 */

type Scalar = string | number | boolean | null;

export function hasType(types: string[], value: Scalar): boolean {
  for (let i = 0; i < types.length; i++) if (validators.get(types[i] as string)?.(value)) return true;
  return false;
}

export function satisfies(keyword: string, expected: JsonValue, value: Scalar): boolean {
  if (keyword === 'multipleOf') return typeof value !== 'number' || isMultiple(value, expected as number);
  const validate = validators.get(keyword);
  if (!validate) throw new Error(`there is no validator for ${keyword}`);
  return validate({ value, expected });
}

/** Ajv's tolerance is absolute, so it refuses either 19.99 or 12345678.99 as a multiple of 0.01. */
function isMultiple(value: number, factor: number): boolean {
  if (Number.isInteger(factor)) return value % factor === 0;
  const quotient = value / factor;
  return Math.abs(quotient - Math.round(quotient)) <= 2 * Number.EPSILON * Math.abs(quotient);
}
