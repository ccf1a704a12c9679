import type { Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { examplesOn } from '../../../examples/lint/failing-example';
import { isObject } from '../../../notation/value';
import { conjunctsOf } from '../../../schema/all-of';
import { attempt, SchemaFault, unlessFaulty } from '../../../schema/load/fault';
import { kindOf } from '../../../schema/load/file-kind';
import { borrowsFields, subschemasOf } from '../../../schema/load/keywords';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaFile } from '../../../schema/load/schema-file';
import type { Direction, View } from '../../../schema/visibility';
import { entriesOf, follow } from '../follow';
import { examplesInMap, shownBy } from './example-objects';
import type { Encoding } from './serialised';

/** Where in an API a value travels. */
export interface Use {
  direction: Direction;
  /** The name of the operation or method. */
  operation?: string;
}

export const EITHER_WAY: View = { op: '', direction: 'response', eitherWay: true };

export interface EmbeddedExample {
  /** The value, where it is written. */
  value: Schema;
  schema: Schema;
  /** A schema's own example has a view instead of a use. */
  use: Use | View;
  /** Present where a string may show the value as it is sent, such as XML or `a,b`. */
  encoding?: Encoding;
}

/** What is wrong with how examples are set out, rather than with one value. */
export interface Mistake extends Pick<Finding, 'code' | 'message' | 'severity'> {
  at: Schema;
  /** The same for the mistakes of one habit, which is told once in a file. */
  habit?: string;
  /** What should stand at `at`. */
  meant?: string;
}

/** What a walk has found in one file. */
export interface Share {
  examples: EmbeddedExample[];
  schemas: Schema[];
  /** What has a `default`. */
  defaulted: Set<Schema>;
  /** References that lead nowhere, and so may hide examples. */
  faults: SchemaFault[];
  mistakes: Mistake[];
}

/** What a walk over one API document finds, there and in its parts. */
export class Collection {
  /** By path. */
  readonly shares = new Map<string, Share>();
  private readonly schemas = new Set<Schema>();

  constructor(private readonly api: SchemaFile) {}

  all<Kind extends 'examples' | 'schemas'>(kind: Kind): Share[Kind][number][] {
    return [...this.shares.values()].flatMap<Share[Kind][number]>((share) => share[kind]);
  }

  follow(part: Schema | undefined): Schema | undefined {
    return part?.get('$ref') === undefined ? part : this.noteFault(part, '$ref', () => follow(part));
  }

  /** Where the address under a keyword leads. */
  resolve(part: Schema, keyword: string): Schema | undefined {
    return this.noteFault(part, keyword, () => part.file.store.resolve(part, keyword, part.text(keyword) ?? ''));
  }

  /** The members or items of a part, without specification extensions. Bundlers let the part itself be a reference. */
  entries(part: Schema | undefined, hasExtensions = false): [string, Schema][] {
    return entriesOf(this.follow(part)).filter(([name]) => !(hasExtensions && name.startsWith('x-')));
  }

  /** As `entries`, each followed. */
  each(part: Schema | undefined, hasExtensions = false): Schema[] {
    return this.entries(part, hasExtensions).flatMap(([, entry]) => this.follow(entry) ?? []);
  }

  note(mistake: Mistake): void {
    this.shareOf(mistake.at).mistakes.push(mistake);
  }

  /** A value that is only a reference is checked where that leads. */
  add(example: EmbeddedExample): void {
    const value = this.referredBy(example.value, example.schema) ?? example.value;
    this.shareOf(value).examples.push(value === example.value ? example : { ...example, value });
  }

  /** Takes the examples on a schema, inside it, and on what it refers to, short of documents that stand by themselves. */
  addSchema(root: Schema | undefined): void {
    const pending = root ? [root] : [];
    for (const next of pending) {
      for (const schema of this.schemas.has(next) ? [] : subschemasOf(next)) {
        if (this.schemas.has(schema)) continue;
        this.schemas.add(schema);
        this.shareOf(schema).schemas.push(schema);
        this.addDefault(schema);
        for (const value of this.ownExamples(schema)) this.add({ value, schema, use: EITHER_WAY });
        for (const target of referredFrom(schema)) if (this.isOwn(target.file)) pending.push(target);
      }
    }
  }

  addDefault(schema: Schema): void {
    if (schema.get('default') !== undefined) this.shareOf(schema).defaulted.add(schema);
  }

  private ownExamples(schema: Schema): Schema[] {
    const listed = examplesOn(schema).flatMap((steps) => schema.child(...steps) ?? []);
    return [...listed, ...examplesInMap(schema, this).map(({ value }) => value)];
  }

  private referredBy(value: Schema, schema: Schema): Schema | undefined {
    const isReference = ({ raw }: Schema): boolean => isObject(raw) && Object.keys(raw).join() === '$ref';
    if (!isReference(value) || conjunctsOf([schema]).some((part) => isObject(part.child('properties', '$ref')?.raw)))
      return undefined;
    const chain = new Set([value]);
    for (const link of chain) {
      const target = isReference(link) ? targetOf(link) : undefined;
      if (target) chain.add(target);
    }
    const end = [...chain].at(-1);
    const isWrapped = end?.path.length === 3 && end.path[1] === 'examples';
    return isWrapped ? shownBy(end, this)[0]?.value : end;
  }

  private shareOf({ file }: { file: SchemaFile }): Share {
    return remember(this.shares, file.path, () => ({
      examples: [],
      schemas: [],
      defaulted: new Set(),
      faults: [],
      mistakes: [],
    }));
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
    const fault = isUnread ? referrer.fault(code, cause, keyword) : result;
    this.shareOf(fault).faults.push(fault);
    return undefined;
  }
}

function targetOf(part: Schema): Schema | undefined {
  const reference = part.text('$ref');
  return reference ? unlessFaulty(() => part.file.store.resolve(part, '$ref', reference)) : undefined;
}

/** The schema that it refers to, and the fields that its `properties` refers to. */
function referredFrom(schema: Schema): Schema[] {
  const fields = borrowsFields(schema) ? unlessFaulty(() => schema.keywords.object?.properties.values()) : undefined;
  const target = targetOf(schema);
  return [...(target ? [target] : []), ...(fields ?? [])];
}
