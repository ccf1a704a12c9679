import { remember } from '../base/remember';
import { isHidden, type ObjectNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import { conjunctsOf } from '../schema/all-of';
import { asReadFrom } from '../schema/load/api-reading';
import { unlessFaulty } from '../schema/load/fault';
import type { Schema } from '../schema/load/schema';
import type { SchemaFile } from '../schema/load/schema-file';
import type { SchemaStore } from '../schema/load/store';
import type { Match } from '../schema/match';
import { showsAddedField } from './added-field';
import { conventionsOf, type Implied } from './convention';

/** A named schema that includes a base, and fixes a field which the base declares and leaves free. */
interface Subtype {
  schema: Schema;
  constants: Map<string, JsonValue>;
}

/** The named schemas that include one base. */
interface Refinements {
  subtypes: Subtype[];
  /** Those that fix no constant. */
  open: Schema[];
}

export function hasSubtypes(base: Schema): boolean {
  return !!refinementsOf(base)?.subtypes.length;
}

/** If the base has subtypes, those and every other named schema that includes it. */
export function kindsOf(base: Schema): readonly Schema[] {
  const { subtypes = [], open = [] } = refinementsOf(base) ?? {};
  return subtypes.length > 0 ? [...subtypes.map(({ schema }) => schema), ...open] : [];
}

/** The subtypes of one of an object's schemas that its constants pick, or would if they were not elided. */
export function subtypesAt(match: Match, object: ObjectNode, base: Schema): readonly Implied[] {
  const refinements = refinementsOf(base);
  if (!refinements?.subtypes.length) return [];
  const { subtypes, open } = refinements;
  const certain = match.schemasAt(object);
  if (subtypes.some(({ schema }) => certain.includes(schema))) return [];
  for (const { schema, constants } of subtypes) match.subtypes.push({ schema, constants, object });
  const answering = (answer: boolean | undefined): Schema[] =>
    subtypes.filter((subtype) => isPicked(subtype, object) === answer).map(({ schema }) => schema);
  const implied = (schemas: Schema[], dormant = false): Implied => ({
    code: 'example/subtype',
    name: schemas.map(nameOf).join(' or '),
    node: object,
    schemas,
    dormant,
  });
  const picked = answering(true);
  if (picked.length === 0) return answering(undefined).map((schema) => implied([schema], true));
  // A kind that fixes no constant may have this one too. The fields that are shown tell which is meant.
  const isShown = (schema: Schema): boolean =>
    !!unlessFaulty(() => showsAddedField(match, match.evaluator.tryOut(schema, object)));
  const rivals = open.filter((schema) => !certain.includes(schema) && isShown(schema));
  return rivals.length === 0 || picked.some(isShown) ? [implied(picked)] : rivals.map((each) => implied([each], true));
}

export function nameOf(subtype: Schema): string {
  const { file, parent, path } = subtype;
  return subtype.text('title') ?? (parent ? String(path.at(-1)) : file.store.nameOf(file.path));
}

/** Undefined where the example does not say. A scaffold's constant is not the author's choice. */
function isPicked({ constants }: Subtype, object: ObjectNode): boolean | undefined {
  let answer: true | undefined = true;
  for (const [name, constant] of constants) {
    const node = object.members.get(name)?.value;
    if (node ? node.borrowed || isHidden(node) : object.partial || object.borrowed) answer = undefined;
    else if (!node || !('value' in node) || node.value !== constant) return false;
  }
  return answer;
}

function refinementsOf(base: Schema): Refinements | undefined {
  return base.file.store.derive(indexOf).of(base);
}

const indexOf = (store: SchemaStore): RefinementIndex => new RefinementIndex(store.allFiles);

class RefinementIndex {
  private readonly including = new Map<Schema, Schema[]>();
  private readonly sorted = new Map<Schema, Refinements>();
  private readonly files = new Set<SchemaFile>();

  constructor(files: SchemaFile[]) {
    for (const file of files) this.add(file);
  }

  of(base: Schema): Refinements | undefined {
    if (!this.files.has(base.file)) this.addLate(base.file);
    const schemas = this.including.get(base);
    return schemas && remember(this.sorted, base, () => sort(schemas, base));
  }

  /** An API document need not lie in the schema folder, and may read a file anew; those that build on it are too. */
  private addLate(file: SchemaFile): void {
    const builders = [...this.including].flatMap(([base, schemas]) => (base.file === file.original ? schemas : []));
    this.add(file);
    for (const schema of builders) {
      const builder = asReadFrom(file, schema).file;
      if (!this.files.has(builder)) this.addLate(builder);
    }
  }

  private add(file: SchemaFile): void {
    this.files.add(file);
    const root = unlessFaulty(() => file.root);
    for (const schema of root ? [root, ...root.definitions.values()] : []) {
      for (const base of basesOf(schema)) {
        remember(this.including, base, () => []).push(schema);
        this.sorted.delete(base);
      }
    }
  }
}

function sort(schemas: Schema[], base: Schema): Refinements {
  const all = schemas
    .filter((schema) => !isExtension(schema, base))
    .map((schema) => ({ schema, constants: constantsAdded(schema, base) }));
  return {
    subtypes: all.filter(({ constants }) => constants.size > 0),
    open: all.flatMap(({ schema, constants }) => (constants.size === 0 ? [schema] : [])),
  };
}

function basesOf(schema: Schema): Schema[] {
  const hasOwnPart = schema.get('allOf') ?? (schema.get('$ref') && schema.get('properties'));
  const parts = hasOwnPart ? [schema, ...(unlessFaulty(() => schema.keywords.allOf) ?? [])] : [];
  return parts.flatMap((part) => unlessFaulty(() => part.target) ?? []);
}

function constantsAdded(subtype: Schema, base: Schema): Map<string, JsonValue> {
  const inherited = conjunctsOf([base]);
  const constants = new Map<string, JsonValue>();
  for (const part of conjunctsOf([subtype])) {
    if (inherited.includes(part)) continue;
    for (const [name, property] of part.keywords.object?.properties ?? []) {
      const declared = inherited.flatMap(({ keywords }) => keywords.object?.properties.get(name) ?? []);
      const constant = declared.length > 0 ? constantOf([property]) : undefined;
      if (constant !== undefined && constantOf(declared) === undefined) constants.set(name, constant);
    }
  }
  return constants;
}

function constantOf(schemas: Schema[]): JsonValue | undefined {
  const choices = conjunctsOf(schemas).flatMap(({ keywords }) => keywords.choices);
  return choices.find(({ allowed }) => allowed.length === 1)?.allowed[0];
}

/** An extension has its own rule for when it applies. */
function isExtension(schema: Schema, base: Schema): boolean {
  return conventionsOf(base.file.store).some(({ extensions }) => extensions?.of(base).includes(schema));
}
