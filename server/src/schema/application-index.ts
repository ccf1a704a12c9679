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

/** Outcomes by node. */
export class ApplicationIndex {
  readonly objects: ObjectNode[] = [];
  readonly toObjects: Application[] = [];
  readonly toOthers: Application[] = [];
  /** Those whose schema says something that validation passes over: a format, a JSONPath, or `deprecated`. */
  readonly annotating: Application[] = [];
  /** Those that are certain, and have fields which the view omits, or soon will. */
  readonly omitting: Application[] = [];
  readonly entries = new Map<JsonNode, Application[]>();

  at(node: JsonNode): readonly Application[] {
    return this.entries.get(node) ?? [];
  }

  /** Adds an outcome and all that applies because of it, except what is here or in `known` already. */
  add(outcome: Outcome, certain: boolean, extension?: string, known?: ApplicationIndex): void {
    const { node, schema, fields, applied, possible } = outcome;
    const application = { outcome, schema, certain, extension };
    const holds = (other: Application): boolean => other.outcome === outcome && (other.certain || !certain);
    if (this.at(node).some(holds) || known?.at(node).some(holds)) return;
    const isFirst = remember(this.entries, node, () => []).push(application) === 1;
    if (node.kind === 'object' && isFirst) this.objects.push(node);
    (node.kind === 'object' ? this.toObjects : this.toOthers).push(application);
    if (certain && fields && fields.omitted.size + fields.leaving.length > 0) this.omitting.push(application);
    const { format, deprecated, mentionsJsonPath } = schema.keywords;
    if (deprecated || mentionsJsonPath || format !== undefined) this.annotating.push(application);
    for (const part of applied) this.add(part, certain, extension, known);
    if (possible) for (const part of possible) this.add(part, false, extension, known);
  }
}
