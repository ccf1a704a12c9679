import type { JsonNode, Step } from '../../notation/tree';
import type { Catalogue, Home } from './catalogue';
import { type Clues } from './clues';
import type { Outline } from './outline';
import { isBlank, pairingsOf, type Pairing } from './pairings';
import { sharedEnd } from './words';

/** A part of a block, taken for a place in a schema. */
export interface Reading extends Home, Pairing {
  /** What the fit is worth. */
  likeness: number;
  /** What the surroundings add. */
  clue: number;
}

/** The readings of a value, by what it looks like and what surrounds it, the likeliest first. Validity plays no part. */
export function rankReadings(catalogue: Catalogue, root: JsonNode, clues: Clues): Reading[] {
  const readings = pairingsOf(catalogue, root, clues).flatMap((pairing) => {
    const { extract, payload, outline, fit } = pairing;
    const hasName = catalogue.entriesAt(outline).length > 0;
    return catalogue.homesOf(outline).flatMap((home): Reading[] => {
      const { entry, target } = home;
      // A member of the block is a fragment only of the field that has its name.
      const isNamesake = extract.length > 0 && extract.at(-1) === target.at(-1);
      if (target.length > 0 && !isNamesake && (extract.length > 0 || isBlank(root))) return [];
      // What has a definition of its own is not called a part of another definition.
      const isRoundabout = hasName && target.length > 0 && !isNamesake && entry.def !== undefined;
      if (isRoundabout || clues.rulesOut(entry)) return [];
      const clue = clues.forHome(home, extract, payload) * (pairing.isCorner ? 0.3 : 1);
      // The keys that `extract=` passes through count as declared, as far as `target=` passes through them too.
      const likeness = (pairing.score + (isNamesake ? sharedEnd(extract, target) : 0)) * clues.versionFactor(entry);
      if (fit.score < 0.4 && !isNamesake && clue < (isBlank(root) ? 1.2 : 3)) return [];
      const score = likeness + clue + plainness(home, extract, outline);
      return [{ ...home, ...pairing, likeness, clue, score }];
    });
  });
  return readings.sort((a, b) => b.score - a.score);
}

/** Of readings that say the same, an author writes the shortest, and names the thing itself rather than a list of things. */
function plainness({ entry, target }: Home, extract: Step[], outline: Outline): number {
  const { def, shape } = entry;
  const standing = def !== undefined ? -0.1 : shape.file.hasName ? 0.2 : 0;
  const steps = (extract.length > 0 ? 0.2 : 0) + (target.length > 0 ? 0.4 + 0.05 * target.length : 0);
  return standing - steps - (outline.forms.length > 1 ? 0.25 : 0) - (shape.file.apiKind ? 0.05 : 0);
}
