import type { Place } from '../../base/finding';
import { remember } from '../../base/remember';
import { parseFile } from '../../json/parse-file';
import { nodeAt, type JsonNode, type Step } from '../../json/tree';
import { isObject, own, type JsonValue } from '../../json/value';
import type { Document } from '../../text/document';
import { SchemaFault } from './fault';
import { subschemasOf } from './keywords';
import { Schema } from './schema';
import type { SchemaStore } from './store';

export type Draft = 7 | 2019 | 2020;

/** A schema file. Its text is parsed for positions only when something has to point into it. */
export class SchemaFile {
  readonly draft: Draft;
  /** Its root has a `name`, as a capability's has. */
  readonly hasName: boolean;
  private readonly value: JsonValue | undefined;
  private readonly schemas = new Map<JsonValue, Schema>();
  private top: Schema | undefined;
  private everySchema: Schema[] | undefined;

  constructor(
    readonly store: SchemaStore,
    readonly document: Document,
    /** Why the text could not be read, in which case the document is empty. */
    private readonly unreadable?: string,
  ) {
    try {
      this.value = JSON.parse(document.text.replace(/^\ufeff/, '')) as JsonValue;
    } catch {
      this.value = undefined;
    }
    this.hasName = typeof own(this.value, 'name') === 'string';
    const dialect = own(this.value, '$schema');
    const name = typeof dialect === 'string' ? dialect : '';
    this.draft = /draft-0[467]/.test(name) ? 7 : name.includes('2019-09') ? 2019 : 2020;
  }

  get path(): string {
    return this.document.path;
  }

  /** A meta-schema, which is built in and has no file. */
  get isVirtual(): boolean {
    return this.path.includes('://');
  }

  /** Throws a `SchemaFault` if the file is not JSON. */
  get root(): Schema {
    if (this.value !== undefined) return (this.top ??= new Schema(this, [], this.value));
    const cause =
      this.unreadable ?? `it is not valid JSON: ${parseFile(this.document).errors[0]?.message ?? 'unreadable'}`;
    throw new SchemaFault('schema/syntax', cause, this);
  }

  /** Every schema written in the file; none if it is not JSON. */
  get subschemas(): Schema[] {
    return (this.everySchema ??= this.value === undefined ? [] : subschemasOf(this.root));
  }

  /** The schemas that have an address of their own: the root, and any with an `$id`. */
  get resources(): Schema[] {
    if (this.value === undefined) return [];
    const { text } = this.document;
    const firstId = text.indexOf('"$id"');
    const embeds = firstId !== text.lastIndexOf('"$id"') || (firstId >= 0 && own(this.value, '$id') === undefined);
    return embeds ? this.subschemas.filter((schema) => schema.resource === schema) : [this.root];
  }

  /** The one `Schema` for a value inside `parent`. */
  schemaFor(parent: Schema, steps: readonly Step[], raw: JsonValue): Schema {
    const create = (): Schema => new Schema(this, [...parent.path, ...steps], raw, parent);
    return isObject(raw) ? remember(this.schemas, raw, create) : create();
  }

  placeOf(path: readonly Step[], part: 'key' | 'value'): Place {
    let node: JsonNode = parseFile(this.document).root;
    for (const step of path) node = nodeAt(node, node.kind === 'array' ? Number(step) : String(step)) ?? node;
    const isContainer = node.kind === 'object' || node.kind === 'array';
    const opening = { start: node.start, end: isContainer ? node.start + 1 : node.end };
    const { start, end } = part === 'key' || isContainer ? (node.member?.key ?? opening) : opening;
    return { path: this.path, start, end };
  }

  placeOfError(): Place {
    const { start = 0, end = 0 } = parseFile(this.document).errors[0] ?? {};
    return { path: this.path, start, end };
  }
}
