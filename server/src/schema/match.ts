import { remember } from '../base/remember';
import type { JsonNode, ObjectNode } from '../json/tree';
import { Evaluator } from './evaluate/evaluator';
import { matchesPattern } from './evaluate/objects';
import type { Outcome } from './evaluate/outcome';
import type { Schema } from './load/schema';
import { DEFAULT_VIEW, type Field, type View } from './visibility';

export interface Application {
  outcome: Outcome;
  schema: Schema;
  /** False for a branch that only may apply. */
  certain: boolean;
  /** The extension that brings the schema in, if it is not the example's own. */
  extension?: string;
}

/** A field as all the schemas that apply to its object declare it. */
export interface FieldUse {
  name: string;
  declarations: Field[];
  required: boolean;
  /** Every schema that declares it leaves it out of this view. */
  omitted: boolean;
  extension?: string;
}

/** The one answer to "which schemas apply at this node", shared by checks, fixes, hover and completion. */
export class Match {
  readonly evaluator: Evaluator;
  readonly outcome: Outcome;
  /** Extensions that could apply but do not: their fields are worth suggesting, and they demand nothing. */
  readonly dormant: { outcome: Outcome; extension: string }[] = [];
  private readonly applications = new Map<JsonNode, Application[]>();
  private withDormant: Map<JsonNode, Application[]> | undefined;

  /** Throws what `Evaluator.evaluate` throws. */
  constructor(
    schema: Schema,
    readonly root: JsonNode,
    readonly view: View = DEFAULT_VIEW,
  ) {
    this.evaluator = new Evaluator(view);
    this.outcome = this.evaluator.evaluate(schema, root);
    this.add(this.outcome);
  }

  /** Every node that some schema reaches. */
  get entries(): Iterable<[JsonNode, readonly Application[]]> {
    return this.applications;
  }

  add(outcome: Outcome, extension?: string): void {
    index(this.applications, outcome, true, extension);
    this.withDormant = undefined;
  }

  at(node: JsonNode): readonly Application[] {
    return this.applications.get(node) ?? [];
  }

  /** As `at`, with what dormant extensions would add. */
  couldApplyAt(node: JsonNode): readonly Application[] {
    if (this.dormant.length === 0) return this.at(node);
    if (!this.withDormant) {
      this.withDormant = new Map(Array.from(this.applications, ([key, list]) => [key, [...list]]));
      for (const { outcome, extension } of this.dormant) index(this.withDormant, outcome, false, extension);
    }
    return this.withDormant.get(node) ?? [];
  }

  /** The schemas that the node must satisfy. */
  schemasAt(node: JsonNode): Schema[] {
    return this.at(node).flatMap(({ schema, certain }) => (certain ? [schema] : []));
  }

  /** Whether any schema that applies to the object names the field, omitted or not. */
  declares(object: JsonNode, name: string): boolean {
    return this.at(object).some(
      ({ outcome }) => names(outcome, name) || (!!outcome.tested && names(outcome.tested, name)),
    );
  }

  fieldsOf(object: ObjectNode): Map<string, FieldUse> {
    const uses = new Map<string, FieldUse>();
    for (const { outcome, certain, extension } of this.couldApplyAt(object)) {
      const { fields } = outcome;
      if (!fields) continue;
      const useOf = (name: string): FieldUse =>
        remember(uses, name, () => ({ name, declarations: [], required: false, omitted: false, extension }));
      for (const field of [...fields.visible.values(), ...fields.omitted.values()])
        useOf(field.name).declarations.push(field);
      for (const name of fields.required) useOf(name).required ||= certain;
    }
    for (const use of uses.values()) {
      const { declarations, required } = use;
      use.omitted =
        !required && declarations.length > 0 && declarations.every((field) => field.setting?.visibility === 'omit');
    }
    return uses;
  }

  /** The schemas that a member of this name would have to satisfy, whether or not it is written yet. */
  schemasFor(object: ObjectNode, name: string): Schema[] {
    const schemasOf = ({ outcome, schema }: Application): Schema[] => {
      const declared = outcome.fields?.visible.get(name)?.schema;
      const { patternProperties = [], additional } = schema.keywords.object ?? {};
      if (!matchesPattern(schema, name)) return [declared ?? additional ?? []].flat();
      const matching = patternProperties.filter(([pattern]) => schema.file.store.patterns.test(schema, pattern, name));
      return [declared ?? [], matching.map(([, each]) => each)].flat();
    };
    const all = this.couldApplyAt(object);
    const certain = all.filter((application) => application.certain).flatMap(schemasOf);
    const isDeclared = all.some(({ certain, outcome }) => certain && outcome.fields?.visible.has(name));
    const possible = all.find(({ certain, outcome }) => !certain && outcome.fields?.visible.has(name));
    return isDeclared || !possible ? certain : [...certain, ...schemasOf(possible)];
  }
}

function names({ fields }: Outcome, name: string): boolean {
  return !!fields && (fields.visible.has(name) || fields.omitted.has(name) || fields.required.includes(name));
}

function index(into: Map<JsonNode, Application[]>, outcome: Outcome, certain: boolean, extension?: string): void {
  const { node, schema } = outcome;
  let list = into.get(node);
  if (!list) into.set(node, (list = []));
  for (const known of list) if (known.outcome === outcome && (known.certain || !certain)) return;
  list.push({ outcome, schema, certain, extension });
  for (const part of outcome.applied) index(into, part, certain, extension);
  if (outcome.possible) for (const part of outcome.possible) index(into, part, false, extension);
}
