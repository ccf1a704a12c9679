import { touches } from '../../../text/span';
import type { Features, Lens } from '../../../workspace/feature-types';
import type { JsonSite } from '../../../workspace/format';
import { completeIn } from './complete';
import { convertActions } from './convert-actions';
import { definitionIn } from './definition';
import { fillSlotActions } from './fill-slots';
import { messageIn } from './find';
import { hoverIn } from './hover';
import { matchOf, type Message } from './message';
import { PREVIEW_COMMAND, type MessageLines } from './protocol';
import { slotHints } from './slots';

export const features = {
  // The core's completion and repairs write keys, so it is told only of keyed messages.
  understand: onMessage((message) => (message.view ? undefined : { match: matchOf(message), payload: message.keyed })),
  hover: onMessage(hoverIn),
  complete: onMessage(completeIn),
  definition: onMessage(definitionIn),
  actions: (site, span, diagnostics) => {
    const message = messageIn(site);
    if (!message || !touches(site.span, span)) return [];
    return [...fillSlotActions(message, diagnostics), ...convertActions(message)];
  },
  lenses: onMessage((message) => [previewLens(message)]),
  hints: onMessage(slotHints),
} satisfies Features<JsonSite>;

function onMessage<Rest extends unknown[], Result>(
  answer: (message: Message, ...rest: Rest) => Result,
): (site: JsonSite, ...rest: Rest) => Result | undefined {
  return (site, ...rest) => {
    const message = messageIn(site);
    return message && answer(message, ...rest);
  };
}

function previewLens({ site: { document, span, fence }, written, view }: Message): Lens {
  const lines: MessageLines = {
    firstLine: document.positionAt(span.start).line,
    lastLine: document.positionAt(span.end).line,
  };
  return {
    ...(fence?.openingLine ?? { start: written.start, end: written.start + 1 }),
    title: `Preview ${view ? 'keyed' : 'keyless'} form`,
    command: { name: PREVIEW_COMMAND, arguments: [lines] },
  };
}
