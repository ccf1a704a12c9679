import { remember } from '../../base/remember';
import { weigh } from './evidence/table';
import type { Habits, Shown } from './habits';
import { readingsAt, readingsOf, withoutRepeats, type Place, type Reading } from './readings';
import type { Scene } from './scene';
import { trialsOf, type Trial } from './trial';

/** A lead is the logarithm of the odds against "no schema". This is about nine to one. */
export const PLAIN_LEAD = 2.2;
const MOST_REMEMBERED = 2000;
const MOST_TRIED = 24;
/** Beside a reading with such a score, a place that shares too little with the block to be a candidate stands no chance. */
const BEYOND_HABIT = 7;
const MOST_USUAL_PLACES = 4;

/** A reading in the view that suits it best. */
export interface Candidate {
  trial: Trial;
  /** Its score, less that of "no schema". */
  lead: number;
}

const readingsBySignature = (): Map<string, Reading[]> => new Map();

/** The best few candidates whose lead is above `least`, the likeliest first. */
export function choose(scene: Scene, wanted: number, least = -Infinity): Candidate[] {
  const none = weigh('none', scene, scene);
  const hopes = allReadings(scene)
    .map((reading) => ({ reading, hope: reading.score + weigh('habit', reading, scene) - none }))
    .sort((a, b) => b.hope - a.hope);
  const chosen: Candidate[] = [];
  for (const { reading, hope } of hopes.slice(0, MOST_TRIED)) {
    // A trial can only count against a reading.
    if (hope <= (chosen[wanted - 1]?.lead ?? least)) break;
    const inViews = trialsOf(reading, scene).map((trial) => ({ trial, lead: hope + weigh('trial', trial, scene) }));
    chosen.push(...inViews.sort(byLead).slice(0, 1));
    chosen.sort(byLead);
  }
  return chosen.filter(({ lead }) => lead > least).slice(0, wanted);
}

const lastChoices = (): WeakMap<object, { scene: Pick<Scene, 'signature' | 'habits'>; winner?: Candidate }> =>
  new WeakMap();

/** The candidate that beats "no schema", if any. A block is not read again while its keys and its neighbours stay as they are. */
export function winnerOf(scene: Scene): Candidate | undefined {
  const { signature, habits, catalogue, value } = scene;
  const [choices, block] = [catalogue.derive(lastChoices), value.fence?.context ?? value];
  const last = choices.get(block);
  if (last?.scene.signature === signature && areSame(last.scene.habits, habits)) return last.winner;
  const [winner] = choose(scene, 1, 0);
  choices.set(block, { scene: { signature, habits }, winner });
  return winner;
}

function areSame(one: Habits, other: Habits): boolean {
  return (
    one.folder === other.folder &&
    one.page.length === other.page.length &&
    one.page.every((shown, i) => shown === other.page[i])
  );
}

/** Those that the value suggests, and the places that the blocks around it usually show. */
export function allReadings(scene: Scene): Reading[] {
  const remembered = scene.catalogue.derive(readingsBySignature);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  const own = remember(remembered, scene.signature, () => readingsOf(scene));
  if (own.some(({ score }) => score > BEYOND_HABIT)) return own;
  const usual = usualPlaces([...scene.habits.page, ...scene.habits.folder]).filter(
    ({ entry }) => !scene.copies.rulesOut(entry),
  );
  return withoutRepeats([...own, ...readingsAt(scene, usual)]);
}

function usualPlaces(shown: Shown[]): Place[] {
  const tallies = new Map<unknown, { place: Place; times: number }>();
  for (const { place } of shown) if (place) remember(tallies, place.outline, () => ({ place, times: 0 })).times++;
  const sorted = [...tallies.values()].sort((a, b) => b.times - a.times);
  return sorted.slice(0, MOST_USUAL_PLACES).map(({ place }) => place);
}

function byLead(a: Candidate, b: Candidate): number {
  return b.lead - a.lead;
}
