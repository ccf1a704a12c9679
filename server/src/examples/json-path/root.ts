import { remember } from '../../base/remember';
import { childrenOf, type JsonNode, type ObjectNode } from '../../notation/tree';
import { conjunctsOf } from '../../schema/all-of';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import type { SchemaStore } from '../../schema/load/store';
import type { Match } from '../../schema/match';
import { nearMiss } from '../../text/near-miss';
import { reservedMembersOf } from '../convention';
import { shapesIn } from '../shape';
import { Position } from './position';

/** Works out what `$` stands for in the paths of one example. */
export class Roots {
  private readonly parents = new Map<JsonNode, JsonNode>();
  private readonly positions = new Map<JsonNode, Position>();

  constructor(private readonly match: Match) {
    // A fragment does not know the parents that `target=` gives it.
    for (const child of childrenOf(match.root)) this.parents.set(child, match.root);
    for (const node of this.parents.keys()) for (const child of childrenOf(node)) this.parents.set(child, node);
  }

  /** For a path written at `node` that begins with `firstName`. Undefined where the root is unclear. */
  of(node: JsonNode, firstName: string | undefined): Position | undefined {
    const around = this.ancestorsOf(node).filter((ancestor) => ancestor.kind === 'object');
    const resource = around.find((object) => this.match.schemasAt(object).some(isResource));
    if (resource) return this.positionOf(resource);
    // An object that holds the path as its own field is a remark on something else.
    const [holder, ...outer] = around;
    const top = outer.pop();
    if (!holder || top !== this.match.root) return undefined;
    const root = this.positionOf(top);
    if (firstName === undefined || root.declarationsOf(firstName).length > 0) return root;
    if ([holder, ...outer].some((object) => this.positionOf(object).declarationsOf(firstName).length > 0))
      return undefined;
    const { store } = this.match.outcome.schema.file;
    const files = [...root.schemas.map(({ file }) => file), ...store.allFiles];
    if (files.some((file) => firstNamesIn(file).has(firstName))) return undefined;
    return nearMiss(firstName, root.fieldNames) || this.hasMoreToPointAt(root, node, store) ? root : undefined;
  }

  /** Otherwise the payload only wraps its remarks, as an error response does. */
  private hasMoreToPointAt(root: Position, node: JsonNode, store: SchemaStore): boolean {
    const around = new Set(this.ancestorsOf(node));
    const reserved = store.derive(reservedMembersOf);
    return root.fieldNames.some((name) => {
      const field = reserved.includes(name) ? undefined : root.member(name);
      return field && !field.nodes.some((each) => around.has(each)) && (field.mayBe('object') || field.mayBe('array'));
    });
  }

  private positionOf(object: ObjectNode): Position {
    const schemas = (): Schema[] => [...new Set(this.match.at(object).map(({ schema }) => schema))];
    return remember(this.positions, object, () => new Position(schemas(), [object]));
  }

  /** The nearest first. */
  private ancestorsOf(node: JsonNode): JsonNode[] {
    const ancestors: JsonNode[] = [];
    for (let at = this.parents.get(node); at; at = this.parents.get(at)) ancestors.push(at);
    return ancestors;
  }
}

/** A whole payload by the specification's own account: a schema with a `name`, or one of its shapes. */
function isResource(schema: Schema): boolean {
  const { file, parent } = schema;
  return file.hasName && (!parent || shapesIn(file.root).some((shape) => shape.schema === schema));
}

const firstNames = new WeakMap<SchemaFile, Set<string>>();

/** The names with which a path into one of the file's schemas would begin: its fields, or its own name. */
function firstNamesIn(file: SchemaFile): Set<string> {
  return remember(firstNames, file, () => {
    const root = unlessFaulty(() => file.root);
    if (!root) return new Set();
    const { definitions } = root;
    const parts = conjunctsOf([root, ...definitions.values()]);
    const fields = parts.flatMap(({ keywords }) => [...(keywords.object?.properties.keys() ?? [])]);
    return new Set([...fields, ...definitions.keys()]);
  });
}
