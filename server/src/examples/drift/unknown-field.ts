import type { Finding } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import { type JsonNode, type Member, type ObjectNode } from '../../notation/tree';
import { isObject } from '../../notation/value';
import { matchesPattern } from '../../schema/evaluate/objects';
import type { Problem } from '../../schema/evaluate/outcome';
import { requirementOf } from '../../schema/explain/explain-value';
import { causeAt, subjectOf } from '../../schema/explain/grounds';
import { labelOf } from '../../schema/explain/label';
import { adviseMove, adviseRename, removeFix } from '../../schema/explain/stray-key';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import type { Schema } from '../../schema/load/schema';
import { VOCABULARY } from '../../schema/load/vocabulary';
import type { Match } from '../../schema/match';
import type { Document } from '../../text/document';
import { quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';
import { reservedMembersOf } from '../convention';
import { isRpcMember } from '../json-rpc';
import { isAllowedField } from './allowed-fields';

const ALWAYS_KNOWN = ['$schema', '$comment'];
/** Such as `com.example.note`: a namespaced key is somebody's deliberate addition. */
const NAMESPACED = /^[a-z][\w-]*(\.[\w-]+){2,}$|^x-/i;

export function isNamespaced(name: string): boolean {
  return NAMESPACED.test(name);
}

export function unknownFields(site: JsonSite, example: Example): Finding[] {
  const findings: Finding[] = [];
  const reserved = example.match.outcome.schema.file.store.derive(reservedMembersOf);
  const known = [...ALWAYS_KNOWN, ...reserved];
  for (const object of example.match.objects) {
    if (object.borrowed) continue;
    for (const member of object.members.values()) {
      if (example.match.declares(object, member.name) || known.includes(member.name)) continue;
      if (isAllowedField(site, member.name) || isPlumbing(example.match, object, member)) continue;
      const finding = judge(example, site.document, object, member, reserved);
      if (finding && findings.push(finding) > LIMITS.diagnosticsPerFile) return findings;
    }
  }
  return findings;
}

/** JSON-RPC's own members in a message, and JSON Schema's keywords in a field that holds a schema. */
function isPlumbing(match: Match, object: ObjectNode, { name, value }: Member): boolean {
  if (object.members.has('jsonrpc') && isRpcMember(value)) return true;
  return (
    VOCABULARY.has(name) &&
    match.declares(object, 'type') &&
    match.declares(object, 'properties') &&
    match.declares(object, 'required')
  );
}

function judge(
  { match, payload, target }: Example,
  document: Document,
  object: ObjectNode,
  member: Member,
  reserved: string[],
): Finding | undefined {
  const schemas = match.at(object).map(({ schema }) => schema);
  const declaring = schemas.find(({ keywords }) => keywords.object?.properties.size);
  if (!declaring || schemas.some((schema) => matchesPattern(schema, member.name))) return undefined;
  const extras = schemas.flatMap(({ keywords }) => keywords.object?.additional ?? keywords.object?.unevaluated ?? []);
  const isMap = extras.some(({ raw }) => isObject(raw) && Object.keys(raw).length > 0);
  if (isMap || schemas.some((schema) => namesAsDependent(schema, member.name))) return undefined;
  // A subtype declares it, and the constant that would pick one is elided.
  if (match.dormant.length > 0 && match.fieldsOf(object).has(member.name)) return undefined;
  const finding = { ...member.key, code: 'example/unknown-field', subject: subjectOf('unknown', member.value) };
  const misfit = misfitInAlternative(match, schemas, object, member);
  if (misfit) {
    const message = `${quote(member.name)} is a field only of an alternative in which it ${requirementOf(misfit)}`;
    return {
      ...finding,
      message,
      cause: causeAt(misfit.schema, misfit.keyword, 'alternative'),
      related: misfit.schema.cite('declared here'),
    };
  }
  const isOpen =
    extras.some(({ raw }) => raw !== false) ||
    schemas.some(invitesAnyName) ||
    isNamespaced(member.name) ||
    // A protocol may put its own members anywhere in a reserved one, without each schema saying so.
    reserved.some((name) => target.includes(name)) ||
    isUnderReserved(object, payload, reserved);
  const advice =
    adviseRename(match, object, member) ?? (isOpen ? undefined : adviseMove(match, document, object, member));
  if (isOpen && !advice) return undefined;
  return {
    ...finding,
    cause: causeAt(declaring, 'properties', member.name),
    message: `${quote(member.name)} is not a field of ${labelOf(object, match.whole)}${advice?.hint ?? ''}`,
    related: declaring.cite('its fields are declared here', 'properties'),
    fixes: [...(advice ? [advice.fix] : []), removeFix(document, object, member)],
  };
}

/** Some document their open end with a field such as `<any other key>`. */
function invitesAnyName({ keywords: { object } }: Schema): boolean {
  return !!object && (!!object.propertyNames || [...object.properties.keys()].some(hasPlaceholder));
}

function isUnderReserved(node: JsonNode | undefined, payload: JsonNode, reserved: string[]): boolean {
  return (
    node !== undefined &&
    node !== payload &&
    (reserved.includes(node.member?.name ?? '') || isUnderReserved(node.parent, payload, reserved))
  );
}

function namesAsDependent({ keywords: { object } }: Schema, name: string): boolean {
  if (!object) return false;
  return [...object.dependentRequired.flat(2), ...object.dependentSchemas.map(([trigger]) => trigger)].includes(name);
}

/** The problem with a value that alone keeps its own alternative from applying. */
function misfitInAlternative(
  match: Match,
  schemas: Schema[],
  object: ObjectNode,
  { value }: Member,
): Problem | undefined {
  return schemas
    .flatMap(({ keywords }) => [...(keywords.anyOf ?? []), ...(keywords.oneOf ?? [])])
    .map((branch) => match.evaluator.tryOut(branch, object).problems)
    .find(
      (problems) =>
        problems.length > 0 &&
        problems.every(({ node, kind }) => node === value && kind !== 'missing' && !kind.endsWith('-key')),
    )?.[0];
}
