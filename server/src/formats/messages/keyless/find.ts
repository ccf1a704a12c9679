import { descendantsOf } from '../../../notation/tree';
import { blockOf } from '../../../page/page';
import { holds, type Span } from '../../../text/span';
import type { FileSite, JsonSite } from '../../../workspace/format';
import { jsonSites } from '../../../workspace/sites';
import { readMessage, type Message } from './message';
import { familyOf, MESSAGE_HINT } from './recognise';

export function messageIn(site: JsonSite): Message | undefined {
  if (!mentionsMessage(site)) return undefined;
  // An annotation's extract= may pick the message out of a wrapper.
  const mayBeNested = site.fence?.annotations.some(({ text }) => text.includes('extract='));
  return readMessage(site, mayBeNested ? descendantsOf(site.root).find(familyOf) : site.root);
}

export function messagesIn(file: FileSite): Message[] {
  return jsonSites(file)
    .filter(mentionsMessage)
    .flatMap(({ values }) => values.flatMap((value) => messageIn(value) ?? []));
}

/** The JSON that the cursor is in or, in a page's prose, that of the nearest message. */
export function siteNear(file: FileSite, offset: number): JsonSite | undefined {
  const { document } = file;
  const sites = jsonSites(file);
  const under = sites.find(({ fence, span }) =>
    fence
      ? holds({ start: document.lineAt(blockOf(fence).start).start, end: fence.end }, offset)
      : sites.length === 1 || holds(span, offset),
  );
  const distance = ({ start, end }: Span): number => Math.max(start - offset, offset - end);
  const values = (under ? [under] : sites).filter(mentionsMessage).flatMap((site) => site.values.filter(messageIn));
  return values.sort((a, b) => distance(a.span) - distance(b.span))[0] ?? under;
}

export function mentionsMessage({ fence, document, span }: JsonSite): boolean {
  return MESSAGE_HINT.test(fence?.body ?? document.slice(span));
}
