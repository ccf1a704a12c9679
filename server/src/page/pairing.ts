import type { Call, Message, Request, Result, Turn } from './exchanges';
import type { Heading } from './outline';
import type { Fence } from './page';

interface Sent<T> {
  fence: Fence;
  message: T;
  isAnswered?: boolean;
}

/** How many requests back a response looks for its own. */
const FARTHEST = 50;
/** How a title ends that names a message, as "Error response (404)" does and "Response signing" does not. */
const TITLE_END = String.raw`s?(?: (?:body|examples?))?[*_\s]*(?:$|[-–—:({#<\d])`;
const OF_A_RESPONSE = new RegExp(String.raw`\b(?:response|result|reply)${TITLE_END}|^\W*[1-5]\d\d\b`, 'i');
const OF_A_REQUEST = new RegExp(String.raw`\brequest${TITLE_END}`, 'i');
const MENTIONED_REQUEST = /\bcurl\s|\b(GET|POST|PUT|PATCH|DELETE)[`* \t]+((?:\/|https?:|\{)[^\s`*]*)/g;

/** Takes a page's messages in order, and gives each response its request. */
export class Pairing {
  private readonly requests: Sent<Request>[] = [];
  private readonly calls: Sent<Call>[] = [];
  private readonly indexes: Map<Fence, number>;

  /** `fences` are all of the page's, in order. */
  constructor(private readonly fences: Fence[]) {
    this.indexes = new Map(fences.map((fence, i) => [fence, i]));
  }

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

  /** A block of data with no status line is the response of the command before it, if nothing else has run since. */
  takeOutput(fence: Fence): Turn | undefined {
    const sent = this.requestBefore(fence);
    if (!sent?.message.command?.printsResponse || sent.isAnswered) return undefined;
    if (!this.after(sent.fence, fence).every((each) => each === fence || isAlternative(each))) return undefined;
    sent.isAnswered = true;
    return { message: { kind: 'response', status: '', value: 0, versions: [] }, answers: sent.message };
  }

  private requestBefore(fence: Fence): Sent<Request> | undefined {
    const { requests } = this;
    const last = requests.at(-1);
    if (!last || last.fence === fence) return last;
    if (!this.shareSection(last.fence, fence)) return undefined;
    // One group of tabs may hold the requests, and the next their responses under the same titles.
    const tab = fence.context.tab?.title;
    const isNamesake = (sent: Sent<Request>): boolean =>
      !sent.isAnswered && this.shareSection(sent.fence, fence) && sent.fence.context.tab?.title === tab;
    const namesake = tab === undefined ? undefined : requests.slice(-FARTHEST).findLast(isNamesake);
    return namesake ?? (this.isInterrupted(last, fence) ? undefined : last);
  }

  private callBefore(fence: Fence, { id }: Result): Sent<Call> | undefined {
    const recent = this.calls.slice(-FARTHEST);
    const namesakes = id === undefined ? recent : recent.filter(({ message }) => message.id === id);
    const last = namesakes.at(-1);
    if (!last || this.shareSection(last.fence, fence)) return last;
    // Authors number every example 1, so beyond its section an id counts only if it can mean nothing else.
    const isOfOneMethod = namesakes.every(
      ({ message }) => message.method === last.message.method && message.tool === last.message.tool,
    );
    return id !== undefined && isOfOneMethod && (!last.isAnswered || /[a-z]/i.test(id)) ? last : undefined;
  }

  /** No heading comes between them, but for one such as "Response", under the request's or beside one that says "Request". */
  private shareSection(request: Fence, response: Fence): boolean {
    const [own] = request.context.headings;
    const isPart = ({ level, title }: Heading): boolean =>
      OF_A_RESPONSE.test(title) && (!own || level > own.level || (level === own.level && OF_A_REQUEST.test(own.title)));
    return this.after(request, response).every(({ context }) => context.newHeadings.every(isPart));
  }

  /** Another request is made between them, in prose or in a block that is not read. */
  private isInterrupted({ fence, message: { method, target } }: Sent<Request>, response: Fence): boolean {
    return this.after(fence, response)
      .flatMap((each) => [...each.context.paragraphs, each === response ? '' : each.body])
      .flatMap((text) => [...text.matchAll(MENTIONED_REQUEST)])
      .some(([, otherMethod, path = '']) => otherMethod !== method || !target.includes(path.replace(/[.,:;]$/, '')));
  }

  private after(first: Fence, last: Fence): Fence[] {
    return this.fences.slice((this.indexes.get(first) ?? 0) + 1, (this.indexes.get(last) ?? 0) + 1);
  }
}

/** No words lead up to it, or they speak of what comes back. */
export function mayBeAnswer(fence: Fence): boolean {
  const { newHeadings, paragraphs } = fence.context;
  const words = [...newHeadings.map(({ title }) => title), ...paragraphs, fence.info];
  return isAlternative(fence) || words.some((text) => /respon|return|result|output|repl[iy]|answer|print/i.test(text));
}

/** It shows the same as the fence before in another language: it is in a tab, or no words come between them. */
function isAlternative({ context: { tab, paragraphs } }: Fence): boolean {
  return !!tab || paragraphs.every((text) => !/\w/.test(text.replace(/<[^<>]*>/g, '')));
}
