import type { Finding } from '../base/finding';
import { LimitError, LIMITS } from '../base/limits';
import { addItem, addMember, elision, emptyArray, emptyObject, headOf } from '../notation/tree';
import { hollowCopyOf, markExcerpt, nodeAt, pathOf, scalar, type JsonNode, type ObjectNode } from '../notation/tree';
import { isObject, own, type JsonValue } from '../notation/value';
import type { Span } from '../text/span';
import { attempt, SchemaFault } from './load/fault';
import type { Schema } from './load/schema';
import { Match } from './match';

const NAMES_A_SAMPLE = /\.(json|ya?ml)(#|$)|^#\/components\/examples\//i;
const DEFINITION = /#\/(components\/schemas|definitions|\$defs)\/[^/]+$/;

/**
 * An example that takes parts from sample files. No specification has references in a literal value, but tools follow them,
 * and authors rely on that. Members beside a `$ref` replace those that it brings in, which stand where the `$ref` does.
 */
export class ComposedExample {
  readonly root: JsonNode;
  /** References that lead nowhere. What they stand for is elided. */
  readonly faults: SchemaFault[] = [];
  private readonly references = new Map<number, string>();
  private readonly underWay = new Set<Schema>();
  private literal: Match | undefined;
  private borrowed = 0;

  /** `example` is the value where it is written. Throws what `Match` throws. */
  constructor(
    private readonly example: Schema,
    private readonly schema: Schema,
    private readonly written = example.file.nodeAt(example.path),
  ) {
    this.root = hasReference(example.raw) ? this.copy(written) : written;
  }

  /** What is said of a borrowed part names the sample. It has no fix, and a shared sample may show more than is declared here. */
  attribute(findings: Finding[]): Finding[] {
    return findings.flatMap((finding) => {
      const reference = this.references.get(finding.start);
      if (reference === undefined) return finding;
      if (finding.subject?.kind === 'unknown' || finding.subject?.kind === 'omitted') return [];
      return { ...finding, message: `${finding.message} (from ${reference})`, fixes: [], repair: undefined };
    });
  }

  private copy(node: JsonNode): JsonNode {
    const copy = hollowCopyOf(node);
    if (node.kind === 'array' && copy.kind === 'array') for (const item of node.items) addItem(copy, this.copy(item));
    if (node.kind !== 'object' || copy.kind !== 'object') return copy;
    const brought = this.broughtInto(node);
    if (brought && brought.kind !== 'object' && node.members.size === 1)
      return Object.assign(brought, { parent: node.parent, member: node.member, isExample: node.isExample });
    for (const member of node.members.values())
      if (!brought || member.name !== '$ref') addMember(copy, { ...member, value: this.copy(member.value) });
    return brought
      ? withRest(copy, brought)
      : this.joined(copy, () => this.example.child(...pathOf(node, this.written)));
  }

  /** Undefined where `$ref` is a field like any other, as in an example of a schema. */
  private broughtInto(object: ObjectNode): JsonNode | undefined {
    const reference = nodeAt(object, '$ref');
    const part = reference?.kind === 'string' && this.example.child(...pathOf(object, this.written));
    if (!part || DEFINITION.test(reference.value)) return undefined;
    const literal = (this.literal ??= new Match(this.schema, this.written, undefined, () => undefined));
    if (literal.declares(object, '$ref')) return undefined;
    const target = targetOf(part);
    const isSurelyMeant = object === this.written || literal.fieldsOf(object).size > 0;
    if (target instanceof SchemaFault && !(isSurelyMeant && NAMES_A_SAMPLE.test(reference.value))) return undefined;
    if (target instanceof SchemaFault) this.faults.push(target);
    this.references.set(reference.start, reference.value);
    return this.borrowAll(target, headOf(reference));
  }

  private borrowAll(target: Schema | SchemaFault, at: Span): JsonNode {
    if (target instanceof SchemaFault || this.underWay.has(target)) return elision('any', at.start, at.end);
    this.underWay.add(target);
    const node = this.borrow(target, at);
    this.underWay.delete(target);
    return node;
  }

  private borrow(part: Schema, at: Span): JsonNode {
    if (++this.borrowed > LIMITS.aliasedValues)
      throw new LimitError(`its references stand for over ${LIMITS.aliasedValues} values`);
    const { raw } = part;
    if (typeof raw !== 'object' || raw === null) return scalar(raw, at.start, at.end);
    const inner = (step: string | number): JsonNode => this.borrow(part.child(step) ?? part, at);
    if (Array.isArray(raw)) {
      const array = emptyArray(at.start, at.end);
      for (const i of raw.keys()) addItem(array, inner(i));
      return array;
    }
    const reference = part.text('$ref') ?? '';
    const target = NAMES_A_SAMPLE.test(reference) && !DEFINITION.test(reference) ? targetOf(part) : undefined;
    if (target instanceof SchemaFault) this.faults.push(target);
    const brought = target && this.borrowAll(target, at);
    if (brought && Object.keys(raw).length === 1) return brought;
    const object = emptyObject(at.start, at.end);
    for (const name of Object.keys(raw))
      if (!brought || name !== '$ref') addMember(object, { name, key: at, value: inner(name) });
    return brought ? withRest(object, brought) : this.joined(object, () => part);
  }

  /** `allOf` alone, over samples, stands for all their members. */
  private joined(object: ObjectNode, source: () => Schema | undefined): ObjectNode {
    const parts = nodeAt(object, 'allOf');
    const written = parts && source()?.get('allOf');
    if (parts?.kind !== 'array' || object.members.size > 1 || !Array.isArray(written)) return object;
    const isBrought = (part: JsonNode, i: number): boolean => !!own(written[i], '$ref') && !nodeAt(part, '$ref');
    return parts.items.some(isBrought) ? parts.items.reduceRight(withRest, hollowCopyOf(object)) : object;
  }
}

function hasReference(value: JsonValue): boolean {
  if (Array.isArray(value)) return value.some(hasReference);
  return isObject(value) && (typeof own(value, '$ref') === 'string' || Object.values(value).some(hasReference));
}

/** An Example Object stands for its value. */
function targetOf(part: Schema): Schema | SchemaFault {
  const target = attempt(() => part.file.store.resolve(part, '$ref', part.text('$ref') ?? ''));
  if (target instanceof SchemaFault || target.path.length !== 3 || target.path[1] !== 'examples') return target;
  return target.child('dataValue') ?? target.child('value') ?? target;
}

function withRest(object: ObjectNode, brought: JsonNode): ObjectNode {
  if (brought.kind !== 'object' || brought.excerpt) markExcerpt(object);
  if (brought.kind === 'object')
    for (const member of brought.members.values()) if (!object.members.has(member.name)) addMember(object, member);
  return object;
}
