import { annotationIn, nearAnnotationAt } from './annotation-comment';
import type { AnnotationComment, Fence, Page } from './page';

const IGNORE = /<!--\s*specimen:ignore\s([^>]*)-->/;

/** Pairs each fence with the comments that stand directly above it. */
export class PageBuilder {
  readonly page: Page = { fences: [], dangling: [], nearAnnotations: [], unclosedCode: [] };
  strayFences = 0;
  /** An annotation was left open on its line, and the next may go on with it. */
  private isInAnnotation = false;
  private annotations: AnnotationComment[] = [];
  private ignoredCodes: string[] = [];

  /** Takes a line that is no part of a fence, and stands at `start` in `source`. */
  addLine(line: string, start: number, source: string): void {
    const isHtml = line.startsWith('<');
    if (isHtml || this.isInAnnotation) this.addHtmlLine(line, start);
    else this.interrupt();
    if (isHtml && !annotationIn(line)) this.noteNearAnnotation(source, start);
    const lastComment = line.endsWith('-->') ? line.lastIndexOf('<!--') : -1;
    if (lastComment > 0) this.noteNearAnnotation(source, start + lastComment, lastComment);
  }

  private noteNearAnnotation(source: string, start: number, lead = 0): void {
    const near = nearAnnotationAt(source, start);
    if (near) this.page.nearAnnotations.push({ ...near, lead });
  }

  private addHtmlLine(line: string, start: number): void {
    const text = annotationIn(line);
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
