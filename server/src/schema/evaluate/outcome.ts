import type { JsonNode, Member } from '../../notation/tree';
import type { JsonValue } from '../../notation/value';
import type { Schema } from '../load/schema';
import type { Field, Fields } from '../visibility';

export type Detail =
  | { kind: 'type'; expected: string[] }
  | { kind: 'choice'; allowed: JsonValue[] }
  /** A bound or a pattern; `keyword` says which. */
  | { kind: 'bound'; expected: JsonValue }
  /** Any one of `names` would do or, if `sets` is given, all of any one set. */
  | { kind: 'missing'; names: string[]; sets?: string[][]; requiredBy?: string }
  | { kind: 'forbidden-key'; member: Member; omitted?: Field }
  | { kind: 'bad-key'; member: Member; cause: Problem }
  | { kind: 'contains'; wanted: Schema; found: number; min: number; max?: number }
  /** A value that is one typo away from making its item the one that `contains` wants. */
  | { kind: 'almost-contained'; suggestion: JsonValue; item: JsonNode }
  | { kind: 'duplicate'; first: JsonNode }
  | { kind: 'ambiguous'; branches: Schema[] }
  | { kind: 'excluded'; matched: Outcome }
  | { kind: 'never' };

export type Problem = Detail & {
  node: JsonNode;
  schema: Schema;
  keyword: string;
  /** The innermost `if` that brought the schema in. */
  condition?: Outcome;
  /** Where the outermost `oneOf` or `anyOf` around the problem applies. */
  choiceAt?: JsonNode;
};

/** Shared by the many outcomes that never have anything to list, and so never added to. */
const NONE: never[] = [];

/**
 * What one schema says of one node. There are three answers: it has problems; it is valid; or it is `unsure`,
 * having no problems so far but depending on something elided.
 */
export class Outcome {
  problems: Problem[] = NONE;
  unsure = false;
  fields: Fields | undefined = undefined;
  /** Schemas that apply here or below because this one does. */
  applied: Outcome[] = NONE;
  /** Branches that may apply: what is elided, or not typed yet, would decide. */
  possible: Outcome[] | undefined = undefined;
  /** The outcome of this schema's `if`. */
  tested: Outcome | undefined = undefined;
  /** The items that `contains` may have matched. */
  contained: JsonNode[] | undefined = undefined;

  constructor(
    readonly schema: Schema,
    readonly node: JsonNode,
  ) {}

  get failed(): boolean {
    return this.problems.length > 0;
  }

  get valid(): boolean {
    return this.problems.length === 0 && !this.unsure;
  }

  report(keyword: string, detail: Detail, node = this.node): void {
    this.add(Object.assign(detail, { node, schema: this.schema, keyword }));
  }

  add(problem: Problem): void {
    if (this.problems === NONE) this.problems = [problem];
    else this.problems.push(problem);
  }

  /** Takes in a schema that applies, with its problems. */
  include(part: Outcome, problems = part.problems): void {
    if (this.applied === NONE) this.applied = [part];
    else this.applied.push(part);
    if (problems.length > 0) for (const problem of problems) this.add(problem);
    this.unsure ||= part.unsure;
  }

  consider(branches: Outcome[]): void {
    this.possible ??= [];
    for (const branch of branches) this.possible.push(branch);
  }

  /** This outcome and those that speak of the same node on its behalf, as `unevaluated*` counts them. */
  inPlace(found = new Set<Outcome>()): Set<Outcome> {
    if (found.has(this)) return found;
    found.add(this);
    const passedTest = this.tested && !this.tested.failed ? [this.tested] : [];
    for (const part of [...this.applied, ...(this.possible ?? []), ...passedTest]) {
      if (part.node === this.node) part.inPlace(found);
    }
    return found;
  }
}
