import type { Finding } from '../../../base/finding';
import { viewName } from '../../../schema/explain/label';
import { removeFix } from '../../../schema/explain/stray-key';
import { annotationKey } from '../../../schema/visibility';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import type { JsonSite } from '../../format';
import type { Example } from '../example';
import { isShown } from '../extensions';

export function omittedFields({ document }: JsonSite, { match }: Example): Finding[] {
  const findings = new Map<number, Finding>();
  for (const [object, applications] of match.entries) {
    if (object.kind !== 'object') continue;
    for (const { outcome, certain } of applications) {
      if (!certain || !outcome.fields?.omitted.size) continue;
      for (const [name, { annotated }] of outcome.fields.omitted) {
        const member = object.members.get(name);
        if (!member || !isShown(member)) continue;
        if (
          applications.some(({ outcome: { fields } }) => fields?.visible.has(name) || fields?.required.includes(name))
        )
          continue;
        findings.set(member.key.start, {
          ...spanOf(member.key),
          code: 'example/omitted-field',
          message: `${quote(name)} is omitted from ${viewName(match.view)}`,
          related: annotated.cite('omitted here', annotationKey(match.view.direction)),
          fixes: object.borrowed ? [] : [{ ...removeFix(document, object, member), preferred: true }],
        });
      }
    }
  }
  return [...findings.values()];
}
