import type { Place } from '../../base/finding';
import { remember } from '../../base/remember';
import { notationOf } from '../../notation/notations';
import { parseFile, valueOfFile } from '../../notation/parse-file';
import { nodeAt, type JsonNode, type Step } from '../../notation/tree';
import { isObject, own, valueOf, type JsonValue } from '../../notation/value';
import type { Document } from '../../text/document';
import { apiOf, dialectOf, type ApiKind, type Dialect, type Draft } from './dialect';
import { SchemaFault } from './fault';
import { identifiedWithin } from './identifiers';
import { subschemasOf } from './keywords';
import { Schema } from './schema';
import type { SchemaStore } from './store';

interface Reading {
  /** Why the text could not be read, in which case the document is empty. */
  unreadable?: string;
  /** The dialect of the API document that leads to it. */
  referrer?: Dialect;
  /** The file that this is another reading of. */
  original?: SchemaFile;
  /** Makes what it can of half-typed text, which is good enough for hover and completion. */
  tolerant?: boolean;
}

/** A schema file or an API document. JSON is parsed for positions only when something has to point into it. */
export class SchemaFile {
  readonly dialect: Dialect;
  readonly draft: Draft;
  readonly apiKind: ApiKind | undefined;
  /** Its root has a `name`, as a capability's has. */
  readonly hasName: boolean;
  private readonly value: JsonValue | undefined;
  private readonly schemas = new Map<JsonValue, Schema>();
  private readonly readings = new Map<string, SchemaFile>();
  private top: Schema | undefined;
  private everySchema: Schema[] | undefined;
  private named: Schema[] | undefined;
  private addressed: Schema[] | undefined;

  constructor(
    readonly store: SchemaStore,
    readonly document: Document,
    private readonly reading: Reading = {},
  ) {
    this.value = reading.tolerant ? valueOf(parseFile(document).root) : valueOfFile(document);
    this.hasName = typeof own(this.value, 'name') === 'string';
    const api = apiOf(this.value, document);
    this.apiKind = api?.kind;
    this.dialect = dialectOf(this.value, api, reading.referrer);
    this.draft = this.dialect.draft;
  }

  /** The same text, as an API document of that dialect reads it. */
  readAs(referrer: Dialect): SchemaFile {
    const { draft, nullable } = dialectOf(this.value, undefined, referrer);
    const create = (): SchemaFile =>
      new SchemaFile(this.store, this.document, { ...this.reading, referrer, original: this });
    return remember(this.readings, `${draft} ${nullable}`, create);
  }

  get original(): SchemaFile | undefined {
    return this.reading.original;
  }

  /** Throws a `SchemaFault` if the file cannot be parsed. */
  schemaAt(path: readonly Step[]): Schema | undefined {
    return path.length === 0 ? this.root : this.root.child(...path);
  }

  get path(): string {
    return this.document.path;
  }

  /** A meta-schema, which is built in and has no file. */
  get isVirtual(): boolean {
    return this.path.includes('://');
  }

  /** Throws a `SchemaFault` if the file cannot be parsed. */
  get root(): Schema {
    if (this.value !== undefined) return (this.top ??= new Schema(this, [], this.value));
    const { root, errors, limit } = parseFile(this.document);
    if (limit) throw new SchemaFault('input/limit', limit.message, this);
    const cause =
      this.reading.unreadable ?? `it is not valid ${notationOf(root).name}: ${errors[0]?.message ?? 'unreadable'}`;
    throw new SchemaFault('schema/syntax', cause, this);
  }

  /** Every schema written in the file; none if it cannot be parsed. */
  get subschemas(): Schema[] {
    return (this.everySchema ??= this.value === undefined ? [] : subschemasOf(this.root));
  }

  /** The schemas that have an address of their own: the root, and any with an `$id`. */
  get resources(): Schema[] {
    if (this.addressed || this.value === undefined) return this.addressed ?? [];
    const { text } = this.document;
    const firstId = text.indexOf('$id');
    const embeds = this.draft === 4 || (firstId >= 0 && (!this.root.get('$id') || text.includes('$id', firstId + 1)));
    return (this.addressed = embeds ? this.identified.filter((schema) => schema.resource === schema) : [this.root]);
  }

  /** The schemas that a reference may name by an `$id` or an anchor, among others. In an API they may stand anywhere. */
  get identified(): Schema[] {
    if (!this.dialect.inApi || this.value === undefined) return this.subschemas;
    return (this.named ??= [this.root, ...identifiedWithin(this.root)]);
  }

  /** The one `Schema` for a value inside `parent`. */
  schemaFor(parent: Schema, steps: readonly Step[], raw: JsonValue): Schema {
    const known = this.schemas.get(raw);
    if (known) return known;
    const schema = new Schema(this, parent.path.concat(steps), raw, parent);
    if (isObject(raw)) this.schemas.set(raw, schema);
    return schema;
  }

  /** The node at a path, or the last one on the way there. */
  nodeAt(path: readonly Step[]): JsonNode {
    let node: JsonNode = parseFile(this.document).root;
    for (const step of path) node = nodeAt(node, node.kind === 'array' ? Number(step) : String(step)) ?? node;
    return node;
  }

  placeOf(path: readonly Step[], part: 'key' | 'value'): Place {
    const node = this.nodeAt(path);
    const isContainer = node.kind === 'object' || node.kind === 'array';
    const opening = { start: node.start, end: isContainer ? node.start + 1 : node.end };
    const { start, end } = part === 'key' || isContainer ? (node.member?.key ?? opening) : opening;
    return { path: this.path, start, end };
  }
}
