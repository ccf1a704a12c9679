import markdownIt, { type MarkdownIt, type StateBlock } from 'markdown-it';
import { remember } from '../base/remember';
import type { Document } from '../text/document';
import type { TextEdit } from '../text/span';
import { fence, indented, otherLine, tooDeep } from './block-rules';
import { MAY_INCLUDE } from './include';
import type { Outline } from './outline';
import type { Fence, Page } from './page';
import { emptyPage, PageBuilder } from './page-builder';
import { patchPage } from './patch-page';

const MAY_HOLD_EXAMPLES =
  /(?:```|~~~)[^\S\n]*(?:\.|\{.{0,200}?)?json|<!?[-–—][^>]{0,80}?(?:example|=|skip)|\/\\?[*_][^\n]{0,80}?(?:example|schema=|skip)/i;

const parses = new WeakMap<Document, PageBuilder>();
const pages = new WeakMap<Document, Page>();
const unparsedPages = new WeakMap<Document, Page>();
let parser: MarkdownIt | undefined;

export function readPage(document: Document): Page {
  const known = pages.get(document) ?? unparsedPages.get(document);
  if (known) return known;
  if (MAY_HOLD_EXAMPLES.test(document.text) || MAY_INCLUDE.test(document.text)) return parse(document).page;
  return remember(unparsedPages, document, () => pageWithoutExamples(document));
}

/** Parses only a page that may have some. */
export function includesIn(document: Document): Fence[] {
  const isRead = pages.has(document) || unparsedPages.has(document);
  return isRead || MAY_INCLUDE.test(document.text) ? readPage(document).includes : [];
}

/** After an edit this parses the page again, so what runs on each keystroke asks a fence for its `context`. */
export function readOutline(document: Document): Outline {
  return parse(document).prose.outline;
}

function parse(document: Document): PageBuilder {
  return remember(parses, document, () => {
    const source = withPlainLineBreaks(document.text);
    const builder = new PageBuilder(source, /\.mdx$/i.test(document.path));
    parser ??= createParser();
    const state = new markdownIt.StateBlock(source, parser, { builder }, []);
    parser.block.tokenize(Object.assign(state, { push }), 0, state.lineMax);
    builder.interrupt();
    if (!pages.has(document)) pages.set(document, builder.page);
    return builder;
  });
}

/** Nothing is rendered, so of the tokens of lists and quotes only the depth is kept. */
function push(this: StateBlock, _type: string, _tag: string, nesting: number): object {
  this.level += nesting;
  return {};
}

/** Most pages are never parsed, unless someone asks for their other fences. */
function pageWithoutExamples(document: Document): Page {
  const empty = emptyPage();
  const parsed = (): Page => (/```|~~~/.test(document.text) ? parse(document).page : empty);
  return {
    ...empty,
    get otherFences() {
      return parsed().otherFences;
    },
    get codeFences() {
      return parsed().codeFences;
    },
  };
}

/** Spares the next `readPage` its parse, where the edit that led to `next` cannot have changed the page's structure. */
export function carryPageOver(previous: Document, next: Document, edit: TextEdit): void {
  const page = pages.get(previous);
  const patched = page && patchPage(page, previous, edit);
  if (patched) pages.set(next, patched);
}

function createParser(): MarkdownIt {
  const markdown = markdownIt('zero', { maxNesting: 100 });
  const { ruler } = markdown.block;
  ruler.at('fence', fence);
  ruler.at('code', indented);
  ruler.at('paragraph', otherLine, { alt: ['blockquote'] });
  ruler.before('code', 'too_deep', tooDeep);
  ruler.enable(['fence', 'code', 'blockquote', 'list']);
  return markdown;
}

/** Keeps every offset: the carriage return of a CRLF becomes a trailing space. */
export function withPlainLineBreaks(text: string): string {
  const unmarked = text.startsWith('\ufeff') ? ` ${text.slice(1)}` : text;
  return unmarked.includes('\r') ? unmarked.replaceAll('\r\n', ' \n').replaceAll('\r', '\n') : unmarked;
}
