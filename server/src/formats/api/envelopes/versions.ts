import type { Finding } from '../../../base/finding';
import { own } from '../../../notation/value';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { naturalOrder } from '../../../text/natural-order';
import type { Operation } from './operation';

/** Of one operation in several API documents, those that the most telling of `hints` names; the latest first. */
export function inVersionsNamed<T extends { operation: Operation }>(candidates: T[], hints: string[]): T[] {
  if (candidates.length < 2) return candidates;
  const labels = candidates.map(({ operation }) => labelsOf(operation.api));
  const telling = labels.map((each) => each.filter((label) => !labels.every((other) => other.includes(label))));
  let chosen = candidates.map((candidate, i) => ({ candidate, labels: telling[i] ?? [] }));
  for (const words of hints.map(wordsOf)) {
    const named = chosen.filter(({ labels }) => labels.some((label) => words.some((word) => names(word, label))));
    if (named.length > 0) chosen = named;
  }
  const pathOf = ({ operation }: T): string => operation.api.path;
  return chosen.map(({ candidate }) => candidate).sort((a, b) => naturalOrder(pathOf(b), pathOf(a)));
}

/** Nothing, if the message fits any of the candidates; otherwise what the closest one finds. */
export function mildest<T>(candidates: readonly T[], check: (candidate: T) => Finding[]): Finding[] {
  let fewest: Finding[] | undefined;
  for (const candidate of candidates) {
    const findings = check(candidate);
    if (findings.length === 0) return [];
    if (!fewest || findings.length < fewest.length) fewest = findings;
  }
  return fewest ?? [];
}

function versionOf(api: SchemaFile): string | undefined {
  const version = own(api.root.get('info'), 'version');
  return typeof version === 'string' || typeof version === 'number' ? String(version) : undefined;
}

function labelsOf(api: SchemaFile): string[] {
  const folders = api.path.toLowerCase().split('/').slice(0, -1);
  return [
    ...folders,
    ...numbersIn(api.path),
    ...wordsOf(versionOf(api) ?? '').slice(0, 1),
    ...numbersIn(versionOf(api) ?? ''),
  ].filter((label) => !/^v\d/.test(label));
}

function wordsOf(text: string): string[] {
  return [...(text.toLowerCase().match(/(?<![\w.-])(?!v\d)[a-z][\w-]*/g) ?? []), ...numbersIn(text)];
}

/** Such as `2`, `2.1` and `2026-01-30`, with or without a `v`. */
function numbersIn(text: string): string[] {
  return Array.from(text.matchAll(/(?<![a-z\d])v?(\d+(?:[.-]\d+)*)/gi), ([, number = '']) => number);
}

function names(word: string, label: string): boolean {
  return label === word || label.startsWith(`${word}.`);
}
