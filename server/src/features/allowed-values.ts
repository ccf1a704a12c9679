import type { JsonNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import { conjunctsOf } from '../schema/all-of';
import type { Schema } from '../schema/load/schema';
import type { Match } from '../schema/match';
import { holderOf } from './subject';

/** The values worth offering in a node's place: those that the schemas list, choose a branch by, or give as examples. */
export function valuesAt(match: Match, node: JsonNode): JsonValue[] {
  const holder = holderOf(match, node);
  const schemas = holder ? match.schemasFor(holder.object, holder.name) : match.at(node).map(({ schema }) => schema);
  const selectors = holder
    ? match.couldApplyAt(holder.object).map(({ schema }) => selectorsIn(schema, holder.name))
    : [];
  const discriminators = selectors.flatMap(({ alternatives }) => alternatives);
  const listed = valuesIn(schemas);
  const hasChoices = conjunctsOf(schemas).some(({ keywords }) => keywords.choices.length > 0);
  const ofSubtypes = match.subtypes.flatMap(({ object, constants }) =>
    object === holder?.object ? (constants.get(holder.name) ?? []) : [],
  );
  const suggested = hasChoices ? [] : [...selectors.flatMap(({ tested }) => tested), ...ofSubtypes];
  return distinct([...discriminators, ...listed, ...suggested]);
}

/** Whether the schemas leave a node no values but those that they list. */
export function isClosedAt(match: Match, node: JsonNode): boolean {
  const holder = holderOf(match, node);
  if (!holder) return isClosed(match.at(node).map(({ schema }) => schema));
  const choosesBranch = match
    .couldApplyAt(holder.object)
    .some(({ schema }) => selectorsIn(schema, holder.name).alternatives.length > 0);
  return choosesBranch || isClosed(match.schemasFor(holder.object, holder.name));
}

export function isClosed(schemas: Schema[]): boolean {
  const lists = ({ keywords: { choices, types } }: Schema): boolean =>
    choices.length > 0 || !!types?.every((type) => type === 'boolean' || type === 'null');
  return conjunctsOf(schemas).some((part) => {
    const branches = part.keywords.oneOf ?? part.keywords.anyOf;
    return lists(part) || branches?.every((branch) => conjunctsOf([branch]).some(lists));
  });
}

export function valuesIn(schemas: Schema[]): JsonValue[] {
  const parts = conjunctsOf(schemas);
  const [first, ...others] = parts.flatMap(({ keywords }) => keywords.choices.map(({ allowed }) => allowed));
  if (first)
    return first.filter((value) =>
      others.every((list) => list.some((other) => JSON.stringify(other) === JSON.stringify(value))),
    );
  const branches = conjunctsOf(parts.flatMap(({ keywords }) => [...(keywords.oneOf ?? []), ...(keywords.anyOf ?? [])]));
  return distinct(
    [...parts, ...branches].flatMap((schema) => {
      const { choices, types = [] } = schema.keywords;
      const [examples, preset] = [schema.get('examples'), schema.get('default')];
      return [
        ...choices.flatMap(({ allowed }) => allowed),
        ...(preset === undefined ? [] : [preset]),
        ...(Array.isArray(examples) ? examples : []),
        ...(types.includes('boolean') ? [true, false] : []),
        ...(types.includes('null') ? [null] : []),
      ];
    }),
  );
}

function selectorsIn({ keywords }: Schema, name: string): { alternatives: JsonValue[]; tested: JsonValue[] } {
  const choicesIn = (branch: Schema): JsonValue[] => {
    const properties = conjunctsOf([branch]).flatMap((part) => part.keywords.object?.properties.get(name) ?? []);
    return conjunctsOf(properties).flatMap((part) => part.keywords.choices.flatMap(({ allowed }) => allowed));
  };
  const constants = (keywords.oneOf ?? keywords.anyOf ?? []).map(choicesIn).filter((values) => values.length === 1);
  return {
    alternatives: constants.length > 1 ? constants.flat() : [],
    tested: keywords.condition ? choicesIn(keywords.condition.if) : [],
  };
}

function distinct(values: JsonValue[]): JsonValue[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
