import type { JsonSite } from '../../workspace/format';
import { catalogueOf } from './catalogue';
import { choose, PLAIN_LEAD, winnerOf, type Candidate } from './choice';
import { habitsAround } from './habits';
import { Scene } from './scene';
import { isCalled, tryOut, type Trial } from './trial';
import { valuesToGuess } from './values-to-guess';

export { valuesToGuess };

/** A reading that is further behind the best knows too little of the block to be worth offering. */
const FARTHEST_RIVAL = 9;

export interface Inference {
  /** What goes in the annotation, after its name. */
  attributes: string;
  schema: string;
  def?: string;
  /** What to call a definition that has no name. */
  title?: string;
  /** How many errors the block has under it. */
  errors: number;
  /** How many of those are missing fields. */
  missing: number;
  /** The block was never meant to show all its required fields. */
  isExcerpt: boolean;
  /** By how much its evidence outweighs that for "no schema". */
  lead: number;
  /** It is the likeliest, and likelier than "no schema": sure enough to check the block by, unasked. */
  isConfident: boolean;
  /** It is so by far. */
  isPlain: boolean;
}

/** Undefined where there is nothing to infer, or nothing to infer from. */
export async function sceneOf(value: JsonSite): Promise<Scene | undefined> {
  const { project, fence, parsed } = value;
  if (!project?.schemas || !fence || parsed.limit) return undefined;
  const catalogue = await catalogueOf(project.schemas, value.pause);
  return Scene.of(value, fence, catalogue).among(await habitsAround(value, fence, catalogue));
}

/** What the author most likely meant one value of a block to be, the likeliest first, be it valid, half typed or empty. */
export async function inferAnnotations(value: JsonSite, wanted = 1): Promise<Inference[]> {
  const scene = await sceneOf(value);
  if (!scene) return [];
  const candidates = choose(scene, wanted);
  const least = (candidates[0]?.lead ?? 0) - FARTHEST_RIVAL;
  return candidates.filter(({ lead }) => lead >= least).map((candidate, rank) => inferenceOf(candidate, rank, scene));
}

/** The inference that is sure enough to check a value by, if there is one. */
export async function guessFor(value: JsonSite): Promise<Inference | undefined> {
  const scene = await sceneOf(value);
  const best = scene && !scene.isBlank ? winnerOf(scene) : undefined;
  return scene && best && inferenceOf(best, 0, scene);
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

export function nameOf({ schema, def, title }: Pick<Inference, 'schema' | 'def' | 'title'>): string {
  return def === undefined ? schema : `${title ?? def} in ${schema}`;
}

function inferenceOf({ trial, lead }: Candidate, rank: number, scene: Scene): Inference {
  const { name, def, title } = trial.reading.entry;
  const isConfident = rank === 0 && lead > 0 && !scene.isBlank;
  // The trial may have been of the same keys with other values.
  let fresh: Trial | undefined;
  const now = (): Trial => (fresh ??= tryOut(trial, scene) ?? trial);
  return {
    attributes: trial.attributes,
    schema: name,
    def,
    title,
    lead,
    isConfident,
    isPlain: isConfident && lead >= PLAIN_LEAD,
    get errors() {
      return now().errors;
    },
    get missing() {
      return now().missing;
    },
    get isExcerpt() {
      return isExcerpt(now(), scene);
    },
  };
}

function isExcerpt({ reading, view, missingAtTop, missingWithin, requiredShown }: Trial, scene: Scene): boolean {
  // What a message merely passes on, for no operation that the schema knows, is seldom shown whole.
  const isPassedOn = reading.extract.length > 0 && scene.around.direction === 'request' && !isCalled(view.op, scene);
  return isPassedOn ? missingAtTop + missingWithin > 0 : missingAtTop >= Math.max(2, Math.min(3, requiredShown));
}
