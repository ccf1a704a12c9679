import { pathOf, type JsonNode, type ObjectNode, type Step } from '../notation/tree';
import { own, type JsonValue } from '../notation/value';
import { sampleOf } from '../schema/sample';
import type { Understanding } from '../workspace/feature-types';

/** A real value for a field that the object lacks. */
export function valueForField(known: Understanding, object: ObjectNode, name: string): JsonValue | undefined {
  const { match, payload } = known;
  const scaffold = scaffoldAt(known, [...pathOf(object, payload), name]);
  return sampleOf({ name, schemas: match.schemasFor(object, name), scaffold }, match.view);
}

/** A real value to stand in a node's place. */
export function valueForNode(known: Understanding, node: JsonNode): JsonValue | undefined {
  const { match, payload } = known;
  const certain = match.schemasAt(node);
  const schemas =
    certain.length > 0
      ? certain
      : match
          .at(node)
          .slice(0, 1)
          .map(({ schema }) => schema);
  if (schemas.length === 0) return undefined;
  const name = (node.member ?? node.parent?.member)?.name;
  return sampleOf({ name, schemas, scaffold: scaffoldAt(known, pathOf(node, payload)) }, match.view);
}

function scaffoldAt({ scaffold }: Understanding, path: Step[]): JsonValue | undefined {
  return path.reduce(
    (value, step) => own(value, step) ?? (typeof step === 'number' ? own(value, 0) : undefined),
    scaffold,
  );
}
