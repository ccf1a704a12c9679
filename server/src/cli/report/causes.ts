import { remember } from '../../base/remember';
import type { Entry } from '../../node/run/results';

/** Fewer places than this are as quickly read one by one, and say little about the schema. */
const FEWEST_FOLDED = 4;

export type Group = [Entry, ...Entry[]];

/** In the order of each group's first place. */
export function foldByCause(entries: Entry[]): Group[] {
  const folded = new Map(
    sharingACause(entries, FEWEST_FOLDED).flatMap((group) => group.map((entry) => [entry, group] as const)),
  );
  return entries.flatMap((entry) => {
    const group: Group = folded.get(entry) ?? [entry];
    return group[0] === entry ? [group] : [];
  });
}

/** Printed one by one, these would drown the findings that need work. */
export function recurringNotes(entries: Entry[]): Group[] {
  const byRule = groupsOf(entries, ({ severity, accepted, code }) =>
    severity === 'info' && !accepted ? code : undefined,
  );
  return byRule.filter(({ length }) => length >= FEWEST_FOLDED).sort((a, b) => b.length - a.length);
}

/** The largest first. Findings that share a cause with no other are counted by their rule. */
export function causesOf(entries: Entry[]): { entries: Group; isShared: boolean }[] {
  const shared = sharingACause(entries, 2);
  const taken = new Set(shared.flat());
  const byRule = groupsOf(entries, (entry) => (taken.has(entry) ? undefined : entry.code));
  return [
    ...shared.map((group) => ({ entries: group, isShared: true })),
    ...byRule.map((group) => ({ entries: group, isShared: false })),
  ].sort((a, b) => b.entries.length - a.entries.length);
}

function sharingACause(entries: Entry[], fewest: number): Group[] {
  const groups = groupsOf(entries, ({ cause, code, severity }) =>
    cause && severity !== 'info' ? `${severity} ${code} ${cause.id}` : undefined,
  );
  return groups.filter(({ length }) => length >= fewest);
}

function groupsOf(entries: Entry[], keyOf: (entry: Entry) => string | undefined): Group[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (key !== undefined) remember(groups, key, () => []).push(entry);
  }
  return [...groups.values()] as Group[];
}
