import type { Diagnostic } from '../base/finding';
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
    const rest = alike.slice(MOST_SHOWN).map(({ start, end }) => ({ start, end, path, message: 'here too' }));
    const message = `${diagnostic.message}; likewise in ${count(rest.length, 'more place')} on this page`;
    return { ...diagnostic, message, related: [...(diagnostic.related ?? []), ...rest] };
  });
}
