import type { Finding } from '../../base/finding';
import type { ObjectNode } from '../../notation/tree';
import { causeAt, subjectOf } from '../../schema/explain/grounds';
import { viewName } from '../../schema/explain/label';
import { removeFix } from '../../schema/explain/stray-key';
import type { Match } from '../../schema/match';
import { visibilityKeyword } from '../../schema/visibility';
import { spanOf } from '../../text/span';
import { quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';
import { isShown } from '../embed';

export function omittedFields({ document }: JsonSite, { match }: Example): Finding[] {
  const findings = new Map<number, Finding>();
  for (const { outcome } of match.applications.omitting) {
    const { node: object, fields } = outcome;
    if (!fields || object.kind !== 'object') continue;
    for (const { name, annotated } of fields.omitted.values()) {
      const member = object.members.get(name);
      if (!member || !isShown(member) || isDeclaredAgain(match, object, name)) continue;
      const keyword = visibilityKeyword(annotated, match.view.direction) ?? '';
      findings.set(member.key.start, {
        ...spanOf(member.key),
        code: 'example/omitted-field',
        message: `${quote(name)} is omitted from ${viewName(match.view, annotated)}`,
        related: annotated.cite('omitted here', keyword),
        subject: subjectOf('omitted', member.value),
        cause: causeAt(annotated, keyword),
        fixes: object.borrowed ? [] : [removeFix(document, object, member)],
      });
    }
  }
  return [...findings.values()];
}

function isDeclaredAgain(match: Match, object: ObjectNode, name: string): boolean {
  return match
    .at(object)
    .some(({ outcome: { fields } }) => fields?.visible.has(name) || fields?.required.includes(name));
}
