import { remember } from '../../base/remember';
import { childrenOf, emptyObject, isHidden, type JsonNode, type Step } from '../../notation/tree';
import { isRpcMessage, RPC_MEMBERS } from '../json-rpc';
import { candidatesFor, payloadsIn } from './candidates';
import type { Catalogue } from './catalogue';
import { isNamedByKey, type Clues } from './clues';
import { Fitter, type Fit } from './fit';
import type { Outline } from './outline';

/** Clues cannot lift an outline that fits this much worse than the best. */
const REACH_OF_CLUES = 6;
const MOST_OUTLINES = 60;
/** A name that more outlines declare, such as `id`, does not say which is meant. */
const MOST_FOR_RARE_NAME = 8;

/** A part of a block beside an outline, before any name is put to that outline. */
export interface Pairing {
  extract: Step[];
  payload: JsonNode;
  outline: Outline;
  fit: Fit;
  score: number;
  isCorner?: boolean;
}

export function pairingsOf(catalogue: Catalogue, root: JsonNode, clues: Clues): Pairing[] {
  const fitter = new Fitter(catalogue);
  if (isBlank(root)) {
    const payload = emptyObject(0, 0);
    const outlines = [...new Set(catalogue.entries.map(({ outline }) => outline))];
    return outlines.map((outline) => ({
      extract: [],
      payload,
      outline,
      fit: fitter.fitOf(payload, outline),
      score: 0,
    }));
  }
  const suspects = new Set(Array.from(clues.suspects.keys(), ({ outline }) => outline));
  const pairings: Pairing[] = [];
  let best = -Infinity;
  for (const [extract, payload] of payloadsIn(root)) {
    const leftOut = 0.3 * membersBeside(payload);
    // No name is worth more than a name and its constant.
    if (!isRpcMessage(root) && 3 * sizeOf(payload) + extract.length - leftOut < best - REACH_OF_CLUES) continue;
    const isOutermost = !payload.parent || isRpcMessage(payload.parent);
    for (const outline of new Set([...candidatesFor(catalogue, payload), ...(isOutermost ? suspects : [])])) {
      const fit = fitter.fitOf(payload, outline);
      pairings.push({ extract, payload, outline, fit, score: fit.score - leftOut });
      best = Math.max(best, fit.score - leftOut);
    }
  }
  if (isRpcMessage(root)) weighPayloads(catalogue, pairings, clues);
  markCorners(pairings);
  best = Math.max(...pairings.map(({ score }) => score));
  const floor = Math.min(0.7 * best, best - REACH_OF_CLUES);
  return withoutThoseUnderMisspelling(catalogue, fitter, pairings)
    .sort((a, b) => b.score - a.score)
    .filter(({ outline, score }, rank) => (score >= floor && rank < MOST_OUTLINES) || suspects.has(outline));
}

/** A schema that knows a payload beats an envelope that only has room for it, unless all that it knows could be anything's. */
function weighPayloads(catalogue: Catalogue, pairings: Pairing[], { ofMethod }: Clues): void {
  const [envelope] = pairings.filter(({ extract }) => extract.length === 0).sort((a, b) => b.score - a.score);
  const meant = pairings.filter(
    ({ payload, outline, fit }) =>
      ofMethod?.payload === payload &&
      (ofMethod.isStated || fit.known > 0) &&
      ofMethod.entries.some((entry) => entry.outline === outline),
  );
  for (const pairing of meant)
    pairing.score = Math.max(0, pairing.score) + Math.max(0, envelope?.score ?? 0) + REACH_OF_CLUES / 2;
  if (meant.length > 0) return;
  for (const pairing of pairings) {
    const { fit, payload, outline } = pairing;
    if (!envelope || !isUnread(envelope, payload)) continue;
    const isNamed = catalogue.entriesAt(outline).some((entry) => isNamedByKey(entry, payload));
    const isTelling = ({ member }: JsonNode): boolean => {
      const declaring = catalogue.declaring(member?.name ?? '');
      return declaring.length <= MOST_FOR_RARE_NAME && declaring.includes(outline);
    };
    const isVague = !isNamed && fit.known < (fit.top.known < 2 ? 5 : 3) && !childrenOf(payload).some(isTelling);
    const isKnown = fit.known >= (isNamed ? 1 : 3) && fit.top.strays <= fit.top.known / 3 && fit.top.clashes < 1;
    if (isVague) pairing.score = envelope.score - REACH_OF_CLUES / 2;
    else if (isKnown) pairing.score += envelope.score + REACH_OF_CLUES / 2;
  }
}

/** A corner of a block never beats a schema that knows the members around it. */
function markCorners(pairings: Pairing[]): void {
  const best = new Map<JsonNode, Pairing>();
  for (const pairing of pairings)
    if (pairing.score > (best.get(pairing.payload)?.score ?? -Infinity)) best.set(pairing.payload, pairing);
  for (const pairing of pairings) {
    for (let node = pairing.payload.parent; node && !pairing.isCorner; node = node.parent) {
      const outer = best.get(node);
      const passedOver = membersBeside(pairing.payload) - membersBeside(node);
      if (!outer || isRpcMessage(node) || passedOver === 0 || outer.fit.top.known <= outer.fit.top.strays) continue;
      // Within a JSON-RPC message, what a schema leaves unread is the payload.
      pairing.isCorner = !isUnread(outer, pairing.payload) || !isRpcMessage(rootOf(node));
      if (pairing.isCorner) pairing.score = Math.min(pairing.score, outer.score - 1);
    }
  }
}

/** To pick a payload out from under a misspelt key would pass over the mistake. */
function withoutThoseUnderMisspelling(catalogue: Catalogue, fitter: Fitter, pairings: Pairing[]): Pairing[] {
  const isMisspelt = (node: JsonNode): boolean =>
    catalogue.nearMissesOf(node.member?.name ?? '').some((name) =>
      pairings.some(({ payload, fit }) => {
        const field = payload === node.parent ? fit.form.field(name) : undefined;
        return field && fitter.fitOf(node, field).known > 0;
      }),
    );
  const known = new Map<JsonNode, boolean>();
  const isUnderMisspelling = (node: JsonNode): boolean =>
    remember(
      known,
      node,
      () => !!node.parent && !!node.member && (isMisspelt(node) || isUnderMisspelling(node.parent)),
    );
  return pairings.filter(({ payload }) => !isUnderMisspelling(payload));
}

function isUnread(by: Pairing, node: JsonNode | undefined): boolean {
  return !!node && (by.fit.unread.includes(node) || isUnread(by, node.parent));
}

/** An empty body fits everything, so only the clues can choose. */
export function isBlank(root: JsonNode): boolean {
  return isHidden(root) || (root.kind === 'object' && root.members.size === 0);
}

function rootOf(node: JsonNode): JsonNode {
  return node.parent ? rootOf(node.parent) : node;
}

/** How many members are passed over on the way to a payload. */
export function membersBeside({ parent, member }: JsonNode): number {
  if (parent?.kind !== 'object') return 0;
  const isRpc = isRpcMessage(parent);
  const others = [...parent.members.keys()].filter(
    (name) => name !== member?.name && !(isRpc && RPC_MEMBERS.has(name)),
  );
  return others.length + membersBeside(parent);
}

export function sizeOf(node: JsonNode): number {
  return childrenOf(node).reduce((sum, child) => sum + Number(child.member !== undefined) + sizeOf(child), 0);
}
