import { remember } from '../../base/remember';
import { nodeAt, type JsonNode, type Member } from '../../json/tree';
import type { Outcome } from '../../schema/evaluate/outcome';
import { attempt, SchemaFault, unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaStore } from '../../schema/load/store';
import type { Match } from '../../schema/match';
import { isContainer } from './shape';

export interface Extension {
  name: string;
  /** What it makes of the capability's shape. */
  schema: Schema;
}

export interface AppliedExtension {
  name: string;
  result: Outcome | SchemaFault;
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

/** The extensions of each shape that has any. */
export function extensionsIn(store: SchemaStore): Map<Schema, Extension[]> {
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
          remember(found, shape, () => []).push({ name: root.text('name') ?? store.nameOf(file.path), schema });
      }
    }
  }
  return found;
}

/** Adds to the match each extension whose field the example shows, or that it lists in `ucp.capabilities`. */
export function applyExtensions(match: Match, store: SchemaStore): AppliedExtension[] {
  const candidates: [JsonNode, Extension][] = [];
  for (const [node, applications] of match.entries) {
    if (node.kind !== 'object') continue;
    for (const { schema, certain } of applications) {
      if (!certain || schema.path.length > 2 || schema.file.root.get('name') === undefined) continue;
      for (const extension of store.derive(extensionsIn).get(schema) ?? []) {
        const isIn = applications.some((other) => other.schema === extension.schema);
        if (!isIn && !candidates.some(([at, other]) => at === node && other === extension))
          candidates.push([node, extension]);
      }
    }
  }
  const applied: AppliedExtension[] = [];
  for (const [node, { name, schema }] of candidates) {
    const result = attempt(() => match.evaluator.evaluate(schema, node));
    const listing = nodeAt(node, 'ucp', 'capabilities', name);
    const isShown = result instanceof SchemaFault ? result.node !== node : showsAddedField(match, result);
    if (isShown || (listing && !listing.borrowed)) applied.push({ name, result });
    else if (!(result instanceof SchemaFault)) match.dormant.push({ outcome: result, extension: name });
  }
  for (const { name, result } of applied) if (!(result instanceof SchemaFault)) match.add(result, name);
  return applied;
}

/** Whether the author wrote the member, or named it in `target=`. */
export function isShown({ key, value }: Member): boolean {
  return !value.borrowed || key.end > 0;
}

function showsAddedField(match: Match, outcome: Outcome): boolean {
  const { node, fields } = outcome;
  if (match.at(node).some((application) => application.outcome === outcome)) return false;
  if (node.kind === 'object' && fields) {
    for (const name of [...fields.visible.keys(), ...fields.omitted.keys()]) {
      const member = node.members.get(name);
      if (member && isShown(member) && !match.declares(node, name)) return true;
    }
  }
  const showsOne = (part: Outcome): boolean =>
    (part.node.kind === 'object' || part.node.kind === 'array') && showsAddedField(match, part);
  return outcome.applied.some(showsOne) || (outcome.possible?.some(showsOne) ?? false);
}
