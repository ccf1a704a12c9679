import type { Finding } from '../../base/finding';
import { nodeAt, type JsonNode, type ScalarNode } from '../../notation/tree';
import { causeAt, subjectOf } from '../../schema/explain/grounds';
import { removeFix } from '../../schema/explain/stray-key';
import type { Schema } from '../../schema/load/schema';
import type { Match } from '../../schema/match';
import { visibilityKeyword } from '../../schema/visibility';
import { spanOf, type Span } from '../../text/span';
import { quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';
import { nameOf } from '../subtypes';

export function deprecatedFields({ document }: JsonSite, { match }: Example): Finding[] {
  const findings: Finding[] = [];
  const report = (node: JsonNode, schema: Schema, keyword: string, reason?: string): void => {
    const { member, parent, borrowed } = node;
    if (!member || borrowed || parent?.kind !== 'object') return;
    const message = `${quote(member.name)} is deprecated${reason ? `: ${reason}` : ''}`;
    const fixes = match.fieldsOf(parent).get(member.name)?.required ? [] : [removeFix(document, parent, member)];
    findings.push({ ...member.key, ...deprecation(node, schema, keyword), message, fixes });
  };
  const { omitting, annotating } = match.applications;
  for (const { outcome } of omitting) {
    const { node, fields } = outcome;
    if (!fields || node.kind !== 'object') continue;
    for (const { name, annotated, setting } of fields.leaving) {
      const value = node.members.get(name)?.value;
      if (value)
        report(
          value,
          annotated,
          visibilityKeyword(annotated, match.view.direction) ?? '',
          setting?.transition?.description,
        );
    }
  }
  for (const { outcome, schema, certain } of annotating) {
    if (!certain || !schema.keywords.deprecated) continue;
    const constant = constantPicking(match, schema, outcome.node);
    if (!constant) report(outcome.node, schema, keywordOf(schema), schema.text('deprecationMessage'));
    else {
      const message = `${quote(constant.value)} picks ${nameOf(schema)}, which is deprecated`;
      findings.push({ ...spanOf(constant), ...deprecation(constant, schema, keywordOf(schema)), message });
    }
  }
  return findings;
}

/** VS Code has a keyword of its own. */
function keywordOf(schema: Schema): string {
  return schema.get('deprecated') === true ? 'deprecated' : 'deprecationMessage';
}

function deprecation(node: JsonNode, schema: Schema, keyword: string): Omit<Finding, keyof Span | 'message'> {
  return {
    code: 'example/deprecated',
    subject: subjectOf('deprecated', node),
    cause: causeAt(schema, keyword),
    related: schema.cite('deprecated here', keyword),
    struckThrough: true,
  };
}

/** Where a subtype is deprecated, the field that holds it is not. */
function constantPicking({ subtypes }: Match, schema: Schema, object: JsonNode): ScalarNode | undefined {
  const [name] = subtypes.find((each) => each.schema === schema && each.object === object)?.constants.keys() ?? [];
  const node = name === undefined ? undefined : nodeAt(object, name);
  return node && 'value' in node && !node.borrowed ? node : undefined;
}
