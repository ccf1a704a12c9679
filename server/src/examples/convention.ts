import type { Finding } from '../base/finding';
import type { JsonNode, ObjectNode } from '../notation/tree';
import type { Convention } from '../schema/convention';
import type { Schema } from '../schema/load/schema';
import type { SchemaFile } from '../schema/load/schema-file';
import type { SchemaStore } from '../schema/load/store';
import type { Vocabulary } from '../schema/load/vocabulary';
import type { Match } from '../schema/match';
import type { View } from '../schema/visibility';
import type { FilePlace } from '../workspace/format';
import type { AppliedExtension, Binding, Scaffold } from './binding';
import type { Protocol } from './infer/evidence/row';

/** What one specification's habits add to checking a block against a schema. */
export interface ExampleConvention extends Convention {
  /** Members that may stand in any object, and hold anything. */
  reservedMembers?: readonly string[];
  /** The definitions of a container that each stand for one view. */
  shapesIn?(container: Schema): { view: View; schema: Schema }[];
  operationsNamedBy?(schema: Schema): string[];
  scaffoldFor?(place: FilePlace, schemaName: string, view: View): Scaffold | undefined;
  /** The scaffolds that are named after a schema, and their paths once it has another name. */
  renamedScaffolds?(place: FilePlace, from: string, to: string): { from: string; to: string }[];
  /** Why no field of this schema may be renamed from or to a name, if none may. */
  reservesField?(holder: Schema, name: string): string | undefined;
  /** Why this definition may not be renamed from or to a name, if it may not. */
  reservesDefinition?(definition: Schema, name: string): string | undefined;
  extensions?: ExtensionConvention;
  /** Schemas that hold for an object, or for something in it, though none of its own schemas says so. */
  impliedAt?(match: Match, object: ObjectNode): Implied[];
  /** More to say of an example that has elisions and no errors. */
  reviewElisions?(binding: Binding, payload: JsonNode): Finding[];
  lint?: LintConvention;
  /** What the specification's messages add to inference. */
  protocol?(): Promise<Protocol>;
}

/** A schema that an example's content calls on. Breaking it is a warning. */
export interface Implied {
  code: string;
  /** Says in a message where the demand comes from. */
  name: string;
  node: JsonNode;
  /** Any one of them will do. */
  schemas: Schema[];
  /** Only what is shown is judged: no field is missing. */
  excerpt?: boolean;
  /** The example leaves open whether it applies: its fields are known, and it demands nothing. */
  dormant?: boolean;
}

/** Schemas that add to another without its naming them. */
interface ExtensionConvention {
  of(schema: Schema): Schema[];
  /** Adds to the match those that the example calls on. */
  apply(match: Match): AppliedExtension[];
}

export interface LintConvention {
  /** The file is one of the specification's schemas, whose `examples` must be valid. */
  owns(file: SchemaFile): boolean;
  keywordsFor(schema: Schema): Vocabulary;
  check(file: SchemaFile, schemas: Schema[]): Finding[];
}

export function reservedMembersOf(store: SchemaStore): string[] {
  return conventionsOf(store).flatMap(({ reservedMembers = [] }) => reservedMembers);
}

export function conventionsOf(store: SchemaStore): readonly ExampleConvention[] {
  return store.conventions;
}
