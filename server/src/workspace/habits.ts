import type { Diagnostic, Finding, Related } from '../base/finding';
import { remember } from '../base/remember';
import { count } from '../text/wording';

const MOST_SHOWN = 3;

/** Of a habit that recurs through a page, the first few diagnostics stay, and the last of them points to the rest. */
export function foldHabits(diagnostics: Diagnostic[], path: string): Diagnostic[] {
  const habits = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics)
    if (diagnostic.habit !== undefined) remember(habits, diagnostic.habit, () => []).push(diagnostic);
  if (habits.size === 0) return diagnostics;
  return diagnostics.flatMap((diagnostic) => {
    const alike = habits.get(diagnostic.habit ?? '') ?? [];
    if (alike.length <= MOST_SHOWN + 1 || alike.slice(0, MOST_SHOWN - 1).includes(diagnostic)) return diagnostic;
    if (diagnostic !== alike[MOST_SHOWN - 1]) return [];
    const rest = placesOf(alike.slice(MOST_SHOWN), path);
    const message = `${diagnostic.message}; likewise in ${count(rest.length, 'more place')} on this page`;
    return {
      ...diagnostic,
      message,
      related: [...(diagnostic.related ?? []), ...rest],
      folded: alike.slice(MOST_SHOWN),
    };
  });
}

/** Of the findings that share a key, the first speaks for all. One with no key stands alone. Given their `path`, it points to the rest. */
export function joinAlike(
  findings: Finding[],
  keyOf: (finding: Finding) => string | undefined,
  where: string,
  path?: string,
): Finding[] {
  const groups = new Map<string | Finding, Finding[]>();
  for (const finding of findings) remember(groups, keyOf(finding) ?? finding, () => []).push(finding);
  return [...groups.values()].flatMap(([first, ...rest]) => {
    if (!first || rest.length === 0) return first ?? [];
    const message = `${first.message} (and ${rest.length} more like it ${where})`;
    return { ...first, message, related: [...(first.related ?? []), ...(path ? placesOf(rest, path) : [])] };
  });
}

function placesOf(findings: Finding[], path: string): Related[] {
  return findings.map(({ start, end }) => ({ start, end, path, message: 'here too' }));
}
