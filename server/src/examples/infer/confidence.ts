import { nodeAt, stringAt, type JsonNode } from '../../notation/tree';
import { isRpcMember, isRpcMessage } from '../json-rpc';
import type { Clues } from './clues';
import type { Judged } from './judge';
import { isBlank, membersBeside, sizeOf } from './pairings';

/** As much as a heading gives that names the schema. */
const PLAIN_CLUE = 0.7;

/** Whether a reading is sure enough to check a block by unasked. A wrong guess is worse than none. */
export function isConfident(root: JsonNode, reading: Judged, clues: Clues): boolean {
  const { entry, fit, payload, extract, target, errors, clue } = reading;
  if (isBlank(root) || clues.namesOtherSchema) return false;
  if (clues.isNamedByBlock(entry, payload)) return !clues.mayBeOfOtherVersion(entry) || errors === 0;
  if (reading.isLetThrough) return false;
  const isSuspect = target.length === 0 && clues.suspects.has(entry);
  const isWrapped = extract.length > 0 && extract.at(-1) === target.at(-1);
  // The rest of the block would count as passed without being checked.
  if (membersBeside(payload) > 0 && sizeOf(payload) < sizeOf(root) / 2) return false;
  if (isUnlike(reading, isWrapped, isSuspect) || isSchemaTakenForData(reading) || isRpcErrorTakenForAnother(reading))
    return false;
  if (errors + fit.misspelt + fit.strays > 0) {
    if (clues.mayBeOfOtherVersion(entry) || isAboutSomethingElse(reading, clues)) return false;
    if (!isSuspect && mayBeChance(reading)) return false;
  }
  if (isRpcMessage(payload) && fit.known === 0 && fit.constants === 0) return sizeOf(root) <= 3 && errors === 0;
  const ofRareNames = fit.telling < 2 ? 0 : clue >= 1 ? 1 : 0.5;
  const signs = fit.known + 2 * fit.constants + Number(isWrapped) + ofRareNames + (isSuspect ? 2 : 0) - fit.strays / 2;
  if (signs >= 2) return true;
  const speaksForItself = errors === 0 && fit.telling > 0 && (extract.length === 0 || isRpcMessage(root));
  return signs >= 1 && fit.strays === 0 && fit.clashes === 0 && (speaksForItself || clue >= 0.5);
}

function isUnlike({ fit }: Judged, isWrapped: boolean, isSuspect: boolean): boolean {
  const { top, known, strays, constants, telling } = fit;
  if (top.clashes >= 1 && top.clashes >= top.known / 4) return true;
  // One renamed field is the commonest drift, and in a small object it is a large share.
  const isOneOff = strays === 1 && (isSuspect || telling >= 3);
  const mostStrays = isOneOff ? top.known : (top.known + Math.min(1, constants)) / 2;
  return top.strays > mostStrays || strays > known + Math.floor(constants) + Number(isWrapped);
}

function isAboutSomethingElse({ entry, fit, isWhole }: Judged, clues: Clues): boolean {
  if (fit.top.strays > 0 && !isWhole && fit.constants === 0 && clues.captionNamesOtherFile(entry)) return true;
  const isOnlyMisspelt = fit.misspelt === 1 && fit.strays + fit.clashes === 0 && fit.telling >= 2;
  return !isOnlyMisspelt && fit.known - fit.misspelt < 4 && clues.pointsElsewhere(entry);
}

/** Whether a block with faults is as likely to be something else as to be mistaken. */
function mayBeChance({ fit, errors, missing, clue, isWhole, target }: Judged): boolean {
  const wrong = errors - missing;
  if (wrong + fit.strays > 0 && wrong + fit.strays + missing / 2 > fit.known + fit.constants + Math.min(2, clue))
    return true;
  if (missing > 2 * (fit.known + fit.constants) && clue < PLAIN_CLUE) return true;
  if (fit.telling > 0) return false;
  if (wrong > 1 || (wrong + fit.strays > 0 && missing > fit.misspelt)) return true;
  return clue < PLAIN_CLUE && !(isWhole && target.length === 0 && fit.strays + fit.misspelt + fit.clashes === 0);
}

/** JSON-RPC's errors have a number for a `code`, whatever a specification's own errors have. */
function isRpcErrorTakenForAnother({ payload, outline }: Judged): boolean {
  if (!isRpcMember(payload) || payload.member?.name !== 'error') return false;
  const codes = outline.forms.flatMap((form) => form.field('code')?.forms ?? []);
  return codes.length > 0 && codes.every(({ types }) => types?.join() === 'string');
}

/** A block that is itself a JSON Schema has a `type`, a `title` and a `description`, and so has much else. */
function isSchemaTakenForData({ payload, outline }: Judged): boolean {
  const isWithinSchema = ({ parent }: JsonNode): boolean => !!parent && (isSchema(parent) || isWithinSchema(parent));
  return isWithinSchema(payload) || (isSchema(payload) && !outline.forms.some((form) => form.field('properties')));
}

function isSchema(node: JsonNode): boolean {
  return stringAt(node, 'type') === 'object' && nodeAt(node, 'properties')?.kind === 'object';
}
