import { LimitError, LIMITS } from '../../base/limits';
import type { JsonNode } from '../../notation/tree';
import { conjunctsOf, siblingsOf } from '../all-of';
import { attempt, SchemaFault } from '../load/fault';
import type { Keywords } from '../load/keywords';
import { findDynamicAnchor } from '../load/references';
import type { Schema } from '../load/schema';
import { settingFor, viewKey, type Inherited, type View } from '../visibility';
import { checkArray, checkUnevaluatedItems } from './arrays';
import { checkAlternatives, checkCondition, checkNot } from './branches';
import { namedSubtype } from './discriminator';
import { checkObject, checkUnevaluatedMembers } from './objects';
import { Outcome } from './outcome';
import { checkChoices, checkScalar } from './values';

/**
 * Applies schemas to a tree that may have elisions. It works out which schemas reach which nodes, in the three-valued
 * logic of `Outcome`, and leaves the assertions on each shown value to Ajv.
 */
export class Evaluator {
  readonly viewKey: string;
  /** Outcomes behind a `$ref`, so that recursive alternatives and extensions do no work twice. */
  private readonly referred = new Map<JsonNode, Outcome[]>();
  private readonly stack: Outcome[] = [];
  private steps = 0;
  private dynamicLookups = 0;
  private trials = 0;

  constructor(
    readonly view: View,
    /** References to treat as accepting anything. */
    private readonly skipsReference?: (from: Schema) => boolean,
    /** If given, a `$ref` that leads nowhere is handed to it, and leaves the answer unsure. */
    private readonly onBrokenReference?: (fault: SchemaFault) => void,
  ) {
    this.viewKey = viewKey(view);
  }

  /** Throws a `SchemaFault` on reaching a faulty schema, and a `LimitError` if the work gets out of hand. */
  evaluate(schema: Schema, node: JsonNode, inherited?: Inherited): Outcome {
    const outcome = new Outcome(schema, node);
    this.stack.push(outcome);
    try {
      if (this.stack.length > LIMITS.schemaDepth)
        throw new LimitError(`its schemas nest over ${LIMITS.schemaDepth} deep`);
      this.apply(outcome, schema.keywords, inherited);
    } catch (error) {
      if (error instanceof SchemaFault) error.node ??= node;
      throw error;
    } finally {
      this.stack.pop();
    }
    this.steps += 1 + outcome.problems.length;
    if (this.steps > LIMITS.schemaStepsPerExample) {
      throw new LimitError(`checking it takes over ${LIMITS.schemaStepsPerExample} steps`);
    }
    return outcome;
  }

  /** Evaluates a schema that is allowed to fail, such as one branch of several. */
  tryOut(schema: Schema, node: JsonNode): Outcome {
    this.trials++;
    try {
      return this.evaluate(schema, node);
    } finally {
      this.trials--;
    }
  }

  /** Whether a schema that is being applied to the object, or any part of one, leaves the field out of this view. */
  excuses(object: JsonNode, name: string): boolean {
    return conjunctsOf(this.schemasOn(object)).some(({ keywords }) => {
      const property = keywords.object?.properties.get(name);
      const setting = property?.file.dialect.inApi ? settingFor(property, this.view) : undefined;
      return setting !== undefined && setting.visibility !== 'required';
    });
  }

  private schemasOn(node: JsonNode): Schema[] {
    return this.stack.flatMap((outcome) => (outcome.node === node ? [outcome.schema] : []));
  }

  private applySubtype(outcome: Outcome): void {
    const { schema, node } = outcome;
    const subtype = namedSubtype(schema, node);
    if (subtype && !this.schemasOn(node).includes(subtype)) outcome.include(this.evaluate(subtype, node));
  }

  private apply(outcome: Outcome, keywords: Keywords, inherited?: Inherited): void {
    const { schema, node } = outcome;
    const { kind } = node;
    const { object, array, types } = keywords;
    if (keywords.nullEscapes && kind === 'null') return;
    if (keywords.never) outcome.report('', { kind: 'never' });
    if (kind === 'elided' || kind === 'missing') outcome.unsure = schema.raw !== true;
    else {
      if (kind !== 'object' && kind !== 'array') checkScalar(outcome, node, keywords);
      else if (types?.includes(kind) === false) outcome.report('type', { kind: 'type', expected: types });
      if (keywords.choices.length > 0) checkChoices(outcome, node, keywords);
    }
    const target = keywords.ref === undefined ? undefined : this.targetOf(outcome);
    if (target && !this.skipsReference?.(schema)) outcome.include(this.follow(target, node, '$ref', inherited));
    if (keywords.dynamicRef) {
      outcome.include(this.follow(this.dynamicTarget(schema, keywords.dynamicRef), node, keywords.dynamicRef.keyword));
    }
    if (object && kind === 'object') checkObject(this, outcome, node, object, inherited);
    if (array && kind === 'array') checkArray(this, outcome, node, array);
    if (keywords.composes) this.compose(outcome, keywords, inherited);
  }

