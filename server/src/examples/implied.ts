import { checkAlternatives } from '../schema/evaluate/branches';
import { Outcome } from '../schema/evaluate/outcome';
import { attempt, SchemaFault } from '../schema/load/fault';
import type { Match } from '../schema/match';
import type { AppliedExtension } from './binding';
import { conventionsOf, type Implied } from './convention';
import { hasSubtypes, subtypesAt } from './subtypes';

/** Adds to a match the schemas that no `$ref` leads to, but that the example's content calls on. */
export function applyImplied(match: Match): AppliedExtension[] {
  const conventions = conventionsOf(match.outcome.schema.file.store);
  const applied: AppliedExtension[] = [];
  const apply = (implied: Implied): void => {
    if (implied.dormant) return void match.dormant.push({ evaluate: () => evaluate(match, implied) });
    const result = attempt(() => evaluate(match, implied));
    applied.push({ name: implied.name, code: implied.code, result });
    if (result instanceof SchemaFault) return;
    if (implied.excerpt) result.problems = result.problems.filter(({ kind }) => kind !== 'missing');
    match.add(result);
  };
  // Both lists grow on the way, so that what one of these schemas brings in is looked at in its turn.
  for (const object of match.objects) {
    for (const { schema, certain } of match.at(object))
      if (certain && hasSubtypes(schema)) subtypesAt(match, object, schema).forEach(apply);
    for (const convention of conventions) convention.impliedAt?.(match, object).forEach(apply);
  }
  return applied;
}

function evaluate({ evaluator }: Match, { node, schemas }: Implied): Outcome {
  const [first] = schemas;
  if (!first) throw new Error('no schema is implied');
  if (schemas.length === 1) return evaluator.evaluate(first, node);
  // Stands for an `anyOf` that no file spells out.
  const outcome = new Outcome(first.file.schemaFor(first, [], true), node);
  checkAlternatives(evaluator, outcome, 'anyOf', schemas);
  return outcome;
}
