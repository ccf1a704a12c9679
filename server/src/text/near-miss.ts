import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 200;

/** The candidate that `written` is almost certainly a misspelling of. */
export function nearMiss(written: string, candidates: Iterable<string>): string | undefined {
  return best(written, candidates, misspellingCost);
}

/** Looser than `nearMiss`, for text that is known to be wrong and only needs a suggestion. */
export function closest(written: string, candidates: Iterable<string>): string | undefined {
  return best(written, candidates, (a, b) => Math.min(misspellingCost(a, b), 3 + resemblanceCost(a, b)));
}

function best(
  written: string,
  candidates: Iterable<string>,
  cost: (a: string, b: string) => number,
): string | undefined {
  if (written.length > LONGEST_COMPARED) return undefined;
  let found: string | undefined;
  let lowest = Infinity;
  for (const candidate of candidates) {
    const price = candidate === written ? Infinity : cost(written, candidate);
    if (price < lowest) [found, lowest] = [candidate, price];
  }
  return found;
}

function misspellingCost(written: string, candidate: string): number {
  if (Math.abs(written.length - candidate.length) > 4) return Infinity;
  const [a, b] = [squash(written), squash(candidate)];
  if (a === b) return a === '' ? Infinity : 0;
  if (Math.abs(a.length - b.length) > 2) return Infinity;
  if (a.length === b.length && sortedWords(written) === sortedWords(candidate)) return 0.5;
  const edits = distance(a, b);
  if (edits === 2 && isTransposition(a, b)) return 1;
  // "line1" and "line2" are neighbours, not misspellings.
  if (edits > 2 || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return Infinity;
  const shorter = Math.min(a.length, b.length);
  if (edits === 1) return shorter >= 5 || (shorter >= 3 && a[0] === b[0]) ? 1 : Infinity;
  return shorter >= 8 && a.slice(0, 2) === b.slice(0, 2) ? 2 : Infinity;
}

function resemblanceCost(written: string, candidate: string): number {
  const [a, b] = [squash(written), squash(candidate)];
  const edits = distance(a, b);
  const overlaps = Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a));
  return overlaps || edits <= Math.max(a.length, b.length) / 3 ? edits : Infinity;
}

function squash(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

function sortedWords(name: string): string {
  return name
    .split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/)
    .map(squash)
    .sort()
    .join(' ');
}

function isTransposition(a: string, b: string): boolean {
  let i = 0;
  while (a[i] === b[i]) i++;
  return a[i] === b[i + 1] && a[i + 1] === b[i] && a.slice(i + 2) === b.slice(i + 2);
}
