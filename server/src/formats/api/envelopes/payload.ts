import type { Finding } from '../../../base/finding';
import { syntheticAnnotation } from '../../../examples/annotation';
import { matchExample, type Example } from '../../../examples/binding';
import { violations } from '../../../examples/check/violations';
import { findDrift } from '../../../examples/drift';
import { byStanding } from '../../../examples/infer/verdict/by-standing';
import { withStandInsSpared } from '../../../examples/infer/verdict/excuses';
import { ifOnPurpose } from '../../../examples/infer/verdict/on-purpose';
import { asExcerpt } from '../../../examples/values';
import { headOf, nodeAt, type JsonNode, type Member } from '../../../notation/tree';
import type { Problem } from '../../../schema/evaluate/outcome';
import { adviseRename } from '../../../schema/explain/stray-key';
import { hasPlaceholder } from '../../../schema/explain/string-formats';
import type { Schema } from '../../../schema/load/schema';
import type { Direction, View } from '../../../schema/visibility';
import type { JsonSite } from '../../../workspace/format';
import { isCheckedByAnnotation, keysKnownToAnnotation } from './annotated';
import { withStraysJoined } from './fold';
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
  /** Nothing says which way it travels, so it is read in the direction that has its fields, and none counts as omitted. */
  isUndirected?: boolean;
}

/** The rules on examples may be set to fail a run, which these findings never do, so they take other codes. */
const ABOUT_VALUES =
  /^example\/(?:invalid|missing-required|extension|subtype|capability-entry|reserved-member|format|elision-form)$/;
const ABOUT_FIELDS = /^example\/(?:unknown-field|omitted-field|deprecated)$/;

const PLAIN_ANNOTATION = syntheticAnnotation('schema=api', { start: 0, end: 0 });

/** Throws what `Match` throws. */
export function matchPayload({ node, name, schema, view, isUndirected }: Payload, shown = asExcerpt(node)): Example {
  if (name !== undefined) shown.member ??= { name, key: headOf(shown), value: shown };
  const shape = meantBranch(schema, node);
  const matchAs = (direction: Direction): Example =>
    matchExample({ annotation: { ...PLAIN_ANNOTATION, view: { ...view, direction } }, shape }, shown);
  const example = matchAs(view.direction);
  if (!isUndirected || omissionsIn(example) === 0) return example;
  const reversed = matchAs(view.direction === 'request' ? 'response' : 'request');
  return omissionsIn(reversed) < omissionsIn(example) ? reversed : example;
}

/** How many of the fields shown the direction omits, and so leaves unchecked. */
function omissionsIn({ match }: Example): number {
  return match.applications.toObjects.flatMap(({ outcome: { node, fields } }) =>
    [...(fields?.omitted.keys() ?? [])].filter((name) => nodeAt(node, name)),
  ).length;
}

/** The share of its outermost fields that the schema declares, or nearly. */
export function shareKnown(payload: Payload): number {
  const { match, payload: root } = matchPayload(payload);
  const object = root.kind === 'array' ? root.items[0] : root;
  if (object?.kind !== 'object' || object.members.size === 0) return 0;
  const isKnown = (member: Member): boolean =>
    match.declares(object, member.name) || !!adviseRename(match, object, member);
  return [...object.members.values()].filter(isKnown).length / object.members.size;
}

/** By default the payload is read as an excerpt. Throws what `Match` throws. */
export function checkPayload(site: JsonSite, payload: Payload, shown?: JsonNode): Finding[] {
  if (isCheckedByAnnotation(site, payload)) return [];
  const example = matchPayload(payload, shown);
  example.match.whole = 'the body';
  const problems = example.problems.filter((problem) => !isOnPlaceholder(problem));
  const found = findDrift(site, example, violations(site, example.match, problems));
  if (found.length === 0) return [];
  const guessed = site.fence && { value: site, fence: site.fence, match: () => example.match };
  const findings = guessed
    ? withStandInsSpared(guessed, found).map((each) => byStanding(site, ifOnPurpose(guessed, each)))
    : found;
  const known = findings.some(({ code }) => code === 'example/unknown-field') ? keysKnownToAnnotation(site) : undefined;
  const isWanted = ({ code, start }: Finding): boolean =>
    site.project?.config.rules?.[code] !== 'off' &&
    !site.fence?.ignoredCodes.includes(code) &&
    !(code === 'example/unknown-field' && known?.has(start)) &&
    !(code === 'example/omitted-field' && payload.isUndirected);
  return withStraysJoined(findings.filter(isWanted), site.path).map((finding) => ({
    ...finding,
    habit: finding.cause && `${finding.severity} ${finding.cause.id}`,
    code: ABOUT_VALUES.test(finding.code) ? payload.code : finding.code.replace(ABOUT_FIELDS, 'api/field'),
  }));
}

/** Also a description in brackets, such as `"[a MessagePort]"`. */
function isOnPlaceholder({ node }: Problem): boolean {
  return node.kind === 'string' && (hasPlaceholder(node.value) || /^\[[a-z][\w -]*\]$/i.test(node.value));
}
