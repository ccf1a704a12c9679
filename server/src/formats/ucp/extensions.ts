import { remember } from '../../base/remember';
import { showsAddedField } from '../../examples/added-field';
import type { AppliedExtension } from '../../examples/binding';
import { isContainer } from '../../examples/shape';
import { withBranches } from '../../examples/target';
import { nodeAt, type ObjectNode } from '../../notation/tree';
import { isObject } from '../../notation/value';
import { conjunctsOf } from '../../schema/all-of';
import type { Outcome } from '../../schema/evaluate/outcome';
import { asReadFrom } from '../../schema/load/api-reading';
import { attempt, SchemaFault, unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaStore } from '../../schema/load/store';
import type { Match } from '../../schema/match';

export interface Extension {
  name: string;
  /** What it makes of the capability's shape. */
  schema: Schema;
  /** How many other extensions it builds on. */
  rank: number;
  /** The fields that it speaks of beyond the shape that it extends; absent if it may speak of any. */
  fields?: string[];
}

/** Capability schemas by their `name`. */
export function capabilitiesIn(store: SchemaStore): Map<string, Schema> {
  const roots = store.allFiles.flatMap((file) => unlessFaulty(() => file.root) ?? []);
  return new Map(roots.toReversed().flatMap((root) => (root.text('name') ? [[root.text('name') ?? '', root]] : [])));
}

/** What an extension file adds to one shape of a capability: its root, or a container's entry. */
export function additionTo(shape: Schema, capability: string, extension: Schema): Schema | undefined {
  const entry = extension.definition(capability);
  return shape.parent ? entry?.definition(String(shape.path[1])) : entry;
}

/** A shape that is read again for an API document has its extensions read likewise. */
export function extensionsOf(shape: Schema): Extension[] | undefined {
  const { file, path } = shape;
  const extensions = file.store.derive(extensionsIn).get(file.original?.schemaAt(path) ?? shape);
  return file.original ? extensions?.map((each) => ({ ...each, schema: asReadFrom(file, each.schema) })) : extensions;
}

/** The extensions of each shape that has any. */
function extensionsIn(store: SchemaStore): Map<Schema, Extension[]> {
  const capabilities = store.derive(capabilitiesIn);
  const found = new Map<Schema, Extension[]>();
  for (const file of store.allFiles) {
    const root = unlessFaulty(() => file.root);
    for (const key of root?.definitions.keys() ?? []) {
      const base = capabilities.get(key);
      if (!root || !base || base === root) continue;
      for (const shape of unlessFaulty(() => isContainer(base)) ? base.definitions.values() : [base]) {
        const schema = additionTo(shape, key, root);
        if (schema)
          remember(found, shape, () => []).push({
            name: root.text('name') ?? store.nameOf(file.path),
            schema,
            rank: 0,
          });
      }
    }
  }
  for (const [shape, extensions] of found) {
    const base = new Set(conjunctsOf([shape]));
    for (const extension of extensions) {
      extension.fields = fieldsNamedBy(withBranches([extension.schema]).filter((part) => !base.has(part)));
      const parts = conjunctsOf([extension.schema]);
      extension.rank = extensions.filter((other) => other !== extension && parts.includes(other.schema)).length;
    }
    extensions.sort((a, b) => a.rank - b.rank);
  }
  return found;
}

function fieldsNamedBy(parts: Schema[]): string[] | undefined {
  const speaksOfAny = ({ keywords: { object, dynamicRef, discriminator } }: Schema): boolean =>
    !!(dynamicRef ?? discriminator ?? object?.patternProperties[0] ?? object?.dependentSchemas[0]) ||
    [object?.additional, object?.unevaluated].some((rest) => isObject(rest?.raw));
  return parts.some(speaksOfAny)
    ? undefined
    : parts.flatMap(({ keywords }) => [...(keywords.object?.properties.keys() ?? [])]);
}

/** Adds to the match each extension whose field the example shows, or that it lists in `ucp.capabilities`. */
export function applyExtensions(match: Match): AppliedExtension[] {
  const applied: AppliedExtension[] = [];
  let matchedRank = 0;
  const addApplied = (): void => {
    for (const { name, result } of applied) if (!(result instanceof SchemaFault)) match.add(result, name);
  };
  for (const { node, extension } of candidatesIn(match)) {
    const { name, schema, rank, fields } = extension;
    // A field that it only inherits from another extension is not one that it adds.
    if (rank > matchedRank) addApplied();
    matchedRank = rank;
    const evaluate = (): Outcome => match.evaluator.evaluate(schema, node);
    const listing = nodeAt(node, 'ucp', 'capabilities', name);
    const isListed = !!listing && !listing.borrowed;
    const mayBeShown = fields?.some((field) => node.members.has(field)) ?? true;
    const result = isListed || mayBeShown ? attempt(evaluate) : undefined;
    const isShown = (): boolean =>
      result instanceof SchemaFault ? result.node !== node : !!result && showsAddedField(match, result);
    if (result && (isListed || isShown())) applied.push({ name, result });
    else match.dormant.push({ evaluate, extension: name, only: mayBeShown ? undefined : node });
  }
  addApplied();
  return applied;
}

function candidatesIn(match: Match): { node: ObjectNode; extension: Extension }[] {
  const candidates: { node: ObjectNode; extension: Extension }[] = [];
  for (const { outcome, schema } of match.applications.toObjects.filter(
    ({ schema, certain }) => certain && schema.file.hasName,
  )) {
    const extensions = extensionsOf(schema);
    if (!extensions || outcome.node.kind !== 'object') continue;
    const { node } = outcome;
    const present = new Set(match.at(node).map((each) => each.schema));
    for (const other of candidates) if (other.node === node) present.add(other.extension.schema);
    for (const extension of extensions) if (!present.has(extension.schema)) candidates.push({ node, extension });
  }
  return candidates;
}
