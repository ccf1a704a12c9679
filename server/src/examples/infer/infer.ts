import type { Schema } from '../../schema/load/schema';
import type { JsonSite } from '../../workspace/format';
import { catalogueOf } from './catalogue';
import { Clues } from './clues';
import { isConfident } from './confidence';
import { judgeReadings } from './judge';
import { rankReadings } from './rank';
import { surroundingsOf, type Surroundings } from './surroundings';

const MOST_REMEMBERED = 5000;
/** Below this share of the best score, a reading knows too little of the block to be worth offering. */
const LEAST_SHARE = 0.5;

export interface Inference {
  /** What goes in the annotation, after its name. */
  attributes: string;
  schema: string;
  def?: string;
  /** How many errors the block has under it. */
  errors: number;
  /** How many of those are missing fields. */
  missing: number;
  /** The block was never meant to show all its required fields. */
  isExcerpt: boolean;
  /** It is sure enough to check the block by, unasked. */
  isConfident: boolean;
}

/** What the author most likely meant one value of a block to be, the likeliest first, whether or not it is valid. */
export async function inferAnnotations(value: JsonSite, wanted = 1): Promise<Inference[]> {
  const { project, fence, document, root, span, parsed, http } = value;
  const store = project?.schemas;
  if (!store || !fence || parsed.limit || (parsed.empty && !http)) return [];
  const catalogue = await catalogueOf(store, value.pause);
  const surroundings = surroundingsOf(value, fence, catalogue.versions);
  const remembered = project.derive('inferences', () => new Map<string, Inference[]>());
  const key = `${wanted} ${JSON.stringify(surroundings)} ${document.slice(span)}`;
  const known = remembered.get(key);
  if (known) return known;

  await value.pause?.();
  const clues = new Clues(store, catalogue, root, surroundings, await bodySchemasFor(value, surroundings));
  const judged = judgeReadings(value, rankReadings(catalogue, root, clues), clues, wanted);
  const least = LEAST_SHARE * Math.max(0, judged[0]?.score ?? 0);
  const inferences = judged
    .filter(({ score }, rank) => rank === 0 || score >= least)
    .map((reading, rank) => {
      const { attributes, entry, errors, missing, isExcerpt } = reading;
      const isSure = rank === 0 && isConfident(root, reading, clues);
      return { attributes, schema: entry.name, def: entry.def, errors, missing, isExcerpt, isConfident: isSure };
    });
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, inferences);
  return inferences;
}

async function bodySchemasFor(value: JsonSite, { call }: Surroundings): Promise<Schema[]> {
  if (call?.httpMethod === undefined) return [];
  const request = { method: call.httpMethod, target: call.text };
  return (
    await Promise.all(value.workspace.formats.all.flatMap((format) => format.bodySchemas?.(value, request) ?? []))
  ).flat();
}

/** The inference that is sure enough to check a value by, if there is one. */
export async function guessFor(value: JsonSite): Promise<Inference | undefined> {
  const [best] = await inferAnnotations(value);
  return best?.isConfident ? best : undefined;
}

/** A fence with no language is often a diagram or a command, and is parsed only if it starts as JSON, HTTP or an event stream does. */
export function valuesToGuess(site: JsonSite): JsonSite[] {
  const { language = '', body = '' } = site.fence ?? {};
  if (language === '' && !/^\s*([{["←→]|-{1,2}>|<-|[A-Z]{3,7}[ /]|(data|event|id):)/.test(body)) return [];
  return site.values.filter(({ parsed }) => !parsed.empty);
}

/** The guess that one annotation could state for a whole block. */
export async function guessForBlock(site: JsonSite): Promise<Inference | undefined> {
  const guesses: (Inference | undefined)[] = [];
  for (const value of valuesToGuess(site)) guesses.push(await guessFor(value));
  const [first] = guesses;
  const isExcerpt = guesses.some((guess) => guess?.isExcerpt);
  return first && guesses.every((guess) => guess?.attributes === first.attributes)
    ? { ...first, isExcerpt }
    : undefined;
}

export function nameOf({ schema, def }: Inference): string {
  return def === undefined ? schema : `${def} in ${schema}`;
}
