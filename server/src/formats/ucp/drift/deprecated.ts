import type { Finding } from '../../../base/finding';
import { removeFix } from '../../../schema/explain/stray-key';
import { annotationKey } from '../../../schema/visibility';
import { quote } from '../../../text/wording';
import type { JsonSite } from '../../format';
import type { Example } from '../example';

export function deprecatedFields({ document }: JsonSite, { match }: Example): Finding[] {
  const findings = new Map<number, Finding>();
  for (const { outcome, certain } of match.applications.toObjects) {
    const { node: object, fields } = outcome;
    if (!certain || !fields?.deprecated.length || object.kind !== 'object' || object.borrowed) continue;
    for (const { name, schema, annotated, setting } of fields.deprecated) {
      const member = object.members.get(name);
      if (!member) continue;
      const transition = setting?.transition?.to === 'omit' ? setting.transition : undefined;
      findings.set(member.key.start, {
        ...member.key,
        code: 'example/deprecated',
        message: `${quote(name)} is deprecated${transition ? `: ${transition.description}` : ''}`,
        related: transition
          ? annotated.cite('deprecated here', annotationKey(match.view.direction))
          : schema.cite('deprecated here', 'deprecated'),
        fixes: match.fieldsOf(object).get(name)?.required ? [] : [removeFix(document, object, member)],
        struckThrough: true,
      });
    }
  }
  return [...findings.values()];
}
