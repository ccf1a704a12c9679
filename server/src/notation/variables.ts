import { quote } from '../text/wording';
import type { Dialect } from './json/tokens';
import type { JsonValue } from './value';

export const VARIABLES = /\{\{ *([\w.-]+) *\}\}/g;

const WHOLE_VARIABLE = new RegExp(`^${VARIABLES.source}$`);

export function variableIn(written: string): string | undefined {
  return WHOLE_VARIABLE.exec(written)?.[1];
}

/** Whether `{{ name }}` is one of the project's variables, set or not, rather than a directive of some template. */
export function isVariable(written: string, { variables, unannotated }: Dialect): boolean {
  const name = variableIn(written);
  return name !== undefined && (!!variables?.has(name) || (!unannotated && !/^[.-]|^(?:end|else)$/.test(name)));
}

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
