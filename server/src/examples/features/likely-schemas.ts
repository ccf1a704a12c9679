import { unlessStopped } from '../../features/providers';
import { locate, type Member } from '../../notation/tree';
import { DEFAULT_VIEW, viewKey } from '../../schema/visibility';
import { unlessFaulty } from '../../schema/load/fault';
import { holds } from '../../text/span';
import type { Understanding } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import { catalogueOf, type Entry } from '../infer/catalogue';
import { inferAnnotations, nameOf } from '../infer/infer';
import { attributesOf } from '../infer/trial';
import { wordsOf } from '../infer/words';
import { understandAs } from './understand';

const MOST_READINGS = 5;
/** Enough for every method of a large protocol. */
const MOST_FITTING = 300;
/** With no field to go by, any schema fits. */
const MOST_FOR_BLANK = 20;

/** One of the project's schemas that a whole block can be. */
export interface Choice {
  name: string;
  attributes: string;
  entry: Entry;
}

/** The readings that inference ranks best, and then each schema that has all the fields written so far. */
export async function likelySchemas(value: JsonSite, offset: number): Promise<(Understanding & { name: string })[]> {
  const inferred = await inferAnnotations(value, MOST_READINGS);
  const readings = inferred.map((reading) => ({ name: nameOf(reading), attributes: reading.attributes }));
  const isSure = inferred[0]?.isConfident;
  const others = isSure && !isChoosing(value, offset) ? [] : await fitting(value, offset);
  const likely = [...(isSure ? readings.slice(0, 1) : readings), ...others];
  const found: (Understanding & { name: string })[] = [];
  for (const [attributes, name] of new Map(likely.map((each) => [each.attributes, each.name]))) {
    const known = await unlessStopped(() => understandAs(value, attributes));
    if (known) found.push({ ...known, name });
  }
  return found;
}

/** A guess may rest on what is being typed: one of the first few keys, or a constant such as a method. */
function isChoosing({ root }: JsonSite, offset: number): boolean {
  const { node, onKey } = locate(root, offset) ?? {};
  if (root.kind !== 'object' || (node !== root && node?.parent !== root)) return false;
  return (node !== root && !onKey) || root.members.size <= 3;
}

async function fitting(value: JsonSite, offset: number): Promise<Choice[]> {
  const { root } = value;
  if (root.kind !== 'object') return [];
  const written = [...root.members.values()].filter(({ key }) => !holds(key, offset));
  const fits = ({ entry }: Choice): boolean =>
    entry.outline.forms.some((form) =>
      written.every(({ name, value: node }: Member) => {
        const choices = form.field(name)?.forms.map((each) => each.choices);
        if (!choices || !('value' in node) || holds(node, offset)) return !!choices;
        return choices.some((allowed) => allowed?.includes(node.value) ?? true);
      }),
    );
  const all = (await choicesFor(value)).filter((choice) => unlessFaulty(() => fits(choice)));
  return all.slice(0, written.length > 0 ? MOST_FITTING : MOST_FOR_BLANK);
}

/** The project's schemas for objects, those that the block's surroundings suggest first. */
export async function choicesFor(value: JsonSite): Promise<Choice[]> {
  const { project, fence, path, pause } = value;
  const { entries = [] } = project?.schemas ? await catalogueOf(project.schemas, pause) : {};
  const inferred = (await inferAnnotations(value, MOST_READINGS)).map(nameOf);
  const titles = fence?.context.headings.map(({ title }) => title) ?? [];
  const [folder, page = ''] = path.split('/').slice(-2);
  const said = new Set(wordsOf([...titles, folder, page.replace(/\.\w+$/, '')].join(' ')));
  const merits = ({ name, entry }: Choice): number[] => [
    inferred.includes(name) ? MOST_READINGS - inferred.indexOf(name) : 0,
    // A folder that the page and the schema have in common is often a version.
    entry.name.split('/').filter((step) => /\d/.test(step) && path.includes(`/${step}/`)).length,
    entry.words.filter((word) => said.has(word)).length / (entry.words.length + 1),
    Number(entry.def === undefined),
    -entry.name.split('/').length,
  ];
  return entries
    .filter(({ outline }) => unlessFaulty(() => outline.forms.some((form) => form.hasFields)))
    .map(choiceOf)
    .map((choice) => ({ choice, merits: merits(choice) }))
    .sort((a, b) => b.merits.map((merit, i) => merit - (a.merits[i] ?? 0)).find(Boolean) ?? 0)
    .map(({ choice }) => choice);
}

function choiceOf(entry: Entry): Choice {
  const { name: schema, def, title, view } = entry;
  const attributes = attributesOf({ entry, extract: [], target: [] }, view ?? DEFAULT_VIEW);
  const name = nameOf({ schema, def, title });
  return { entry, attributes, name: view ? `${name} ${viewKey(view)}` : name };
}
