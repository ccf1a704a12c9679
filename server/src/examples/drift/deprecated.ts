import type { Finding,Related } from '../../base/finding';
import type { JsonNode } from '../../json/tree';
import { removeFix } from '../../schema/explain/stray-key';
import { visibilityKeyword } from '../../schema/visibility';
import { quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';

export function deprecatedFields({ document }: JsonSite, { match }: Example): Finding[] {
  const findings: Finding[] = [];
  const report = ({ member, parent, borrowed }: JsonNode, related: Related[], reason?: string): void => {
    if (!member || borrowed || parent?.kind !== 'object') return;
    const message = `${quote(member.name)} is deprecated${reason ? `: ${reason}` : ''}`;
    const fixes = match.fieldsOf(parent).get(member.name)?.required ? [] : [removeFix(document, parent, member)];
    findings.push({ ...member.key, code: 'example/deprecated', message, related, fixes, struckThrough: true });
  };
  const { toObjects, toOthers } = match.applications;
  for (const { outcome, certain } of toObjects) {
    const { node, fields } = outcome;
    if (!certain || !fields?.leaving.length || node.kind !== 'object') continue;
    for (const { name, annotated, setting } of fields.leaving) {
      const value = node.members.get(name)?.value;
      if (value)
        report(
          value,
          annotated.cite('deprecated here', visibilityKeyword(annotated, match.view.direction) ?? ''),
          setting?.transition?.description,
        );
    }
  }
  for (const applications of [toObjects, toOthers]) {
    for (const { outcome, schema, certain } of applications) {
      if (certain && schema.keywords.deprecated) report(outcome.node, schema.cite('deprecated here', 'deprecated'));
    }
  }
  return findings;
}
