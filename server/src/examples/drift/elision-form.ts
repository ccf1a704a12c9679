import type { Finding } from '../../base/finding';
import { writeElision } from '../../notation/edit';
import { descendantsOf } from '../../notation/tree';
import { shapeFor } from '../../schema/elision';
import { subjectOf } from '../../schema/explain/grounds';
import { labelOf, typeName } from '../../schema/explain/label';
import type { Schema } from '../../schema/load/schema';
import { replace, spanOf } from '../../text/span';
import { listOf } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';

const code = 'example/elision-form';

/** `{ ... }` claims nothing of its content, but a reader still takes it for an object. */
export function mismatchedElisions({ parsed }: JsonSite, { match }: Example): Finding[] {
  const findings: Finding[] = [];
  for (const { outcome, schema, certain } of parsed.hasElision ? match.applications.toOthers : []) {
    const { node } = outcome;
    if (
      node.kind !== 'elided' ||
      node.shape === 'any' ||
      !certain ||
      schema.keywords.types?.includes(node.shape) !== false
    )
      continue;
    const text = writeElision(node, shapeFor([schema]));
    findings.push({
      ...spanOf(node),
      code,
      message: `${labelOf(node, match.whole)} is elided as ${typeName(node.shape)}, but must be ${listOf((schema.keywords.types ?? []).map(typeName), 'or')}`,
      subject: subjectOf('type', node),
      related: schema.cite('the schema says so here', 'type'),
      fixes: [{ title: `Change to ${text}`, edits: [replace(node, text)], preferred: true }],
    });
  }
  return findings;
}

/** `"…"` is data, not an elision. That is the cause of any error on it, so it is said in that error's place. */
export function ellipsisCharacters({ fence }: JsonSite, { payload, match }: Example, findings: Finding[]): Finding[] {
  if (!fence?.body.includes('…')) return findings;
  let result = findings;
  for (const node of descendantsOf(payload)) {
    if (node.kind !== 'string' || node.value !== '…' || match.at(node).some(({ schema }) => listsEllipsis(schema)))
      continue;
    const spans = node.member?.name === '…' ? [node.member.key, node] : [node];
    const isHere = ({ start }: Finding): boolean => spans.some((span) => span.start === start);
    const isInvalid = result.some((finding) => isHere(finding) && finding.code === 'example/invalid');
    const mistake = {
      ...spanOf(node),
      code: isInvalid ? 'example/invalid' : code,
      message: 'the single ellipsis character (…) does not elide; use three dots',
      // Where the schema accepts it, it may be the value that the author meant.
      fixes: [
        {
          title: 'Use three dots',
          edits: spans.map((span) => replace(span, writeElision(node, 'any'))),
          certain: isInvalid,
          preferred: true,
        },
      ],
    };
    result = [...result.filter((finding) => !isHere(finding)), mistake];
  }
  return result;
}

function listsEllipsis(schema: Schema): boolean {
  return [schema.get('const'), schema.get('enum')].flat().includes('…');
}
