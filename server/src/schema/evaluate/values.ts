import { equals } from '../../json/equal';
import type { ArrayNode, ObjectNode, ScalarNode } from '../../json/tree';
import type { Keywords } from '../load/keywords';
import { hasType, isAmong, satisfies } from './assertions';
import type { Outcome } from './outcome';

/** The keywords that judge a shown value by itself. */
export function checkValue(outcome: Outcome, { types, choices, assertions, pattern }: Keywords): void {
  const node = outcome.node as ScalarNode | ObjectNode | ArrayNode;
  const isContainer = node.kind === 'object' || node.kind === 'array';
  if (types && !(isContainer ? types.includes(node.kind) : hasType(types, node.value))) {
    outcome.report('type', { kind: 'type', expected: types });
  }
  for (const { keyword, allowed } of choices) {
    const answers = isContainer ? allowed.map((value) => equals(node, value)) : [isAmong(allowed, node.value)];
    if (answers.includes(true)) continue;
    if (answers.includes(undefined)) outcome.unsure = true;
    else outcome.report(keyword, { kind: 'choice', allowed });
  }
  if (isContainer) return;
  for (const { keyword, expected } of assertions) {
    if (!satisfies(keyword, expected, node.value)) outcome.report(keyword, { kind: 'bound', expected });
  }
  const { schema } = outcome;
  if (
    pattern !== undefined &&
    node.kind === 'string' &&
    !schema.file.store.patterns.test(schema, pattern, node.value)
  ) {
    outcome.report('pattern', { kind: 'bound', expected: pattern });
  }
}
