import type { AnnotationComment, Fence, Page } from './page';

const ANNOTATION = /^<!--\s*ucp:example(?=\s|-->|$)(?:.*?-->|.*)/;
const IGNORE = /<!--\s*specimen:ignore\s([^>]*)-->/;
const LANGUAGE = /^[\s{.]*([\w+-]*)/;

export function languageOf(info: string): string {
  return LANGUAGE.exec(info)?.[1] ?? '';
}

export function isJson(language: string): boolean {
  return /^json(c|ld|-ld)?$/i.test(language);
}

/** Pairs each fence with the comments that stand directly above it. */
export class PageBuilder {
  readonly page: Page = { fences: [], dangling: [] };
  /** An annotation was left open on its line, and the next may go on with it. */
  isInAnnotation = false;
  strayFences = 0;
  private annotations: AnnotationComment[] = [];
  private ignoredCodes: string[] = [];

  addHtmlLine(line: string, start: number): void {
    const text = ANNOTATION.exec(line)?.[0];
    const goesOn = this.isInAnnotation && /^(\w+=|skip\b|-->)/.test(line);
    this.isInAnnotation = (goesOn || text !== undefined) && !line.includes('-->');
    if (goesOn) return;
    // Between an annotation and its fence, UCP's own checker would lose the annotation.
    if (text === undefined) this.interrupt();
    else this.annotations.push({ start, end: start + text.length, text });
    const codes = IGNORE.exec(line)?.[1]?.match(/[^\s,]+/g);
    if (codes) this.ignoredCodes = [...this.ignoredCodes, ...codes];
  }

  addFence(fence: Omit<Fence, 'annotations' | 'ignoredCodes'>): void {
    this.page.fences.push({ ...fence, annotations: this.annotations, ignoredCodes: this.ignoredCodes });
    this.annotations = [];
    this.ignoredCodes = [];
    this.isInAnnotation = false;
  }

  interrupt(language?: string): void {
    if (this.annotations.length + this.ignoredCodes.length === 0) return;
    for (const annotation of this.annotations) this.page.dangling.push({ ...annotation, before: language });
    this.annotations = [];
    this.ignoredCodes = [];
  }
}
