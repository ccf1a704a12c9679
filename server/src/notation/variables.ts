import { quote } from '../text/wording';
import type { JsonValue } from './value';

export const VARIABLES = /\{\{ *([\w.-]+) *\}\}/g;

/** A variable that is not set stays as it is written. */
export function expandVariables(text: string, variables: ReadonlyMap<string, JsonValue> | undefined): string {
  if (!variables || !text.includes('{{')) return text;
  return text.replace(VARIABLES, (written, name: string) => {
    const value = variables.get(name);
    if (value === undefined) return written;
    return typeof value === 'string' ? value : JSON.stringify(value);
  });
}

export function unsetVariable(name: string): string {
  return `the variable ${quote(name)} is not set; add it to "variables" in specimen.json`;
}
