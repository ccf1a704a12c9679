import { equals } from '../../notation/equal';
import type { ArrayNode, ObjectNode, ScalarNode } from '../../notation/tree';
import type { JsonValue } from '../../notation/value';
import type { Keywords } from '../load/keywords';
import { hasType, satisfies } from './assertions';
import type { Outcome } from './outcome';

export function checkScalar(outcome: Outcome, { value }: ScalarNode, { types, assertions, pattern }: Keywords): void {
  if (types && !hasType(types, value)) outcome.report('type', { kind: 'type', expected: types });
  if (assertions.length > 0) {
    for (const { keyword, expected } of assertions) {
      if (!satisfies(keyword, expected, value)) outcome.report(keyword, { kind: 'bound', expected });
    }
  }
  const { schema } = outcome;
  if (pattern !== undefined && typeof value === 'string' && !schema.file.store.patterns.test(schema, pattern, value)) {
    outcome.report('pattern', { kind: 'bound', expected: pattern });
  }
}

/** `const` and `enum`. A container may hold elisions, which leave the answer open. */
export function checkChoices(outcome: Outcome, node: ScalarNode | ObjectNode | ArrayNode, { choices }: Keywords): void {
  for (const { keyword, allowed } of choices) {
    const answer =
      node.kind === 'object' || node.kind === 'array' ? isOneOf(node, allowed) : satisfies('enum', allowed, node.value);
    if (answer === undefined) outcome.unsure = true;
    else if (!answer) outcome.report(keyword, { kind: 'choice', allowed });
  }
}

function isOneOf(node: ObjectNode | ArrayNode, allowed: JsonValue[]): boolean | undefined {
  const answers = allowed.map((value) => equals(node, value));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
