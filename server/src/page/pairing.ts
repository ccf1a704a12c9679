import type { Call, Message, Request, Result, Turn } from './exchanges';
import type { Fence } from './page';
import type { Prose } from './pairing-prose';

interface Sent<T> {
  fence: Fence;
  message: T;
  isAnswered?: boolean;
}

/** How many requests back a response looks for its own. */
const FARTHEST = 50;

/** Takes a page's messages in order, and gives each response its request. */
export class Pairing {
  private readonly requests: Sent<Request>[] = [];
  private readonly calls: Sent<Call>[] = [];

  constructor(private readonly prose: Prose) {}

  take(fence: Fence, message: Message): Turn {
    if (message.kind === 'request') this.requests.push({ fence, message });
    else if (message.kind === 'call') this.calls.push({ fence, message });
    else {
      const sent = message.kind === 'response' ? this.requestBefore(fence) : this.callBefore(fence, message);
      if (sent) sent.isAnswered = true;
      return { message, answers: sent?.message };
    }
    return { message };
  }

  private requestBefore(fence: Fence): Sent<Request> | undefined {
    const { prose, requests } = this;
    const last = requests.at(-1);
    if (!last || last.fence === fence) return last;
    if (!prose.shareSection(last.fence, fence)) return undefined;
    // One group of tabs may hold the requests, and the next their responses under the same titles.
    const tab = prose.tabOf(fence);
    const isNamesake = (sent: Sent<Request>): boolean =>
      !sent.isAnswered && prose.shareSection(sent.fence, fence) && prose.tabOf(sent.fence) === tab;
    const namesake = tab === undefined ? undefined : requests.slice(-FARTHEST).findLast(isNamesake);
    return namesake ?? (prose.interrupts(last.fence, fence, last.message) ? undefined : last);
  }

  private callBefore(fence: Fence, { id }: Result): Sent<Call> | undefined {
    const recent = this.calls.slice(-FARTHEST);
    const namesakes = id === undefined ? recent : recent.filter(({ message }) => message.id === id);
    const last = namesakes.at(-1);
    if (!last || this.prose.shareSection(last.fence, fence)) return last;
    // Authors number every example 1, so beyond its section an id counts only if it can mean nothing else.
    const isOfOneMethod = namesakes.every(
      ({ message }) => message.method === last.message.method && message.tool === last.message.tool,
    );
    return id !== undefined && isOfOneMethod && (!last.isAnswered || /[a-z]/i.test(id)) ? last : undefined;
  }
}
