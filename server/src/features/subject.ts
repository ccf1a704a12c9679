import type { JsonNode } from '../notation/tree';
import { conjunctsOf } from '../schema/all-of';
import type { Schema } from '../schema/load/schema';
import type { FieldUse, Match } from '../schema/match';

/** What the schemas say of one node. */
export interface Subject {
  field?: FieldUse;
  /** Where it is declared. */
  declarations: Schema[];
  /** Everything that constrains it, the most specific first. */
  schemas: Schema[];
}

export function subjectOf(match: Match, node: JsonNode): Subject {
  const holder = holderOf(match, node);
  const field = holder && match.fieldsOf(holder.object).get(holder.name);
  const declared = [...new Set(field?.declarations.map(({ schema }) => schema))];
  const certain = match.schemasAt(node);
  const schemas = certain.length > 0 ? certain : conjunctsOf(declared.slice(0, 1));
  const applying = declared.filter((schema) => schemas.includes(schema));
  return { field, schemas, declarations: applying.length > 0 ? applying : schemas.slice(0, 1) };
}

/** The object that holds the node as the schemas see it: for a fragment, that is the parent which `target=` gives it. */
export function holderOf(
  match: Match,
  node: JsonNode,
): { object: JsonNode & { kind: 'object' }; name: string } | undefined {
  if (node.member && node.parent?.kind === 'object' && match.at(node.parent).length > 0) {
    return { object: node.parent, name: node.member.name };
  }
  for (const object of match.objects) {
    if (!object.borrowed) continue;
    for (const { name, value } of object.members.values()) if (value === node) return { object, name };
  }
  return undefined;
}
