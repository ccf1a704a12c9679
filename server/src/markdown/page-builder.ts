import type { AnnotationComment, Fence, Page } from './page';

const ANNOTATION = /^<!--\s*ucp:example(?=\s|-->|$)(?:.*?-->|.*)/;
const IGNORE = /<!--\s*specimen:ignore\s([^>]*)-->/;
const LANGUAGE = /^[\s{.]*([\w+-]*)/;

/** Pairs each fence with the comments that stand directly above it. */
export class PageBuilder {
  readonly page: Page = { fences: [], dangling: [] };
  private annotations: AnnotationComment[] = [];
  private ignoredCodes: string[] = [];

  addHtmlLine(line: string, start: number): void {
    const text = ANNOTATION.exec(line)?.[0];
    // Between an annotation and its fence, UCP's own checker would lose the annotation.
    if (text === undefined) this.interrupt();
    else this.annotations.push({ start, end: start + text.length, text });
    const codes = IGNORE.exec(line)?.[1]?.match(/[^\s,]+/g);
    if (codes) this.ignoredCodes = [...this.ignoredCodes, ...codes];
  }

  addFence(info: string, read: () => Omit<Fence, 'annotations' | 'ignoredCodes'>): void {
    const language = LANGUAGE.exec(info)?.[1] ?? '';
    if (/^json(c|ld|-ld)?$/i.test(language)) {
      this.page.fences.push({ ...read(), annotations: this.annotations, ignoredCodes: this.ignoredCodes });
      this.annotations = [];
      this.ignoredCodes = [];
    } else this.interrupt(language);
  }

  interrupt(language?: string): void {
    if (this.annotations.length + this.ignoredCodes.length === 0) return;
    for (const annotation of this.annotations) this.page.dangling.push({ ...annotation, before: language });
    this.annotations = [];
    this.ignoredCodes = [];
  }
}
