import { withCode, type Finding, type Remark } from '../../../base/finding';
import { LIMITS } from '../../../base/limits';
import type { JsonNode } from '../../../notation/tree';
import type { Problem } from '../../../schema/evaluate/outcome';
import { explain } from '../../../schema/explain/explain';
import { labelOf } from '../../../schema/explain/label';
import { adviseMove, adviseRename, removeFix } from '../../../schema/explain/stray-key';
import type { Match } from '../../../schema/match';
import { spanOf, type Span } from '../../../text/span';
import { quote } from '../../../text/wording';
import type { KeylessRecord } from './keyed-view';
import type { Message } from './message';

/** What the registry and the schemas have against a message, less what an annotation has had reported already. */
export function validate(message: Message, match: Match): Finding[] {
  const { site, view, family } = message;
  if (site.schemaChecked && !view) return [];
  match.whole = 'the message';
  const errors = explain(match, site.document, problemsOf(message, match)).map(({ remark, problem }) => {
    const record = view?.records.get(problem.node);
    return record && problem.kind === 'missing' ? onEmptySlot(remark, record, problem.names[0]) : remark;
  });
  // A missing field is reported on its object's key, which may be unknown itself.
  const taken = new Set(errors.filter(({ repair }) => !repair).map(({ start }) => start));
  const strays = unknownFields(message, match).filter(({ start }) => !taken.has(start));
  return [
    ...withCode(`${family}/keyless-shape`, view?.faults ?? []),
    ...withCode(`${family}/invalid`, errors),
    ...withCode(`${family}/unknown-field`, strays),
  ];
}

export function problemsOf(message: Message, match: Match): Problem[] {
  const { site, family, keyed } = message;
  const isField = (node: JsonNode, name: string): boolean => node === keyed.members.get(name)?.value;
  return match.outcome.problems.filter(({ kind, node }) => {
    if (kind === 'missing') return !(node.kind === 'object' && node.partial);
    // An annotation's schema covers the two slots that mark a keyless message.
    if (site.schemaChecked && (isField(node, 'profile') || isField(node, 'uai_version'))) return false;
    return !(family === 'uai' && node.kind === 'string' && isField(node, 'profile'));
  });
}

/** Where a field that a keyless record lacks would stand: its `null`, or else the closing bracket. */
export function emptySlotOf({ array, fields, slots }: KeylessRecord, name: string | undefined): Span {
  const slot = slots[fields.findIndex((field) => field.name === name)];
  return slot ? spanOf(slot) : { start: array.end - 1, end: array.end };
}

function onEmptySlot(remark: Remark, record: KeylessRecord, name: string | undefined): Remark {
  const position = record.fields.findIndex((field) => field.name === name) + 1;
  return {
    ...emptySlotOf(record, name),
    message: `${remark.message}, in slot ${position}`,
    related: remark.related,
  };
}

function unknownFields({ site: { document }, view }: Message, match: Match): Remark[] {
  const remarks: Remark[] = [];
  for (const [object, applications] of match.entries) {
    if (object.kind !== 'object') continue;
    const isRecord = applications.some(
      ({ schema: { keywords } }) => keywords.object?.properties.size && !keywords.object.additional,
    );
    for (const member of isRecord ? object.members.values() : []) {
      if (match.declares(object, member.name) || (member.name === '$schema' && !object.parent)) continue;
      if (remarks.length > LIMITS.diagnosticsPerFile) return remarks;
      const advice =
        adviseRename(match, object, member) ?? (view ? undefined : adviseMove(match, document, object, member));
      remarks.push({
        ...member.key,
        message: `${quote(member.name)} is not a field of ${labelOf(object, match.whole)}${advice?.hint ?? ', so it has no keyless slot'}`,
        fixes: [...(advice ? [advice.fix] : []), removeFix(document, object, member)],
      });
    }
  }
  return remarks;
}
