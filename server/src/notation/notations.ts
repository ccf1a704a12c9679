import { JSON_NOTATION } from './json';
import type { Notation } from './notation';
import type { JsonNode } from './tree';
import { YAML_NOTATION } from './yaml';

const NOTATIONS: Notation[] = [JSON_NOTATION, YAML_NOTATION];

export function notationOf(node: JsonNode): Notation {
  return node.notation ?? JSON_NOTATION;
}

export function notationOfLanguage(language: string): Notation | undefined {
  const name = language.toLowerCase();
  return NOTATIONS.find(({ languages }) => languages.test(name));
}

export function notationOfFile(path: string): Notation | undefined {
  return NOTATIONS.find(({ files }) => files?.names.test(path));
}
