import { holdsCommands } from '../notation/curl';
import { annotationIn, formOf, ignoredIn, isLoose, nearAnnotationAt } from './annotation-comment';
import { isJson, isReadable } from './fence-line';
import { directiveInFence, directiveOnLine, MAY_INCLUDE, type Directive } from './include';
import type { Line } from './lines';
import type { AnnotationComment, Fence, Page } from './page';
import { ProseReader } from './prose-reader';

const MAY_OPEN_COMMENT = /^[<{/]/;
const MAY_BE_DIRECTIVE = /^(?:<<<|:::)/;
const OPTIONS = /[ \t]*(?:\n[ \t>]*:[\w-]+:.*)*/y;
const WHOLE_COMMENT = /^(?:<!--(?:(?!-->).)*-->|\{\s*\/\*(?:(?!\*\/).)*\*\/\s*\})$/;

export type FoundFence = Omit<Fence, 'annotations' | 'ignoredCodes' | 'context'>;

export function emptyPage(): Page {
  return {
    fences: [],
    otherFences: [],
    codeFences: [],
    includes: [],
    dangling: [],
    nearAnnotations: [],
    unclosedCode: [],
    prose: {},
  };
}

/** Pairs each fence with the comments that stand directly above it. */
export class PageBuilder {
  readonly page = emptyPage();
  readonly prose: ProseReader;
  strayFences = 0;
  /** An annotation was left open on its line, and the next may go on with it. */
  private isInAnnotation = false;
  private annotations: AnnotationComment[] = [];
  private ignoredCodes: string[] = [];

  constructor(
    private readonly source: string,
    isMdx: boolean,
  ) {
    this.prose = new ProseReader(source, isMdx);
  }

  /** Whether a fence in this language would be an example, if it came next. */
  isExample(language: string): boolean {
    return isJson(language) || (isReadable(language) && isLoose(this.annotations.at(-1)));
  }

  /** Takes a line that is no part of a fence. */
  addLine(read: Line): void {
    const { text: line, start } = read;
    if (MAY_BE_DIRECTIVE.test(line) && this.addDirective(read)) return;
    this.prose.addLine(read);
    const mayBeComment = MAY_OPEN_COMMENT.test(line);
    if (mayBeComment || this.isInAnnotation) this.addCommentLine(line, start);
    else this.interrupt();
    if (mayBeComment && !annotationIn(line)) this.noteNearAnnotation(start);
    const lastComment = /(?:-->|\*\/\})$/.test(line) ? line.lastIndexOf(line.endsWith('>') ? '<!--' : '{/*') : -1;
    if (lastComment > 0) this.noteNearAnnotation(start + lastComment, lastComment);
  }

  private noteNearAnnotation(start: number, lead = 0): void {
    const near = nearAnnotationAt(this.source, start);
    const previous = this.page.nearAnnotations.at(-1);
    if (near && (!previous || previous.end <= start)) this.page.nearAnnotations.push({ ...near, lead });
  }

  private addCommentLine(line: string, start: number): void {
    const text = annotationIn(line);
    const goesOn = this.isInAnnotation && /^(\w+=|(skip|partial|invalid)\b|-->|\*\/)/.test(line);
    this.isInAnnotation = text === undefined ? goesOn && !/-->|\*\//.test(line) : !formOf({ text }).closed;
    if (goesOn) return;
    const codes = ignoredIn(line);
    if (text !== undefined) this.annotations.push({ start, end: start + text.length, text });
    // With anything between its annotation and the fence, UCP's own checker would lose the annotation.
    else if (!(codes || WHOLE_COMMENT.test(line)) || !isLoose(this.annotations.at(-1))) this.interrupt();
    if (codes) this.ignoredCodes = [...this.ignoredCodes, ...codes];
  }

  private addDirective(line: Line): boolean {
    const { source } = this;
    const { text, start } = line;
    const end = start + text.length;
    OPTIONS.lastIndex = end;
    const directive = directiveOnLine(text, () => OPTIONS.exec(source)?.[0] ?? '');
    if (!this.showsData(directive)) return false;
    const found = { start, end, openingLine: { start, end }, plain: false, closed: true, bodyStart: end, body: '' };
    this.pair(line, { ...found, ...directive });
    return true;
  }

  addFence(line: Line, found: FoundFence): void {
    const { start, bodyStart, body, language, info, closed } = found;
    const text =
      closed && (MAY_INCLUDE.test(info) || body.includes('-8<-')) && this.source.slice(start, bodyStart) + body;
    const directive = text ? directiveInFence(text, bodyStart - start, language, info) : undefined;
    this.pair(line, this.showsData(directive) ? { ...found, ...directive, body: '' } : found);
  }

  /** UCP's own checker follows no include. */
  private showsData(directive: Directive | undefined): directive is Directive {
    const annotation = this.annotations.at(-1);
    return !!directive && isReadable(directive.language) && (!annotation || isLoose(annotation));
  }

  private pair(line: Line, found: FoundFence): void {
    const context = this.prose.addFence(line, found);
    const fence = Object.assign(found, { annotations: this.annotations, ignoredCodes: this.ignoredCodes, context });
    if (fence.include) this.page.includes.push(fence);
    // Only what is written as a JSON fence can be demanded to have an annotation.
    if (fence.include) this.page[fence.plain || fence.annotations.length > 0 ? 'fences' : 'otherFences'].push(fence);
    else if (this.isExample(fence.language) || (isLoose(this.annotations.at(-1)) && holdsCommands(fence)))
      this.page.fences.push(fence);
    else if (fence.annotations.length === 0)
      this.page[isReadable(fence.language) ? 'otherFences' : 'codeFences'].push(fence);
    else this.interrupt(fence.language);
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
