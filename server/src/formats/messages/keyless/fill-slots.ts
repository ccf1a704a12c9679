import type { Diagnostic } from '../../../base/finding';
import { valueForField } from '../../../features/real-value';
import type { JsonNode, ObjectNode } from '../../../notation/tree';
import { treeOf } from '../../../notation/value';
import type { Match } from '../../../schema/match';
import { Document } from '../../../text/document';
import { insert, replace, type TextEdit } from '../../../text/span';
import { quote } from '../../../text/wording';
import type { Action } from '../../../workspace/feature-types';
import type { KeylessRecord } from './keyed-view';
import { matchOf, type Message } from './message';
import { pack } from './pack';
import { emptySlotOf, problemsOf } from './validate';
import { writeTree } from './write';

/** "Add missing fields" for a keyless message: each goes into its own slot. */
export function fillSlotActions(message: Message, diagnostics: Diagnostic[]): Action[] {
  const { view, family } = message;
  const errors = diagnostics.filter(({ code }) => code === `${family}/invalid`);
  if (!view || errors.length === 0) return [];
  const match = matchOf(message);
  const lacking = new Map<JsonNode, Set<string>>();
  for (const problem of problemsOf(message, match)) {
    if (problem.kind === 'missing')
      lacking.set(problem.node, new Set([...(lacking.get(problem.node) ?? []), ...problem.names]));
  }
  return [...lacking].flatMap(([object, lacks]): Action[] => {
    const [record, names] = [view.records.get(object), [...lacks]];
    if (!record || object.kind !== 'object') return [];
    const resolves = errors.find(({ start }) => names.some((name) => emptySlotOf(record, name).start === start));
    if (!resolves) return [];
    const what = names.length > 1 ? 'all missing fields' : quote(names[0]);
    const edits = fill(record, slotTexts(match, object, record, names));
    return [{ title: `Add ${what}`, kind: 'quickfix', resolves, preferred: true, edits }];
  });
}

/** The keyless text of a sample for each of the names, by slot. */
function slotTexts(
  match: Match,
  object: ObjectNode,
  { fields }: KeylessRecord,
  names: string[],
): (string | undefined)[] {
  return fields.map((field) => {
    const value = names.includes(field.name)
      ? valueForField({ match, payload: match.root }, object, field.name)
      : undefined;
    const holder = value === undefined ? undefined : (treeOf({ [field.name]: value }) as ObjectNode);
    const [slot] = holder ? pack(holder, [field]).items : [];
    return slot && writeTree(new Document('', ''), slot);
  });
}

function fill({ array, slots }: KeylessRecord, texts: (string | undefined)[]): TextEdit[] {
  const edits = slots.flatMap((slot, i) => (texts[i] === undefined ? [] : [replace(slot, texts[i])]));
  const added = texts.slice(slots.length, texts.findLastIndex(Boolean) + 1).map((text) => text ?? 'null');
  if (added.length === 0) return edits;
  const last = slots.at(-1);
  return [...edits, insert(last?.end ?? array.start + 1, (last ? ', ' : '') + added.join(', '))];
}
