import type { Fence } from '../../../../markdown/page';
import type { Document } from '../../../../text/document';
import type { Request } from './messages';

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
  title: string;
}

/** What stands between the fences of a page, read only where it is asked for. */
export class Prose {
  private readonly indexes: Map<Fence, number>;
  private readonly headings = new Map<number, Heading[]>();

  /** `fences` are all of the page's, in order. */
  constructor(
    private readonly document: Document,
    private readonly fences: Fence[],
  ) {
    this.indexes = new Map(fences.map((fence, i) => [fence, i]));
  }

  /** The front matter, and what stands under the title. */
  get header(): string {
    const text = this.before(0);
    const end = text.search(/^#{2,6}[ \t]/m);
    return end < 0 ? text : text.slice(0, end);
  }

  /** No heading comes between them, but for one such as "Response", under the request's or beside one that says "Request". */
  shareSection(request: Fence, response: Fence): boolean {
    const from = this.indexOf(request);
    for (let i = this.indexOf(response); i > from; i--) {
      for (const { level, title } of this.headingsBefore(i)) {
        if (!OF_A_RESPONSE.test(title)) return false;
        const own = this.headingOver(from);
        if (own && (level < own.level || (level === own.level && !OF_A_REQUEST.test(own.title)))) return false;
      }
    }
    return true;
  }

  /** Another request is made between them, in prose or in a block that is not read. */
  interrupts(request: Fence, response: Fence, { method, target }: Request): boolean {
    const between = this.document.text.slice(request.end, Math.max(request.end, response.start));
    return [...between.matchAll(MENTIONED_REQUEST)].some(
      ([, otherMethod, path = '']) => otherMethod !== method || !target.includes(path.replace(/[.,:;]$/, '')),
    );
  }

  /** The title of the tab that the fence is the first in. */
  tabOf(fence: Fence): string | undefined {
    const last = [...this.before(this.indexOf(fence)).matchAll(TAB)].at(-1);
    return last?.[1] ?? last?.[2];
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
    const found =
      this.headings.get(index) ??
      Array.from(this.before(index).matchAll(HEADING), ([, marks, title, underlined, double, digit, tagged]) => ({
        level: marks?.length ?? Number(digit ?? (double ? 1 : 2)),
        title: title ?? underlined ?? tagged ?? '',
      }));
    this.headings.set(index, found);
    return found;
  }
}
