import { remember } from '../../../base/remember';
import { nodeAt, type StringNode } from '../../../notation/tree';
import type { Document } from '../../../text/document';
import { fileSite } from '../../../workspace/sites';
import { shownText } from '../keyless/check';
import { messagesIn } from '../keyless/find';
import type { Message } from '../keyless/message';

/** The sound messages of a page or a log, in order. */
interface Fellows {
  all: Message[];
  byId: Map<string, Message[]>;
}

const fellows = new WeakMap<Document, Fellows>();

export function fellowsOf({ site: { workspace, document } }: Message): Fellows {
  return remember(fellows, document, () => {
    const all = messagesIn(fileSite(workspace, document)).filter(
      ({ site, view }) => site.parsed.sound && !view?.faults.length,
    );
    const byId = new Map<string, Message[]>();
    for (const message of all) {
      const id = idOf(message);
      if (id) remember(byId, id.value, () => []).push(message);
    }
    return { all, byId };
  });
}

export function idOf(message: Message): StringNode | undefined {
  return shownText(message, nodeAt(message.keyed, 'message_id'));
}

export function lineOf({ site, written }: Message): number {
  return site.document.positionAt(written.start).line + 1;
}
