import { remember } from '../base/remember';
import type { JsonNode, ObjectNode } from '../notation/tree';
import type { Outcome } from './evaluate/outcome';
import type { Schema } from './load/schema';

export interface Application {
  outcome: Outcome;
  schema: Schema;
  /** False for a branch that only may apply. */
  certain: boolean;
  /** The extension that brings the schema in, if it is not the example's own. */
  extension?: string;
}

/** Outcomes by node. A check looks up only objects, so the many scalars are sorted by node only on demand. */
export class ApplicationIndex {
  readonly objects: ObjectNode[] = [];
  readonly toObjects: Application[] = [];
  readonly toOthers: Application[] = [];
  /** Those whose schema says something that validation passes over: a format, a JSONPath, or `deprecated`. */
  readonly annotating: Application[] = [];
  /** Those that are certain, and have fields which the view omits, or soon will. */
  readonly omitting: Application[] = [];
  private readonly byNode = new Map<JsonNode, Application[]>();
  private readonly unsorted: Application[] = [];

  get entries(): Map<JsonNode, Application[]> {
    for (const application of this.unsorted.splice(0))
      remember(this.byNode, application.outcome.node, () => []).push(application);
    return this.byNode;
  }

  at(node: JsonNode): readonly Application[] {
    return (node.kind === 'object' ? this.byNode : this.entries).get(node) ?? [];
  }

  /** Adds an outcome and all that applies because of it, except what is here or in `known` already. */
  add(outcome: Outcome, certain: boolean, extension?: string, known?: ApplicationIndex): void {
    const { node, schema, fields, applied, possible } = outcome;
    const application = { outcome, schema, certain, extension };
    const isObject = node.kind === 'object';
    // Only an outcome with parts can be reached so many times that it matters.
    if (isObject || applied.length > 0 || possible) {
      const list = this.byNode.get(node);
      if ((list && holds(list, outcome, certain)) || (known && holds(known.byNode.get(node) ?? [], outcome, certain)))
        return;
      if (list) list.push(application);
      else this.byNode.set(node, [application]);
      if (!list && isObject) this.objects.push(node);
    } else this.unsorted.push(application);
    (isObject ? this.toObjects : this.toOthers).push(application);
    if (certain && fields && fields.omitted.size + fields.leaving.length > 0) this.omitting.push(application);
    const { format, deprecated, mentionsJsonPath } = schema.keywords;
    if (deprecated || mentionsJsonPath || format !== undefined) this.annotating.push(application);
    for (let i = 0; i < applied.length; i++) this.add(applied[i] as Outcome, certain, extension, known);
    if (possible) for (const part of possible) this.add(part, false, extension, known);
  }
}

function holds(list: Application[], outcome: Outcome, certain: boolean): boolean {
  for (let i = list.length - 1; i >= 0; i--) if (list[i]?.outcome === outcome) return list[i]?.certain || !certain;
  return false;
}
