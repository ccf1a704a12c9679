import type { Place, Related } from '../../base/finding';
import type { Step } from '../../notation/tree';
import { isObject, own, type JsonValue } from '../../notation/value';
import { dialectOf, type Dialect } from './dialect';
import { SchemaFault } from './fault';
import { readKeywords, type Keywords } from './keywords';
import { followPointer } from './references';
import type { SchemaFile } from './schema-file';

/** One schema, where it stands in its file. References are followed on demand and never inlined. */
export class Schema {
  /** The nearest schema, this one included, that `#` refers to. */
  readonly resource: Schema;
  /** Its file's, unless it is part of an API document and names another in `$schema`. */
  readonly dialect: Dialect;
  private read: Keywords | undefined;
  private defined: Map<string, Schema> | undefined;
  private referred: Schema | undefined;

  constructor(
    readonly file: SchemaFile,
    readonly path: readonly Step[],
    readonly raw: JsonValue,
    readonly parent?: Schema,
  ) {
    const inherited = parent?.dialect ?? file.dialect;
    this.dialect = parent && file.apiKind ? dialectOf(raw, undefined, inherited) : inherited;
    const { id } = this;
    const hasOwnId =
      id !== undefined && !id.startsWith('#') && !(this.dialect.draft < 2019 && this.text('$ref') !== undefined);
    this.resource = parent && !hasOwnId ? parent.resource : this;
  }

  get id(): string | undefined {
    if (this.isApiRoot) return this.text('$self') ?? this.text('$id');
    return (this.dialect.draft === 4 ? this.text('id') : undefined) ?? this.text('$id');
  }

  /** The top of an API document, which holds schemas but is none itself. */
  get isApiRoot(): boolean {
    return !this.parent && this.file.apiKind !== undefined;
  }

  /** Throws a `SchemaFault` if one is malformed. */
  get keywords(): Keywords {
    return (this.read ??= readKeywords(this));
  }

  /** Frees what `keywords` keeps. */
  release(): void {
    this.read = undefined;
  }

  /** What `$ref` refers to. Throws a `SchemaFault` if it leads nowhere. */
  get target(): Schema | undefined {
    const { ref } = this.keywords;
    return ref === undefined ? undefined : (this.referred ??= this.file.store.resolve(this, '$ref', ref));
  }

  get(keyword: string): JsonValue | undefined {
    return own(this.raw, keyword);
  }

  text(keyword: string): string | undefined {
    const value = this.get(keyword);
    return typeof value === 'string' ? value : undefined;
  }

  child(...steps: Step[]): Schema | undefined {
    const raw = steps.reduce<JsonValue | undefined>(own, this.raw);
    return raw === undefined ? undefined : this.file.schemaFor(this, steps, raw);
  }

  /** `$defs`, `definitions` as the early drafts and Swagger call them, or an API document's components. */
  get definitions(): ReadonlyMap<string, Schema> {
    if (this.defined) return this.defined;
    const found = new Map<string, Schema>();
    for (const steps of [['definitions'], this.isApiRoot ? ['components', 'schemas'] : ['$defs']]) {
      const entries = steps.reduce<JsonValue | undefined>(own, this.raw);
      if (!isObject(entries)) continue;
      for (const [name, raw] of Object.entries(entries))
        found.set(name, this.file.schemaFor(this, [...steps, name], raw));
    }
    return (this.defined = found);
  }

  /** By its name or, for one that has none, by a JSON Pointer that starts with `#/`. */
  definition(name: string): Schema | undefined {
    if (name.startsWith('#/')) return followPointer(this, name);
    const usual = this.isApiRoot ? this.child('components', 'schemas', name) : this.child('$defs', name);
    return usual ?? this.child('definitions', name);
  }

  placeOf(...steps: Step[]): Place {
    return this.file.placeOf([...this.path, ...steps], 'key');
  }

  /** Related information that points here; none for a schema that has no file to open. */
  cite(message: string, ...steps: Step[]): Related[] {
    return this.file.isVirtual ? [] : [{ ...this.placeOf(...steps), message }];
  }

  fault(code: SchemaFault['code'], message: string, ...steps: Step[]): SchemaFault {
    return new SchemaFault(code, message, this.file, [...this.path, ...steps]);
  }
}
