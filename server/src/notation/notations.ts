import { JSON_NOTATION } from './json';
import type { Notation } from './notation';
import { TOML_NOTATION } from './toml';
import type { JsonNode } from './tree';
import { YAML_NOTATION } from './yaml';

const NOTATIONS: Notation[] = [JSON_NOTATION, YAML_NOTATION, TOML_NOTATION];

export function notationOf(node: JsonNode): Notation {
  return node.notation ?? JSON_NOTATION;
}

/** Whether what is wrong with it is only a warning, unless an annotation or a rule asks for the check. */
export function isTentative(node: JsonNode): boolean {
  return !!notationOf(node).isTentative;
}

export function notationOfLanguage(language: string): Notation | undefined {
  const name = language.toLowerCase();
  return NOTATIONS.find(({ languages }) => languages.test(name));
}

export function notationOfFile(path: string): Notation | undefined {
  return NOTATIONS.find(({ files }) => files?.names.test(path));
}
