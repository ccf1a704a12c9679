import { annotationIn } from './annotation-comment';
import { Enclosures } from './enclosures';
import { titleOf } from './fence-line';
import type { Line } from './lines';
import type { Context, Heading, Outline } from './outline';
import type { Fence } from './page';
import { Tabs } from './tabs';

const MARKED = /^(#{1,6})[ \t]+(.*)/;
const TAGGED = /<h([1-6])\b[^<>]*>(.*)/;
const UNDERLINE = /^(?:={3,}|-{3,})$/;
const LONGEST_TITLE = 300;

/** Follows a page line by line, to give each fence its context and the page its outline. */
export class ProseReader {
  readonly outline: Outline;
  private readonly enclosures: Enclosures;
  private readonly tabs = new Tabs();
  private headings: Heading[] = [];
  private newHeadings: Heading[] = [];
  private paragraphs: string[] = [];
  /** The line before, if the next may go on with its paragraph. */
  private previous: Line | undefined;

  constructor(source: string, isMdx: boolean) {
    this.enclosures = new Enclosures(source, !isMdx);
    this.outline = { headings: [], enclosures: this.enclosures.found, fences: [] };
  }

  addLine(line: Line): void {
    const { text, start } = line;
    const within = this.enclosures.add(line, start + text.length, true);
    if (within === 'front matter' || annotationIn(text)) return;
    const previous = this.previous?.number === line.number - 1 ? this.previous : undefined;
    this.previous = undefined;
    if (!within) this.tabs.addLine(line);
    if (!within && this.addHeading(line, previous)) return;
    this.paragraphs.push(previous ? `${this.paragraphs.pop() ?? ''}\n${text}` : text);
    this.previous = line;
  }

  addFence(line: Line, { start, end, language, info }: Pick<Fence, 'start' | 'end' | 'language' | 'info'>): Context {
    const { headings, newHeadings, paragraphs } = this;
    const within = this.enclosures.add(line, end, false);
    const tab = within ? undefined : this.tabs.tabOfFence(line, () => titleOf({ language, info }));
    this.outline.fences.push({ start, end, language });
    this.newHeadings = [];
    this.paragraphs = [];
    return { headings, newHeadings, paragraphs, tab, within };
  }

  private addHeading({ text, start, margin, depth }: Line, previous: Line | undefined): boolean {
    const isUnderline = previous?.margin === margin && previous.depth === depth && UNDERLINE.test(text);
    const written = text.startsWith('#') ? MARKED.exec(text) : text.includes('<h') ? TAGGED.exec(text) : null;
    const { 1: marks = '', 2: rest = '' } = written ?? [];
    const above = isUnderline && !/^<|-->$/.test(previous.text) ? previous : undefined;
    if (!above && !written) return false;
    const level = above ? (text.startsWith('=') ? 1 : 2) : Number(marks) || marks.length;
    const title = (above?.text ?? rest).slice(0, LONGEST_TITLE).replace(/\s#+$|<\/h[1-6]>.*/, '');
    const heading = { level, title };
    this.outline.headings.push({ ...heading, start: above?.start ?? start, end: start + text.length });
    this.headings = [heading, ...this.headings.filter((outer) => outer.level < level)];
    this.newHeadings.push(heading);
    this.paragraphs = [];
    return true;
  }
}
