import type { JsonNode } from '../../json/tree';
import { isRpcMessage } from '../json-rpc';
import type { Clues } from './clues';
import type { Judged } from './judge';
import { membersBeside,sizeOf } from './pairings';
import { isBlank } from './rank';

/** Whether a reading is sure enough to check a block by unasked. A wrong guess is worse than none. */
export function isConfident(root: JsonNode, reading: Judged, clues: Clues): boolean {
  const { entry, fit, payload, extract, target, errors } = reading;
  const suspicion = target.length === 0 ? (clues.suspects.get(entry) ?? 0) : 0;
  if (isBlank(root) || clues.namesOtherSchema) return false;
  if (clues.isNamedByBlock(entry)) return true;
  const { top } = fit;
  const isWrapped = extract.length > 0 && extract.at(-1) === target.at(-1);
  // The rest of the block would count as passed without being checked.
  if (membersBeside(payload) > 0 && sizeOf(payload) < sizeOf(root) / 2) return false;
  if (top.clashes >= 1 && top.clashes >= top.known / 4) return false;
  if (top.strays > (top.known + Math.min(1, fit.constants)) / 2 || fit.strays > fit.known + Number(isWrapped)) return false;
  const signs = fit.known + 2 * fit.constants + Number(isWrapped) + (suspicion > 0 ? 2 : 0) - fit.strays / 2;
  const isDoubtful = errors + fit.slips + fit.strays > 0 && fit.known - fit.slips < 4 && clues.pointsElsewhere(entry);
  if (isDoubtful) return false;
  const isAllKnown = fit.strays === 0 && fit.clashes === 0;
  if (isRpcMessage(payload) && fit.known === 0 && fit.constants === 0) return sizeOf(root) <= 3 && errors === 0;
  return signs >= 2 || (signs >= 1 && isAllKnown && (errors === 0 || reading.clue >= 0.5));
}