  private compose(outcome: Outcome, keywords: Keywords, inherited?: Inherited): void {
    const { node } = outcome;
    if (keywords.allOf) this.applyAll(outcome, keywords.allOf, inherited);
    if (keywords.anyOf) checkAlternatives(this, outcome, 'anyOf', keywords.anyOf);
    if (keywords.oneOf) checkAlternatives(this, outcome, 'oneOf', keywords.oneOf);
    if (keywords.discriminator && !keywords.anyOf && !keywords.oneOf) this.applySubtype(outcome);
    if (keywords.not) checkNot(this, outcome, keywords.not);
    if (keywords.condition) checkCondition(this, outcome, keywords.condition);
    if (keywords.object?.unevaluated && node.kind === 'object') {
      checkUnevaluatedMembers(this, outcome, node, keywords.object.unevaluated);
    }
    if (keywords.array?.unevaluated && node.kind === 'array') {
      checkUnevaluatedItems(this, outcome, node, keywords.array.unevaluated);
    }
  }

  private targetOf(outcome: Outcome): Schema | undefined {
    if (!this.onBrokenReference) return outcome.schema.target;
    const target = attempt(() => outcome.schema.target);
    if (!(target instanceof SchemaFault)) return target;
    outcome.unsure = true;
    this.onBrokenReference(Object.assign(target, { node: outcome.node }));
    return undefined;
  }

  private applyAll(outcome: Outcome, branches: Schema[], outer?: Inherited): void {
    const { node } = outcome;
    const siblings = node.kind === 'object' ? siblingsOf(branches, this.view.direction) : undefined;
    if (siblings && node.kind === 'object' && this.trials === 0) {
      for (const { op, fault } of siblings.weakenings) if (op === undefined || op === this.view.op) throw fresh(fault);
      for (const { name, fault } of siblings.typeConflicts) if (node.members.has(name)) throw fresh(fault);
    }
    branches.forEach((branch, i) => {
      const inner = siblings?.inherited[i];
      outcome.include(this.evaluate(branch, node, inner && outer ? new Map([...outer, ...inner]) : (inner ?? outer)));
    });
  }

  private follow(target: Schema, node: JsonNode, keyword: string, inherited?: Inherited): Outcome {
    const earlier = inherited ? undefined : this.referred.get(node);
    if (earlier) for (const outcome of earlier) if (outcome.schema === target) return outcome;
    const { stack, dynamicLookups } = this;
    for (let i = stack.length - 1; stack[i]?.node === node; i--) {
      const from = stack[i]?.schema === target && stack.at(-1)?.schema;
      if (!from) continue;
      // A parent may name its subtypes while each of them includes the parent.
      if (stack.slice(i).some(({ schema }) => schema.keywords.discriminator)) return new Outcome(target, node);
      throw from.fault('schema/ref-loop', `this ${keyword} leads back to itself without end`, keyword);
    }
    const outcome = this.evaluate(target, node, inherited);
    if (!inherited && dynamicLookups === this.dynamicLookups) {
      if (this.referred.get(node)?.push(outcome) === undefined) this.referred.set(node, [outcome]);
    }
    return outcome;
  }

  private dynamicTarget(from: Schema, { keyword, reference }: NonNullable<Keywords['dynamicRef']>): Schema {
    this.dynamicLookups++;
    const target = from.file.store.resolve(from, keyword, reference);
    const scopes = [...new Set(this.stack.map(({ schema }) => schema.resource))];
    if (keyword === '$recursiveRef') {
      const isAnchor = (schema: Schema): boolean => schema.get('$recursiveAnchor') === true;
      return (isAnchor(target) && scopes.find(isAnchor)) || target;
    }
    const name = target.text('$dynamicAnchor');
    if (name === undefined || !reference.endsWith(`#${name}`)) return target;
    return scopes.map((scope) => findDynamicAnchor(scope, name)).find(Boolean) ?? target;
  }
}

/** A cached fault must not carry one example's node to the next. */
function fresh({ code, message, file, path }: SchemaFault): SchemaFault {
  return new SchemaFault(code, message, file, path);
}
