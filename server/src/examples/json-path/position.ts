import { childrenOf, nodeAt, type JsonNode } from '../../notation/tree';
import { assertsNothing } from '../../schema/constraints';
import { patternSchemas } from '../../schema/evaluate/objects';
import type { Keywords } from '../../schema/load/keywords';
import type { Schema } from '../../schema/load/schema';
import { nearMiss } from '../../text/near-miss';
import { conventionsOf } from '../convention';
import { hasSubtypes, kindsOf } from '../subtypes';
import { withBranches } from '../target';

/** Where a path has got to: every schema that could apply there, and what the example shows there. */
export class Position {
  readonly schemas: Schema[];
  private readonly keywords: Keywords[];

  constructor(
    declared: Schema[],
    readonly nodes: JsonNode[],
    /** Nothing is known of some value here, so a path may go on as it likes. */
    private readonly unbounded = declared.length === 0,
    /** A base leaves this value free, and only its subtypes say what is in it. */
    private readonly isLeftFree = false,
  ) {
    this.schemas = withAdditions(declared);
    this.keywords = this.schemas.map(({ keywords }) => keywords);
  }

  get fieldNames(): string[] {
    return [...new Set(this.keywords.flatMap(({ object }) => [...(object?.properties.keys() ?? [])]))];
  }

  /** The types that the schemas allow; none if they do not say. */
  get types(): string[] {
    return [...new Set(this.keywords.flatMap(({ types }) => types ?? []))];
  }

  mayBe(type: 'object' | 'array'): boolean {
    const { types } = this;
    return this.unbounded || types.length === 0 || types.includes(type);
  }

  /** The entries of `properties` for a name. */
  declarationsOf(name: string): Schema[] {
    return this.keywords.flatMap(({ object }) => object?.properties.get(name) ?? []);
  }

  /** Undefined if the schemas list their fields and this is none of them. */
  member(name: string): Position | undefined {
    const nodes = this.nodes.flatMap((node) => nodeAt(node, name) ?? []);
    const named = [...this.declarationsOf(name), ...this.schemas.flatMap((schema) => patternSchemas(schema, name))];
    const schemas = named.length > 0 ? named : this.valuesOfMap();
    if (schemas.length > 0)
      return new Position(schemas, nodes, this.unbounded, this.isLeftFree || this.leavesFree(name));
    const isNamed = this.keywords.some(({ object }) => object?.required.includes(name));
    const isUnlisted = this.awaitsMoreSubtypes() && nearMiss(name, this.fieldNames) === undefined;
    return nodes.length > 0 || isNamed || isUnlisted || this.takesAnyKey() ? new Position([], nodes) : undefined;
  }

  items(): Position {
    const schemas = this.keywords.flatMap(({ array }) => (array ? [array.prefix, array.rest ?? []].flat() : []));
    const nodes = this.nodes.flatMap((node) => (node.kind === 'array' ? node.items : []));
    return new Position(schemas, nodes, this.unbounded || schemas.length === 0);
  }

  children(): Position {
    return new Position(this.childSchemas(), this.nodes.flatMap(childrenOf), this.hidesChildren());
  }

  or(other: Position): Position {
    const nodes = new Set([...this.nodes, ...other.nodes]);
    return new Position([...this.schemas, ...other.schemas], [...nodes], this.unbounded || other.unbounded);
  }

  /** This and everything below it. */
  descendants(): Position {
    const schemas = new Set(this.schemas);
    const nodes = new Set(this.nodes);
    let unbounded = this.unbounded;
    for (const node of nodes) for (const child of childrenOf(node)) nodes.add(child);
    const pending: Position[] = [this];
    for (const position of pending) {
      unbounded ||= position.hidesChildren();
      for (const child of position.childSchemas()) {
        if (!schemas.has(child)) pending.push(new Position([child], []));
        schemas.add(child);
      }
    }
    return new Position([...schemas], [...nodes], unbounded);
  }

  private childSchemas(): Schema[] {
    const listed = this.keywords.flatMap(({ object, array }) => [
      ...(object?.properties.values() ?? []),
      ...(object?.patternProperties.map(([, schema]) => schema) ?? []),
      ...(array ? [array.prefix, array.rest ?? []].flat() : []),
    ]);
    return [...listed, ...this.valuesOfMap()];
  }

  private hidesChildren(): boolean {
    const isFree = (this.mayBe('object') || this.mayBe('array')) && this.childSchemas().length === 0;
    return this.unbounded || isFree;
  }

  private valuesOfMap(): Schema[] {
    return this.keywords
      .flatMap(({ object }) => object?.additional ?? object?.unevaluated ?? [])
      .filter((schema) => schema.raw !== false && !assertsNothing(schema));
  }

  private leavesFree(name: string): boolean {
    return this.schemas.some((base) => {
      const property = hasSubtypes(base) && base.keywords.object?.properties.get(name);
      return property && !withBranches([property]).some(({ keywords }) => keywords.object?.properties.size);
    });
  }

  /** Others may define subtypes of an open base, with fields that no schema here lists. */
  private awaitsMoreSubtypes(): boolean {
    const isOpenBase = (schema: Schema): boolean =>
      schema.keywords.object?.additional?.raw === true && hasSubtypes(schema);
    return this.mayBe('object') && (this.isLeftFree || this.schemas.some(isOpenBase));
  }

  private takesAnyKey(): boolean {
    if (this.unbounded || this.keywords.some(({ object, dynamicRef }) => object?.propertyNames ?? dynamicRef))
      return true;
    return this.mayBe('object') && this.fieldNames.length === 0;
  }
}

/** A path may name a field that the example leaves out, so every branch, extension and subtype counts. */
function withAdditions(declared: Schema[]): Schema[] {
  const found = new Set(withBranches(declared));
  for (const schema of found) {
    // Reading it throws if the reference is broken, in which case the fields here are not known.
    void schema.target;
    const extensions = conventionsOf(schema.file.store).flatMap(({ extensions }) => extensions?.of(schema) ?? []);
    const added = [...extensions, ...kindsOf(schema)];
    if (added.length > 0) for (const part of withBranches(added)) found.add(part);
  }
  return [...found];
}
