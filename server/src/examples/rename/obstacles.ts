import { isInside, relative } from '../../base/paths';
import { parseFile } from '../../notation/parse-file';
import { treeOf } from '../../notation/value';
import { Evaluator } from '../../schema/evaluate/evaluator';
import { patternSchemas } from '../../schema/evaluate/objects';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { DEFAULT_VIEW } from '../../schema/visibility';
import type { Document } from '../../text/document';
import { quote } from '../../text/wording';
import type { FileSite } from '../../workspace/format';
import { conventionsOf } from '../convention';
import { RPC_MEMBERS } from '../json-rpc';
import { idOf, mayLieIn, Refusal, sectionOf } from './mention';
import { namesField } from './naming';
import type { Occurrences } from './occurrences';
import { choicesOf, inPlace, keywordsOf } from './parts';

/** Whether a schema could stand in the way of a field's new name. */
export function mayObstruct(schema: Schema, to: string): boolean {
  const { object } = keywordsOf(schema);
  return namesField(schema, to) || !!object?.propertyNames || !!object?.patternProperties.length;
}

/** Throws a `Refusal` if the new name would change what some schema accepts, or some place cannot follow it. */
export async function refuseObstacles(site: FileSite, found: Occurrences, from: string, to: string): Promise<void> {
  const { mentions, owners, scope, overlaps } = found;
  const refuse = (cause: string, document: Document, offset: number): never => {
    throw new Refusal(`${cause} (${whereIs(site, document, offset)})`);
  };
  const refuseAt = (cause: string, schema: Schema, ...steps: string[]): never =>
    refuse(cause, schema.file.document, schema.placeOf(...steps).start);

  for (const { document, store } of scope.files) {
    const [error] = store.holds(document.path) && mayLieIn({ name: from }, document) ? parseFile(document).errors : [];
    if (error)
      refuse(`A schema that may name ${quote(from)} cannot be read; mend its syntax first`, document, error.start);
  }
  const holders = [...scope.schemas].filter((schema) => namesField(schema, from) && owners.has(idOf(schema)));
  const definitions = definitionsAmong(found, from);
  const isEditable = ({ file }: Schema): boolean => !file.isVirtual && !file.path.includes('/node_modules/');
  const editable = new Set([...holders.filter(isEditable).map(idOf), ...definitions.filter(isEditable).map(sectionOf)]);
  if ([...owners].some((id) => !editable.has(id)))
    throw new Refusal(`${quote(from)} belongs to a schema that is not the project's own`);
  for (const { within, document, declares, start } of mentions) {
    if (!declares && within?.members.has('jsonrpc') && RPC_MEMBERS.has(from))
      refuse(`JSON-RPC gives the field ${quote(from)} its name`, document, start);
    const taken = within?.members.get(to);
    if (taken && taken.key.end > 0)
      refuse(`There is already a ${declares ?? 'field'} ${quote(to)}`, document, taken.key.start);
  }

  for (const holder of holders) {
    await site.pause?.();
    refuseIfReserved('reservesField', holder, [from, to]);
    for (const schema of [holder, ...overlaps.with(idOf(holder))]) {
      if (namesField(schema, to)) refuseAt(`There is already a field ${quote(to)}`, schema, 'properties', to);
      const keyword = keywordTellingApart(schema, from, to);
      if (keyword) refuseAt(`${keyword} does not treat ${quote(to)} as it does ${quote(from)}`, schema, keyword);
    }
    for (const { schema, tags } of overlaps.alternativesTo(idOf(holder))) {
      const cause = `Another branch has a field ${quote(to)}, and no constant tells the two apart`;
      if (tags.length === 0 && namesField(schema, to)) refuseAt(cause, schema, 'properties', to);
    }
  }

  for (const definition of definitions) {
    refuseIfReserved('reservesDefinition', definition, [from, to]);
    const parent = [...scope.schemas].find((schema) => picksByName(schema, definition, from, found));
    if (parent)
      refuseAt(`A discriminator picks ${quote(from)} by its name; list it in "mapping" first`, parent, 'discriminator');
  }
}

function refuseIfReserved(asking: 'reservesField' | 'reservesDefinition', schema: Schema, names: string[]): void {
  const [why] = conventionsOf(schema.file.store).flatMap((each) =>
    names.flatMap((name) => each[asking]?.(schema, name) ?? []),
  );
  if (why) throw new Refusal(why);
}

export function whereIs({ project, workspace }: FileSite, document: Document, offset: number): string {
  const root = [project?.root ?? [], workspace.folders].flat().find((folder) => isInside(folder, document.path));
  return `${root === undefined ? document.path : relative(root, document.path)}:${document.positionAt(offset).line + 1}`;
}

function keywordTellingApart(schema: Schema, from: string, to: string): string | undefined {
  const patterns = (name: string): string => (unlessFaulty(() => patternSchemas(schema, name)) ?? []).map(idOf).join();
  if (patterns(from) !== patterns(to)) return 'patternProperties';
  const rule = keywordsOf(schema).object?.propertyNames;
  // A list of names is renamed with the field.
  if (!rule || [rule.get('enum'), rule.get('const')].flat().includes(from)) return undefined;
  const fails = (name: string): boolean | undefined =>
    unlessFaulty(() => new Evaluator(DEFAULT_VIEW).evaluate(rule, treeOf(name)).failed);
  return fails(to) && !fails(from) ? 'propertyNames' : undefined;
}

function definitionsAmong({ scope, owners }: Occurrences, name: string): Schema[] {
  return [...scope.schemas]
    .flatMap((schema) => schema.definition(name) ?? [])
    .filter((definition) => owners.has(sectionOf(definition)));
}

/** The name is then data: it travels in payloads, which a rename must not change. */
function picksByName(parent: Schema, definition: Schema, name: string, { scope }: Occurrences): boolean {
  const { discriminator } = keywordsOf(parent);
  if (!discriminator || parent.child('discriminator', 'mapping', name)) return false;
  const isBranch = choicesOf(parent).some((branches) => branches.some((branch) => inPlace(branch).has(definition)));
  const literal = (text: string): string => text.replace(/\W/g, '\\$&');
  const tag = new RegExp(`${literal(discriminator.field)}["']?\\s*:\\s*["']?${literal(name)}\\b`);
  return (isBranch || inPlace(definition).has(parent)) && scope.sites.some(({ document }) => tag.test(document.text));
}
