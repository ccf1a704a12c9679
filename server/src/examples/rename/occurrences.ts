import type { Place } from '../../base/finding';
import { remember } from '../../base/remember';
import type { Schema } from '../../schema/load/schema';
import { holds } from '../../text/span';
import type { FileSite } from '../../workspace/format';
import { Overlaps } from './overlaps';
import { definitionMentions } from './in-annotation';
import { exampleMentions, mayLieInRules } from './in-examples';
import { keywordMentions, pointerMentions, valueMentions } from './in-schemas';
import { idOf, mayLieIn, type Mention, type Search } from './mention';
import { namesField } from './naming';
import { inPlace } from './parts';
import { VALUE_KEYWORDS } from './references';
import { followReferences, scopeOf, scopeOfSites, type Scope } from './scope';

/** One field or definition, wherever it is named. */
export interface Occurrences {
  mentions: Mention[];
  /** Those of its namesakes. */
  others: Mention[];
  /** The schemas that have the field, or the section that has the definition. */
  owners: Set<string>;
  scope: Scope;
  overlaps: Overlaps;
}

/** The field or definition that is named at a cursor. It reads only this file, and what its examples need. */
export async function mentionAt(site: FileSite, offset: number): Promise<Mention | undefined> {
  const scope = await scopeOfSites([site]);
  const mentions = (await mentionsIn({ offset }, scope)).filter(({ document }) => document.path === site.path);
  const first =
    mentions.find((mention) => holds(mention, offset)) ??
    mentions.find(({ start, end }) => holds({ start: start - 1, end: end + 1 }, offset));
  return first && { ...first, owners: mentions.flatMap(({ start, owners }) => (start === first.start ? owners : [])) };
}

/** `alsoMatters` picks the further schemas whose overlaps are wanted. */
export async function occurrencesOf(
  { workspace, project, path, pause }: FileSite,
  origin: Mention,
  alsoMatters: (schema: Schema) => boolean = () => false,
): Promise<Occurrences> {
  const { name } = origin;
  const scope = await scopeOf(workspace, path, project, pause);
  await followReferences(scope, pause);
  const mattering = new Map<Schema, boolean>();
  const matters = (schema: Schema): boolean =>
    remember(mattering, schema, () => namesField(schema, name) || givesObjects(schema) || alsoMatters(schema));
  const overlaps = await Overlaps.among(scope.schemas, matters, pause);
  const all = await mentionsIn({ name }, scope, overlaps);

  const tiedAt = new Map<string, string[]>();
  for (const mention of all)
    if (mention.bindsOwners) remember(tiedAt, placeKey(mention), () => []).push(...mention.owners);
  const tiedTo = new Map<string, Set<string>>();
  for (const ids of tiedAt.values())
    for (const id of new Set(ids)) for (const other of ids) remember(tiedTo, id, () => new Set<string>()).add(other);
  const owners = new Set(origin.owners);
  for (const id of owners) {
    await pause?.();
    const alternatives = overlaps.alternativesTo(id).filter(({ isInline, tags }) => isInline || tags.includes(name));
    const related = [...overlaps.with(id), ...alternatives.map(({ schema }) => schema)];
    for (const schema of related) if (namesField(schema, name)) owners.add(idOf(schema));
    for (const other of tiedTo.get(id) ?? []) owners.add(other);
  }
  // Where an example surely shows one schema's field, another schema that only might describe it has no say.
  const isOurs = (mention: Mention): boolean =>
    (tiedAt.get(placeKey(mention)) ?? mention.owners).some((id) => owners.has(id));
  return { mentions: all.filter(isOurs), others: all.filter((mention) => !isOurs(mention)), owners, scope, overlaps };
}

/** Every place that names what is named at a cursor. */
export async function referencesAt(site: FileSite, offset: number, includesDeclarations: boolean): Promise<Place[]> {
  const origin = await mentionAt(site, offset);
  const mentions = origin ? (await occurrencesOf(site, origin)).mentions : [];
  return distinct(mentions)
    .filter(({ declares }) => includesDeclarations || !declares)
    .map(({ document, start, end }) => ({ path: document.path, start, end }));
}

export function distinct(mentions: Mention[]): Mention[] {
  return [...new Map(mentions.toReversed().map((mention) => [placeKey(mention), mention])).values()].reverse();
}

async function mentionsIn(search: Search, { sites, files, schemas }: Scope, overlaps?: Overlaps): Promise<Mention[]> {
  const pause = sites[0]?.pause;
  const wanted = new Set(
    [...files].filter(({ document, path }) =>
      search.name === undefined ? path === sites[0]?.path : mayLieIn(search, document),
    ),
  );
  const found: Mention[][] = [];
  for (const schema of schemas) {
    if (!wanted.has(schema.file)) continue;
    await pause?.();
    const beside = (): Schema[] => overlaps?.with(idOf(schema)).filter((other) => !inPlace(schema).has(other)) ?? [];
    found.push(keywordMentions(search, schema), await valueMentions(search, schema, beside));
  }
  for (const file of wanted) {
    await pause?.();
    found.push(pointerMentions(search, file));
  }
  const apis = new Set([...files].flatMap(({ path, apiKind }) => (apiKind ? [path] : [])));
  for (const site of sites) {
    // An API document speaks for its parts, whatever its own text has.
    if (!apis.has(site.path) && !mayLieIn(search, site.document) && !mayLieInRules(search, site)) continue;
    await pause?.();
    found.push(await exampleMentions(search, site), definitionMentions(site));
  }
  return found.flat().filter(({ name }) => (search.name ?? name) === name);
}

function givesObjects(schema: Schema): boolean {
  return VALUE_KEYWORDS.some((keyword) => JSON.stringify(schema.get(keyword))?.includes('{'));
}

function placeKey({ document, start }: Mention): string {
  return `${start} ${document.path}`;
}
