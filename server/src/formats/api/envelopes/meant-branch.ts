import type { JsonNode, ObjectNode } from '../../../notation/tree';
import { conjunctsOf } from '../../../schema/all-of';
import type { Schema } from '../../../schema/load/schema';

/** Where a chain of bare references ends. Throws a `SchemaFault`. */
export function pointedAt(schema: Schema): Schema {
  const seen = new Set([schema]);
  for (const each of seen) {
    const { allOf, anyOf, oneOf } = each.keywords;
    if (each.target && !hasOwnRules(each) && !(allOf ?? anyOf ?? oneOf)) seen.add(each.target);
  }
  return [...seen].at(-1) ?? schema;
}

/** The alternatives of a schema that is nothing but a choice. Throws a `SchemaFault`. */
export function branchesOf(schema: Schema): Schema[] {
  const choice = pointedAt(schema);
  const { ref, allOf, anyOf, oneOf, discriminator } = choice.keywords;
  return hasOwnRules(choice) || (ref ?? allOf ?? discriminator) || (anyOf && oneOf) ? [] : (oneOf ?? anyOf ?? []);
}

/**
 * With missing fields excused, a wrong resource would pass as an error response, or as any other open alternative.
 * So the alternative that declares more of what is shown than any other stands for the choice.
 */
export function meantBranch(schema: Schema, node: JsonNode): Schema {
  if (node.kind !== 'object') return schema;
  const [best, second] = branchesOf(schema)
    .map((branch) => ({ branch, score: membersDeclared(branch, node) }))
    .sort((a, b) => b.score - a.score);
  return best && second && best.score > Math.max(0, second.score) ? best.branch : schema;
}

/** Less than none if a constant rules the branch out. */
function membersDeclared(branch: Schema, { members }: ObjectNode): number {
  const parts = conjunctsOf([branch]);
  const nested = conjunctsOf(parts.flatMap(({ keywords }) => keywords.oneOf ?? keywords.anyOf ?? []));
  const declarations = (schemas: Schema[], name: string): Schema[] =>
    schemas.flatMap(({ keywords }) => keywords.object?.properties.get(name) ?? []);
  const isRuledOut = [...members.values()].some(
    ({ name, value }) =>
      'value' in value &&
      conjunctsOf(declarations(parts, name)).some(({ keywords }) =>
        keywords.choices.some(({ allowed }) => allowed.length === 1 && allowed[0] !== value.value),
      ),
  );
  return isRuledOut
    ? -1
    : [...members.keys()].filter((name) => declarations([...parts, ...nested], name).length).length;
}

function hasOwnRules({ keywords }: Schema): boolean {
  const { object, array, not, condition, pattern, choices, assertions } = keywords;
  return (object ?? array ?? not ?? condition ?? pattern) !== undefined || choices.length + assertions.length > 0;
}
