import type { Outcome, Problem } from '../evaluate/outcome';
import type { Match } from '../match';
import { hasFormat } from './string-formats';

/** Whether a value that fits several branches of a `oneOf` fits just one, once their `format`s count. */
export function isToldByFormat({ evaluator }: Match, problem: Problem): boolean {
  if (problem.kind !== 'ambiguous') return false;
  return problem.branches.filter((branch) => hasItsFormats(evaluator.tryOut(branch, problem.node))).length === 1;
}

function hasItsFormats({ schema, node, applied }: Outcome): boolean {
  const { format } = schema.keywords;
  return (
    (format === undefined || node.kind !== 'string' || hasFormat(format, node.value)) && applied.every(hasItsFormats)
  );
}
