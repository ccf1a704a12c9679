import { examplesOn, ownViewOf } from '../../../examples/lint/failing-example';
import { isObject } from '../../../notation/value';
import { conjunctsOf } from '../../../schema/all-of';
import { attempt, SchemaFault, unlessFaulty } from '../../../schema/load/fault';
import { kindOf } from '../../../schema/load/file-kind';
import { subschemasOf } from '../../../schema/load/keywords';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../../../schema/load/store';
import type { Direction, View } from '../../../schema/visibility';
import { entriesOf, follow } from '../follow';

/** Where in an API a value travels. */
export interface Use {
  direction: Direction;
  /** The name of the operation or method. */
  operation?: string;
}

export interface EmbeddedExample {
  /** The value, where it is written. */
  value: Schema;
  schema: Schema;
  /** A schema's own example has a view instead of a use. */
  use: Use | View;
  /** Says of a string that it is the value as sent, such as XML or `a,b`, which the schema does not describe. */
  isEncoded?: (text: string) => boolean;
}

/** What a walk over one API document finds, there and in its parts. */
export class Collection {
  readonly examples: EmbeddedExample[] = [];
  readonly schemas = new Set<Schema>();
  /** References that lead nowhere, and so may hide examples. */
  readonly faults: SchemaFault[] = [];
  /** What is wrong with a set of examples, rather than with one value. */
  readonly mistakes: { at: Schema; message: string }[] = [];

  constructor(private readonly api: SchemaFile) {}

  follow(part: Schema | undefined): Schema | undefined {
    return part && this.noteFault(part, '$ref', () => follow(part));
  }

  /** The members or items of a part, each followed, without specification extensions. */
  each(part: Schema | undefined, hasExtensions = false): Schema[] {
    return entriesOf(part).flatMap(([name, entry]) =>
      hasExtensions && name.startsWith('x-') ? [] : (this.follow(entry) ?? []),
    );
  }

  /** The value of an Example Object. One that lies at an address, or is neither JSON nor YAML, is not read. */
  valueOf(example: Schema): Schema | undefined {
    const external = example.text('externalValue') ?? '';
    const isLocal = SCHEMA_EXTENSION.test(external) && !/^[a-z][a-z\d+.-]*:|^\//i.test(external);
    return (
      example.child('dataValue') ??
      example.child('value') ??
      (isLocal
        ? this.noteFault(example, 'externalValue', () => example.file.store.resolve(example, 'externalValue', external))
        : undefined)
    );
  }

  /** OpenAPI has no references in a literal value, but its tools follow one that stands alone, and authors rely on that. */
  add(example: EmbeddedExample): void {
    const { value, schema } = example;
    const isReference = isObject(value.raw) && Object.keys(value.raw).join() === '$ref';
    const declaresIt = (): boolean => conjunctsOf([schema]).some((part) => part.child('properties', '$ref'));
    const target = isReference && !declaresIt() ? unlessFaulty(() => follow(value)) : undefined;
    const isWrapped = target?.path.length === 3 && target.path[1] === 'examples';
    this.examples.push({ ...example, value: (isWrapped ? this.valueOf(target) : target) ?? value });
  }

  /** Takes the examples on a schema, inside it, and on what it refers to, short of documents that stand by themselves. */
  addSchema(root: Schema | undefined): void {
    const pending = root ? [root] : [];
    for (const next of pending) {
      for (const schema of this.schemas.has(next) ? [] : subschemasOf(next)) {
        if (this.schemas.has(schema)) continue;
        this.schemas.add(schema);
        for (const steps of examplesOn(schema)) {
          const value = schema.child(...steps);
          if (value) this.add({ value, schema, use: ownViewOf(schema) });
        }
        const reference = schema.text('$ref');
        const target = reference && unlessFaulty(() => schema.file.store.resolve(schema, '$ref', reference));
        if (target && this.isOwn(target.file)) pending.push(target);
      }
    }
  }

  private isOwn(file: SchemaFile): boolean {
    if (file.path === this.api.path) return true;
    const isProjectSchema = file.store.holds(file.path) && kindOf(file) !== 'data';
    return !file.apiKind && file.root.get('$schema') === undefined && !isProjectSchema;
  }

  private noteFault(referrer: Schema, keyword: string, work: () => Schema): Schema | undefined {
    const result = attempt(work);
    if (!(result instanceof SchemaFault)) return result;
    const { file, code, message } = result;
    // A file with no text to show is not among the document's parts, so nothing would be said there.
    const isUnread = file.document.text === '';
    const cause = `not checked, because of a fault in ${file.store.nameOf(file.path)}: ${message}`;
    this.faults.push(isUnread ? referrer.fault(code, cause, keyword) : result);
    return undefined;
  }
}
