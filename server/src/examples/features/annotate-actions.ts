import type { Diagnostic } from '../../base/finding';
import type { Fence } from '../../page/page';
import { count } from '../../text/wording';
import type { Action } from '../../workspace/feature-types';
import { looseSite } from '../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../workspace/format';
import { REASON_PLACEHOLDER } from '../annotation';
import { inferAnnotations, valuesToGuess } from '../infer/infer';
import { attributesFor, errorsAddedByStrictness } from '../infer/pin';
import { annotateFence, hasRoom } from '../write-annotation';

const MOST_OFFERS = 3;

/** The annotations that an unannotated block could have, the likeliest first, and then `skip`. */
export async function annotateActions(
  site: JsonSite,
  fence: Fence,
  resolves: Diagnostic | undefined,
): Promise<Action[]> {
  if (!hasRoom(site, fence)) return [];
  const skip = annotating(site, fence, 'Skip this block, with a reason', `skip reason="${REASON_PLACEHOLDER}"`);
  const start = fence.start + (skip.edits[0]?.text.indexOf(REASON_PLACEHOLDER) ?? 0);
  const select = { start, end: start + REASON_PLACEHOLDER.length };
  const inferred = await inferredActions(site, fence);
  const preferred = resolves && inferred[0];
  return [...inferred, { ...skip, select }].map((offer) => ({ ...offer, resolves, preferred: offer === preferred }));
}

function annotating(site: FileSite, fence: Fence, title: string, attributes: string): Action {
  return { title, kind: 'quickfix', reveals: true, edits: [annotateFence(site, fence, attributes)] };
}

export async function inferredActions(site: FileSite, fence: Fence): Promise<Action[]> {
  if (!hasRoom(site, fence)) return [];
  const block = looseSite(site, fence);
  const value = valuesToGuess(block)[0] ?? (block.http && block.values[0]);
  const offer = (attributes: string, errors: number): Action => {
    const finds = errors > 0 ? ` (finds ${count(errors, 'error')})` : '';
    return annotating(site, fence, `Annotate: ${attributes}${finds}`, attributes);
  };
  const offers = (value ? await inferAnnotations(value, MOST_OFFERS) : []).flatMap((inference, rank) => {
    const { attributes, errors, missing } = inference;
    const written = attributesFor(site, fence, inference);
    const whole = offer(attributes, errors + errorsAddedByStrictness(site, fence, attributes));
    return written === attributes ? whole : [offer(written, errors - missing), ...(rank === 0 ? [whole] : [])];
  });
  return offers.slice(0, MOST_OFFERS);
}
