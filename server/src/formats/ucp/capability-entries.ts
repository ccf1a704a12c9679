import { showsAddedField } from '../../examples/added-field';
import type { Implied } from '../../examples/convention';
import { childrenOf, stringAt, type JsonNode, type ObjectNode } from '../../notation/tree';
import { unlessFaulty } from '../../schema/load/fault';
import type { Match } from '../../schema/match';
import { capabilitiesIn } from './extensions';

/** Who publishes an entry. Each is also the name of the definition that gives the entry's shape. */
export const SIDES = ['business_schema', 'platform_schema', 'response_schema'];

/** The shape that each capability's own schema gives to its entries in the object's `capabilities`. */
export function capabilityEntries(match: Match, object: ObjectNode): Implied[] {
  const registry = object.members.get('capabilities')?.value;
  if (registry?.kind === 'object') {
    return [...registry.members.values()].flatMap(({ name, value }) =>
      (value.kind === 'array' ? childrenOf(value) : []).flatMap((entry) => shapeOf(match, name, entry, object)),
    );
  }
  const name = object === match.root ? nameOfLoneEntry(match, object) : undefined;
  return name === undefined ? [] : shapeOf(match, name, object, object);
}

/** One that `extract=` picks out is still written under its name. Otherwise its `schema` address may tell. */
function nameOfLoneEntry(match: Match, entry: ObjectNode): string | undefined {
  if (entry.parent?.kind === 'array' && entry.parent.member) return entry.parent.member.name;
  const address = stringAt(entry, 'schema');
  if (address === undefined || !sideOf(match, [entry])) return undefined;
  return unlessFaulty(() => match.outcome.schema.file.store.atAddress(address))?.text('name');
}

function shapeOf(match: Match, name: string, entry: JsonNode, holder: ObjectNode): Implied[] {
  if (entry.kind !== 'object' || entry.borrowed) return [];
  const shapes = match.outcome.schema.file.store.derive(capabilitiesIn).get(name)?.definition(name);
  if (!shapes) return [];
  const side = sideOf(match, [entry, holder, match.root]);
  const candidates = (side ? [side] : SIDES).flatMap((each) => shapes.child(each) ?? shapes.definition(each) ?? []);
  const schemas = candidates.filter(
    (shape) => side ?? unlessFaulty(() => showsAddedField(match, match.evaluator.tryOut(shape, entry))),
  );
  // What an entry must hold depends on who publishes it.
  const implied = { code: 'example/capability-entry', name, node: entry, excerpt: !side };
  if (schemas.length > 0) return [{ ...implied, schemas }];
  return candidates.map((shape) => ({ ...implied, schemas: [shape], dormant: true }));
}

function sideOf(match: Match, nodes: JsonNode[]): string | undefined {
  const names = nodes.flatMap((node) => match.schemasAt(node)).map(({ path }) => String(path.at(-1)));
  return names.find((name) => SIDES.includes(name));
}
