import type { Finding } from '../../../base/finding';
import { syntheticAnnotation } from '../../../examples/annotation';
import { matchExample, type Example } from '../../../examples/binding';
import { violations } from '../../../examples/check/violations';
import { findDrift } from '../../../examples/drift';
import { asExcerpt } from '../../../examples/values';
import { headOf, type JsonNode } from '../../../json/tree';
import type { Problem } from '../../../schema/evaluate/outcome';
import { hasPlaceholder } from '../../../schema/explain/string-formats';
import type { Schema } from '../../../schema/load/schema';
import type { View } from '../../../schema/visibility';
import type { JsonSite } from '../../../workspace/format';
import { isCheckedByAnnotation, keysKnownToAnnotation } from './annotated';
import { meantBranch } from './meant-branch';

/** A body, parameter or result, with the schema that its operation gives it. */
export interface Payload {
  node: JsonNode;
  /** What to call it, if it has no key. */
  name?: string;
  schema: Schema;
  view: View;
  /** The rule that a wrong value in it falls under. */
  code: 'api/body' | 'api/parameter';
  /** Nothing says which way it travels, so no field counts as omitted. */
  isUndirected?: boolean;
}

/** The rules on examples may be set to fail a run, which these findings never do, so they take other codes. */
const ABOUT_VALUES = /^example\/(?:invalid|missing-required|extension|format|elision-form)$/;
const ABOUT_FIELDS = /^example\/(?:unknown-field|omitted-field|deprecated)$/;

/** Throws what `Match` throws. */
export function matchPayload({ node, name, schema, view }: Payload, shown = asExcerpt(node)): Example {
  if (name !== undefined) shown.member ??= { name, key: headOf(shown), value: shown };
  const annotation = { ...syntheticAnnotation('schema=api', node), view };
  return matchExample({ annotation, shape: meantBranch(schema, node) }, shown);
}

/** By default the payload is read as an excerpt. Throws what `Match` throws. */
export function checkPayload(site: JsonSite, payload: Payload, shown?: JsonNode): Finding[] {
  if (isCheckedByAnnotation(site, payload)) return [];
  const example = matchPayload(payload, shown);
  const problems = example.problems.filter((problem) => !isOnPlaceholder(problem));
  const findings = findDrift(site, example, violations(site, example.match, problems));
  const known = findings.some(({ code }) => code === 'example/unknown-field') ? keysKnownToAnnotation(site) : undefined;
  const isWanted = ({ code, start }: Finding): boolean =>
    site.project?.config.rules?.[code] !== 'off' &&
    !site.fence?.ignoredCodes.includes(code) &&
    !(code === 'example/unknown-field' && known?.has(start)) &&
    !(code === 'example/omitted-field' && payload.isUndirected);
  return findings.filter(isWanted).map((finding) => ({
    ...finding,
    message: finding.message.replace(/(?<=^|[a-z] )the example\b/, 'the body'),
    code: ABOUT_VALUES.test(finding.code) ? payload.code : finding.code.replace(ABOUT_FIELDS, 'api/field'),
  }));
}

/** Also a description in brackets, such as `"[a MessagePort]"`. */
function isOnPlaceholder({ node }: Problem): boolean {
  return node.kind === 'string' && (hasPlaceholder(node.value) || /^\[[a-z][\w -]*\]$/i.test(node.value));
}
