import { remember } from '../base/remember';
import type { JsonNode, ObjectNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import { ApplicationIndex, type Application } from './application-index';
import { Evaluator } from './evaluate/evaluator';
import { patternSchemas } from './evaluate/objects';
import type { Outcome } from './evaluate/outcome';
import { unlessFaulty, type SchemaFault } from './load/fault';
import type { Schema } from './load/schema';
import { DEFAULT_VIEW, type Field, type View } from './visibility';

export type { Application };

/** A field as all the schemas that apply to its object declare it. */
export interface FieldUse {
  name: string;
  declarations: Field[];
  required: boolean;
  /** Every schema that declares it leaves it out of this view. */
  omitted: boolean;
  extension?: string;
}

interface Dormant {
  evaluate: () => Outcome;
  extension?: string;
  /** The one node that it has anything to add to, if that is known. */
  only?: JsonNode;
}

/** The one answer to "which schemas apply at this node", shared by checks, fixes, hover and completion. */
export class Match {
  readonly evaluator: Evaluator;
  readonly outcome: Outcome;
  /** What messages call the whole value, if not "the example". */
  whole: string | undefined;
  /**
   * Extensions and subtypes that could apply but do not: their fields are worth suggesting, and they demand nothing.
   * A check seldom asks for them, so they are evaluated when someone does.
   */
  readonly dormant: Dormant[] = [];
  private readonly woken: (Outcome | undefined)[] = [];
  /** The subtypes that an object could be, with the constants that pick each, by field name. */
  readonly subtypes: { object: ObjectNode; schema: Schema; constants: ReadonlyMap<string, JsonValue> }[] = [];
  private readonly index = new ApplicationIndex();
  private withDormant: ApplicationIndex | undefined;

  /** Throws what `Evaluator.evaluate` throws. */
  constructor(
    schema: Schema,
    readonly root: JsonNode,
    readonly view: View = DEFAULT_VIEW,
    onBrokenReference?: (fault: SchemaFault) => void,
  ) {
    this.evaluator = new Evaluator(view, undefined, onBrokenReference);
    this.outcome = this.evaluator.evaluate(schema, root);
    this.add(this.outcome);
  }

  get applications(): Record<'toObjects' | 'toOthers' | 'annotating' | 'omitting', readonly Application[]> {
    return this.index;
  }

  get objects(): readonly ObjectNode[] {
    return this.index.objects;
  }

  /** Every node that some schema reaches. */
  get entries(): Iterable<[JsonNode, readonly Application[]]> {
    return this.index.entries;
  }

  add(outcome: Outcome, extension?: string): void {
    this.index.add(outcome, true, extension);
    this.withDormant = undefined;
  }

  at(node: JsonNode): readonly Application[] {
    return this.index.at(node);
  }

  /** As `at`, with what dormant extensions would add. */
  couldApplyAt(node: JsonNode): readonly Application[] {
    if (this.dormant.every(({ only }) => only && only !== node)) return this.at(node);
    if (!this.withDormant) {
      this.withDormant = new ApplicationIndex();
      for (const [i, { evaluate, extension }] of this.dormant.entries()) {
        const outcome = (this.woken[i] ??= unlessFaulty(evaluate));
        if (outcome) this.withDormant.add(outcome, false, extension, this.index);
      }
    }
    return [...this.at(node), ...this.withDormant.at(node)];
  }

  /** The schemas that the node must satisfy. */
  schemasAt(node: JsonNode): Schema[] {
    return this.at(node)
      .filter(({ certain }) => certain)
      .map(({ schema }) => schema);
  }

  /** Whether any schema that applies to the object names the field, omitted or not. */
  declares(object: JsonNode, name: string): boolean {
    return this.at(object).some(
      ({ outcome }) => names(outcome, name) || (outcome.tested && names(outcome.tested, name)),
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
      const matching = patternSchemas(schema, name);
      return [declared ?? (matching.length > 0 ? [] : (schema.keywords.object?.additional ?? [])), matching].flat();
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
