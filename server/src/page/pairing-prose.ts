import { remember } from '../base/remember';
import type { Document } from '../text/document';
import type { Request } from './exchanges';
import type { Fence, Page } from './page';

const HEADING =
  /^[ \t>]*(#{1,6})[ \t]+(.*)|^(?=[=-]{3})(?<=^(\S.*)\r?\n)(?:(={3,})|-{3,})[ \t]*\r?$|<h([1-6])\b[^<>\n]*>(.*)/gm;
const TAB = /^[ \t>]*===[+!]* +"(.*)"|<Tab(?:Item)?\s[^<>]*?\b(?:label|title)="([^"]*)"/gm;
/** How a title ends that names a message, as "Error response (404)" does and "Response signing" does not. */
const TITLE_END = String.raw`s?(?: (?:body|examples?))?[*_\s]*(?:$|[-–—:({#<\d])`;
const OF_A_RESPONSE = new RegExp(String.raw`\b(?:response|result|reply)${TITLE_END}|^\W*[1-5]\d\d\b`, 'i');
const OF_A_REQUEST = new RegExp(String.raw`\brequest${TITLE_END}`, 'i');
const MENTIONED_REQUEST = /\bcurl\s|\b(GET|POST|PUT|PATCH|DELETE)[`* \t]+((?:\/|https?:|\{)[^\s`*]*)/g;

interface Heading {
  level: number;
  isOfRequest: boolean;
  isOfResponse: boolean;
}

/** By the index of the fence that follows. */
interface Reading {
  headings: Map<number, Heading[]>;
  tabs: Map<number, string | undefined>;
}

const readings = new WeakMap<object, Reading>();

/** What stands between the fences of a page, read only where it is asked for. */
export class Prose {
  private readonly indexes: Map<Fence, number>;
  private readonly reading: Reading;

  /** `fences` are all of the page's, in order. */
  constructor(
    private readonly document: Document,
    private readonly fences: Fence[],
    { prose }: Page,
  ) {
    this.reading = remember(readings, prose, () => ({ headings: new Map(), tabs: new Map() }));
    this.indexes = new Map(fences.map((fence, i) => [fence, i]));
  }

  /** No heading comes between them, but for one such as "Response", under the request's or beside one that says "Request". */
  shareSection(request: Fence, response: Fence): boolean {
    const from = this.indexOf(request);
    for (let i = this.indexOf(response); i > from; i--) {
      for (const { level, isOfResponse } of this.headingsBefore(i)) {
        if (!isOfResponse) return false;
        const own = this.headingOver(from);
        if (own && (level < own.level || (level === own.level && !own.isOfRequest))) return false;
      }
    }
    return true;
  }

  /** Another request is made between them, in prose or in a block that is not read. */
  interrupts(request: Fence, response: Fence, { method, target }: Request): boolean {
    const between = this.document.slice({ start: request.end, end: Math.max(request.end, response.start) });
    return [...between.matchAll(MENTIONED_REQUEST)].some(
      ([, otherMethod, path = '']) => otherMethod !== method || !target.includes(path.replace(/[.,:;]$/, '')),
    );
  }

  /** The title of the tab that the fence is the first in. */
  tabOf(fence: Fence): string | undefined {
    const index = this.indexOf(fence);
    return remember(this.reading.tabs, index, () => {
      const last = [...this.before(index).matchAll(TAB)].at(-1);
      return last?.[1] ?? last?.[2];
    });
  }

  private indexOf(fence: Fence): number {
    return this.indexes.get(fence) ?? 0;
  }

  private before(index: number): string {
    return this.document.text.slice(this.fences[index - 1]?.end ?? 0, this.fences[index]?.start);
  }

  private headingOver(index: number): Heading | undefined {
    for (let i = index; i >= 0; i--) if (this.headingsBefore(i).length > 0) return this.headingsBefore(i).at(-1);
    return undefined;
  }

  private headingsBefore(index: number): Heading[] {
    return remember(this.reading.headings, index, () =>
      [...this.before(index).matchAll(HEADING)].map(([, marks, marked, underlined, double, digit, tagged]) => {
        const title = marked ?? underlined ?? tagged ?? '';
        const level = marks?.length ?? Number(digit ?? (double ? 1 : 2));
        return { level, isOfRequest: OF_A_REQUEST.test(title), isOfResponse: OF_A_RESPONSE.test(title) };
      }),
    );
  }
}
