import { LimitError } from '../../base/limits';
import { remember } from '../../base/remember';
import type { Step } from '../../notation/tree';
import type { JsonValue } from '../../notation/value';
import { conjunctsOf } from '../../schema/all-of';
import { constraintsIn } from '../../schema/constraints';
import { SchemaFault, unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { conventionsOf } from '../convention';
import { withBranches } from '../target';

const MOST_FORMS = 120;

/** The schemas at one place: those that surely apply, and those that a condition or an extension may bring. */
interface Sources {
  sure: Schema[];
  maybe: Schema[];
}

/** What a place in a schema looks like, whatever the view: enough to tell whether a value was meant for it. */
export class Outline {
  private built: Form[] | undefined;

  constructor(
    private readonly outlines: Outlines,
    private readonly sources: Sources,
  ) {}

  /** One for each alternative of its `oneOf` or `anyOf`. */
  get forms(): Form[] {
    if (this.built) return this.built;
    const forms: Form[] = [];
    this.addForms(conjunctsOf(this.sources.sure), [], forms);
    return (this.built = forms);
  }

  private addForms(sure: Schema[], chosen: Schema[][], forms: Form[]): void {
    const undecided = sure.flatMap(({ keywords: { oneOf, anyOf } }) =>
      [oneOf ?? [], anyOf ?? []].filter((group) => group.length > 0 && !chosen.includes(group)),
    );
    const [group] = undecided;
    if (group && forms.length + group.length <= MOST_FORMS && chosen.length < 4) {
      for (const branch of group) this.addForms(conjunctsOf([...sure, branch]), [...chosen, group], forms);
      return;
    }
    const optional = [...this.sources.maybe, ...undecided.flat(), ...sure.flatMap(optionalPartsOf)];
    const maybe = optional.length > 0 ? withBranches(optional).filter((part) => !sure.includes(part)) : [];
    forms.push(new Form(this.outlines, { sure, maybe }));
  }
}

/** One alternative of an outline. */
export class Form {
  readonly required = new Set<string>();
  readonly types: string[] | undefined;
  /** The only values allowed. */
  readonly choices: JsonValue[] | undefined;
  /** Values that it names without demanding them. */
  readonly hints: JsonValue[] = [];
  readonly patterned: Schema | undefined;
  /** It says that it takes members which it does not name. */
  readonly isOpen: boolean = false;
  /** It says that it takes none. */
  readonly isClosed: boolean = false;
  private readonly fields = new Map<string, Sources>();
  private readonly children = new Map<string, Outline>();
  readonly item: Outline | undefined;
  private readonly rest: Outline | undefined;
  private readonly patterns: { owner: Schema; pattern: string; schema: Schema }[] = [];

  constructor(
    private readonly outlines: Outlines,
    sources: Sources,
  ) {
    const [items, rest] = [noSources(), noSources()];
    for (const level of ['sure', 'maybe'] as const) {
      for (const schema of sources[level]) {
        const { object, array, types, choices, pattern } = schema.keywords;
        const examples = schema.get('examples');
        if (Array.isArray(examples)) this.hints.push(...examples.slice(0, 100));
        if (array) items[level].push(...(array.rest ? [array.rest] : array.prefix.slice(0, 1)));
        for (const { allowed } of choices) {
          if (level === 'maybe') this.hints.push(...allowed.slice(0, 100));
          else if (allowed.length < (this.choices?.length ?? Infinity)) this.choices = allowed;
        }
        if (level === 'sure') this.types ??= types;
        if (pattern !== undefined) this.patterned ??= schema;
        if (!object) continue;
        for (const [name, property] of object.properties) remember(this.fields, name, noSources)[level].push(property);
        if (level === 'sure') for (const name of object.required) this.required.add(name);
        if (object.additional && constraintsIn(object.additional).length > 0) rest[level].push(object.additional);
        for (const [pattern, each] of object.patternProperties)
          this.patterns.push({ owner: schema, pattern, schema: each });
        this.isClosed ||= object.additional?.raw === false || schema.get('unevaluatedProperties') === false;
        this.isOpen ||= !!object.propertyNames || (!!object.additional && object.additional.raw !== false);
      }
    }
    [this.item, this.rest] = [items, rest].map(({ sure, maybe }) =>
      sure.length + maybe.length > 0 ? outlines.of(sure, maybe) : undefined,
    );
  }

  get names(): Iterable<string> {
    return this.fields.keys();
  }

  get hasFields(): boolean {
    return this.fields.size > 0;
  }

  /** All that the members which it does not name may look like. */
  get others(): Outline[] {
    return [...(this.rest ? [this.rest] : []), ...this.patterns.map(({ schema }) => this.outlines.of([schema]))];
  }

  get isMap(): boolean {
    return this.rest !== undefined || this.patterns.length > 0;
  }

  /** What a member that it does not name should look like. */
  other(name: string): Outline | undefined {
    if (this.patterns.length === 0) return this.rest;
    const matching = this.patterns.flatMap(({ owner, pattern, schema }) =>
      tryPattern(owner, pattern, name) ? schema : [],
    );
    return matching.length > 0 ? this.outlines.of(matching) : this.rest;
  }

  field(name: string): Outline | undefined {
    const sources = this.fields.get(name);
    if (!sources) return undefined;
    const { sure, maybe } = sources;
    // To show a field that only one condition or extension declares is to call on it.
    const isSettled = sure.length === 0 && maybe.length === 1;
    return remember(this.children, name, () => (isSettled ? this.outlines.of(maybe) : this.outlines.of(sure, maybe)));
  }
}

/** Gives one outline for all the places that have the same schemas, so that each is looked at once. */
export class Outlines {
  private readonly numbers = new Map<Schema, number>();
  private readonly known = new Map<string, Outline>();

  of(sure: Schema[], maybe: Schema[] = []): Outline {
    const sources = { sure: sure.map(behindReference), maybe: maybe.map(behindReference) };
    const numberOf = (schema: Schema): number => remember(this.numbers, schema, () => this.numbers.size);
    const key = [sources.sure, sources.maybe].map((schemas) => [...new Set(schemas.map(numberOf))].sort()).join('|');
    return remember(this.known, key, () => new Outline(this, sources));
  }
}

export function outlineOf(schema: Schema): Outline {
  return schema.file.store.derive(outlinesIn).of([schema]);
}

/** The outline that some steps lead to, through whichever alternative has each. */
export function outlineAt(outline: Outline, steps: readonly Step[]): Outline | undefined {
  const stepInto = (from: Outline | undefined, step: Step): Outline | undefined =>
    from?.forms.map((form) => (typeof step === 'string' ? form.field(step) : form.item)).find(Boolean);
  return steps.reduce(stepInto, outline);
}

/** A broken or runaway pattern is reported by the blocks that are read by its schema, and by no other. */
export function tryPattern(owner: Schema, pattern: string, text: string): boolean {
  try {
    return owner.file.store.patterns.test(owner, pattern, text);
  } catch (error) {
    if (error instanceof SchemaFault || error instanceof LimitError) return false;
    throw error;
  }
}

function outlinesIn(): Outlines {
  return new Outlines();
}

function noSources(): Sources {
  return { sure: [], maybe: [] };
}

function behindReference(schema: Schema): Schema {
  if (schema.get('$ref') === undefined || constraintsIn(schema).length > 1) return schema;
  return unlessFaulty(() => schema.target) ?? schema;
}

function optionalPartsOf(schema: Schema): Schema[] {
  const { condition, object } = schema.keywords;
  return [condition?.then ?? [], condition?.else ?? [], object ? extensionsOf(schema) : []].flat();
}

export function extensionsOf(schema: Schema): Schema[] {
  return conventionsOf(schema.file.store).flatMap(({ extensions }) => extensions?.of(schema) ?? []);
}
