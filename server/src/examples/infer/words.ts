import type { Direction } from '../../schema/visibility';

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

/** What `ListToolsRequest` and `ListToolsResult` have in common. */
export function stemOf(words: readonly string[]): string {
  return words.filter((word) => !DIRECTION_OF_WORD.has(word)).join(' ');
}

/** Undefined where the words name both directions, or neither. */
export function directionIn(words: readonly string[]): Direction | undefined {
  const named = new Set(words.flatMap((word) => DIRECTION_OF_WORD.get(word) ?? []));
  return named.size === 1 ? [...named][0] : undefined;
}

/** How many of their last steps two paths have in common. */
export function sharedEnd<T>(one: readonly T[], other: readonly T[]): number {
  let shared = 0;
  while (shared < one.length && one.at(-1 - shared) === other.at(-1 - shared)) shared++;
  return shared;
}
