import type { Member, ObjectNode } from '../../notation/tree';
import { treeOf } from '../../notation/value';
import type { ObjectKeywords } from '../load/keywords';
import type { Schema } from '../load/schema';
import { fieldsOf, type Fields, type Inherited } from '../visibility';
import type { Evaluator } from './evaluator';
import type { Outcome } from './outcome';

export function checkObject(
  evaluator: Evaluator,
  outcome: Outcome,
  object: ObjectNode,
  keywords: ObjectKeywords,
  inherited?: Inherited,
): void {
  const fields = (outcome.fields = fieldsOf(keywords, evaluator.view, evaluator.viewKey, inherited));
  const { members } = object;
  const { required } = fields;
  if ((object.partial || object.borrowed) && dependsOnUnshown(keywords, fields, object)) outcome.unsure = true;
  for (let i = 0; i < required.length; i++) {
    const name = required[i] as string;
    if (!members.has(name)) demandUnlessExcused(evaluator, outcome, object, name);
  }
  const judgesAny = keywords.additional ?? keywords.propertyNames ?? keywords.patternProperties[0];
  if (judgesAny) members.forEach((member) => checkMember(evaluator, outcome, keywords, fields, member));
  else if (fields.visible.size > 0) checkDeclared(evaluator, outcome, fields, object);
  if (keywords.dependentRequired.length + keywords.dependentSchemas.length > 0)
    checkDependents(evaluator, outcome, object, keywords);
  if ((keywords.min ?? keywords.max) !== undefined) checkSize(outcome, object, keywords);
}

function checkSize(outcome: Outcome, object: ObjectNode, { min = 0, max = Infinity }: ObjectKeywords): void {
  if (object.members.size > max) outcome.report('maxProperties', { kind: 'bound', expected: max });
  if (object.members.size < min && !object.partial && !object.borrowed) {
    outcome.report('minProperties', { kind: 'bound', expected: min });
  }
}

function checkDependents(evaluator: Evaluator, outcome: Outcome, object: ObjectNode, keywords: ObjectKeywords): void {
  for (const [trigger, names] of keywords.dependentRequired) {
    if (!object.members.has(trigger)) continue;
    for (const name of names) if (!outcome.fields?.omitted.has(name)) demand(outcome, object, name, trigger);
  }
  for (const [trigger, schema] of keywords.dependentSchemas) {
    if (object.members.has(trigger)) outcome.include(evaluator.evaluate(schema, object));
  }
}

/** Whether a member that is not shown could change the answer. */
function dependsOnUnshown(keywords: ObjectKeywords, fields: Fields, object: ObjectNode): boolean {
  const { additional, unevaluated, propertyNames, min, max, patternProperties, dependentRequired, dependentSchemas } =
    keywords;
  const hasRuleForAny = (additional ?? unevaluated ?? propertyNames ?? min ?? max) !== undefined;
  if (hasRuleForAny || patternProperties.length + dependentRequired.length + dependentSchemas.length > 0) return true;
  const isUnshown = (name: string): boolean => !object.members.has(name);
  return (
    fields.visible.size > object.members.size ||
    fields.required.some(isUnshown) ||
    [...fields.visible.keys()].some(isUnshown)
  );
}

function demandUnlessExcused(evaluator: Evaluator, outcome: Outcome, object: ObjectNode, name: string): void {
  if (!outcome.schema.file.dialect.inApi || !evaluator.excuses(object, name)) demand(outcome, object, name);
}

function demand(outcome: Outcome, object: ObjectNode, name: string, requiredBy?: string): void {
  if (object.members.has(name) || object.borrowed || object.excerpt) return;
  outcome.report(requiredBy === undefined ? 'required' : 'dependentRequired', {
    kind: 'missing',
    names: [name],
    requiredBy,
  });
}

/**
 * Most object schemas, such as the test of an `if`, speak only of a few members by name. With the evaluator's other
 * shortcuts, its indexed loops and shared empty lists, this saves a twentieth of a cold check.
 */
function checkDeclared(evaluator: Evaluator, outcome: Outcome, { visible }: Fields, { members }: ObjectNode): void {
  if (visible.size === 1) {
    visible.forEach(({ schema }, name) => {
      const member = members.get(name);
      if (member) applyToMember(evaluator, outcome, 'properties', schema, member);
    });
  } else {
    members.forEach((member, name) => {
      const field = visible.get(name);
      if (field) applyToMember(evaluator, outcome, 'properties', field.schema, member);
    });
  }
}

function checkMember(
  evaluator: Evaluator,
  outcome: Outcome,
  keywords: ObjectKeywords,
  fields: Fields,
  member: Member,
): void {
  const field = fields.visible.get(member.name);
  const matching = keywords.patternProperties.length > 0 ? patternSchemas(outcome.schema, member.name) : undefined;
  if (field) applyToMember(evaluator, outcome, 'properties', field.schema, member);
  if (matching) for (const schema of matching) applyToMember(evaluator, outcome, 'patternProperties', schema, member);
  if (!field && !matching?.length && keywords.additional && keywords.additional.raw !== true) {
    applyToMember(evaluator, outcome, 'additionalProperties', keywords.additional, member);
  }
  if (keywords.propertyNames) {
    const cause = evaluator.evaluate(keywords.propertyNames, treeOf(member.name, member.key.start, member.key.end))
      .problems[0];
    if (cause) outcome.report('propertyNames', { kind: 'bad-key', member, cause });
  }
}

function applyToMember(evaluator: Evaluator, outcome: Outcome, keyword: string, schema: Schema, member: Member): void {
  if (schema.raw !== false) outcome.include(evaluator.evaluate(schema, member.value));
  else forbid(outcome, keyword, member);
}

function forbid(outcome: Outcome, keyword: string, member: Member): void {
  const parts = keyword === 'unevaluatedProperties' ? [...outcome.inPlace()] : [outcome];
  const omitted = parts.map(({ fields }) => fields?.omitted.get(member.name)).find(Boolean);
  outcome.report(keyword, { kind: 'forbidden-key', member, omitted });
}

/** The `patternProperties` entries that a name matches. */
export function patternSchemas(owner: Schema, name: string): Schema[] {
  const entries = owner.keywords.object?.patternProperties ?? [];
  return entries
    .filter(([pattern]) => owner.file.store.patterns.test(owner, pattern, name))
    .map(([, schema]) => schema);
}

export function matchesPattern(owner: Schema, name: string): boolean {
  return patternSchemas(owner, name).length > 0;
}

export function checkUnevaluatedMembers(
  evaluator: Evaluator,
  outcome: Outcome,
  object: ObjectNode,
  schema: Schema,
): void {
  const parts = [...outcome.inPlace()];
  const covers = (part: Outcome, name: string): boolean => {
    const keywords = part.schema.keywords.object;
    if (keywords?.additional || (keywords?.unevaluated && part !== outcome)) return true;
    return part.fields?.visible.has(name) === true || matchesPattern(part.schema, name);
  };
  for (const member of object.members.values()) {
    if (!parts.some((part) => covers(part, member.name)))
      applyToMember(evaluator, outcome, 'unevaluatedProperties', schema, member);
  }
}
