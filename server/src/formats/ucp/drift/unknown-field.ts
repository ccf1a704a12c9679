import type { Finding } from '../../../base/finding';
import type { Member, ObjectNode } from '../../../json/tree';
import { matchesPattern } from '../../../schema/evaluate/objects';
import { labelOf } from '../../../schema/explain/label';
import { adviseMove, adviseRename, removeFix } from '../../../schema/explain/stray-key';
import type { Application, Match } from '../../../schema/match';
import type { Document } from '../../../text/document';
import { quote } from '../../../text/wording';
import type { JsonSite } from '../../format';
import type { Example } from '../example';

const RESERVED = ['ucp', '$schema', '$comment'];
/** Such as `com.example.note`: a namespaced key is somebody's deliberate addition. */
const NAMESPACED = /^[a-z][\w-]*(\.[\w-]+){2,}$|^x-/i;

export function unknownFields({ document }: JsonSite, { match }: Example): Finding[] {
  const findings: Finding[] = [];
  for (const [object, applications] of match.entries) {
    if (object.kind !== 'object' || object.borrowed) continue;
    for (const member of object.members.values()) {
      if (match.declares(object, member.name) || RESERVED.includes(member.name)) continue;
      const finding = judge(match, document, object, member, applications);
      if (finding) findings.push(finding);
    }
  }
  return findings;
}

function judge(
  match: Match,
  document: Document,
  object: ObjectNode,
  member: Member,
  applications: readonly Application[],
): Finding | undefined {
  const declaring = applications.find(({ schema }) => schema.keywords.object?.properties.size);
  if (!declaring || applications.some(({ schema }) => matchesPattern(schema, member.name))) return undefined;
  const extras = applications.flatMap(
    ({ schema }) => schema.keywords.object?.additional ?? schema.keywords.object?.unevaluated ?? [],
  );
  const isMap = extras.some(({ raw }) => typeof raw === 'object' && Object.keys(raw ?? {}).length > 0);
  if (isMap) return undefined;
  const isOpen =
    extras.some(({ raw }) => raw !== false) ||
    NAMESPACED.test(member.name) ||
    applications.some(({ schema }) => schema.keywords.object?.propertyNames);
  const advice =
    adviseRename(match, object, member) ?? (isOpen ? undefined : adviseMove(match, document, object, member));
  if (isOpen && !advice) return undefined;
  return {
    ...member.key,
    code: 'example/unknown-field',
    message: `${quote(member.name)} is not a field of ${labelOf(object)}${advice?.hint ?? ''}`,
    related: declaring.schema.cite('its fields are declared here', 'properties'),
    fixes: [...(advice ? [advice.fix] : []), removeFix(document, object, member)],
  };
}
