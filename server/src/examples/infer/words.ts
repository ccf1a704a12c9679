import type { Direction } from '../../schema/visibility';
import { withoutMarks } from './marks';

const DIRECTION_OF_WORD = new Map<string, Direction>([
  ['request', 'request'],
  ['response', 'response'],
  ['result', 'response'],
  ['reply', 'response'],
]);

/** In lower case and the singular, with `camelCase` taken apart. */
export function wordsOf(text: string): string[] {
  const words = text.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
  return words.map((word) => word.toLowerCase().replace(/(?<=..)s$/, ''));
}

/** The words by which a page would call a schema: what `ListToolsRequest` and `list-tools.v2.schema` have in common. */
export function namingWordsOf(name: string): string[] {
  const words = wordsOf(name.replace(/[\w.-]+/g, (word) => (/\d/.test(word) ? withoutMarks(word) : word)));
  return words.filter((word) => !DIRECTION_OF_WORD.has(word) && word !== 'schema');
}

/** Undefined where the text names both directions, or neither. */
export function directionIn(text: string): Direction | undefined {
  const named = new Set(wordsOf(text).flatMap((word) => DIRECTION_OF_WORD.get(word) ?? []));
  return named.size === 1 ? [...named][0] : undefined;
}

/** The share of `words` that are among those `said`. */
export function shareSaid(words: readonly string[], said: ReadonlySet<string>): number {
  return words.length === 0 ? 0 : words.filter((word) => said.has(word)).length / words.length;
}
