import type { Span } from '../text/span';

/** Go, Hugo, Jinja, Liquid and Handlebars; ERB; MkDocs' includes. `{{ "a": 1 }}` is a brace too many, and no directive. */
const DIRECTIVE =
  /\{\{(?!\s*["'][^"'\n]*["']\s*:)[^\r\n]{1,500}?\}\}|\{([%!])[^\r\n]{1,500}?\1\}|<%[^\r\n]{1,500}?%>|-{1,8}8<-+ +["'][^\r\n]*/;

const DIRECTIVES = new RegExp(DIRECTIVE.source, 'g');

/** What a template would fill in. A text of nothing else is no example at all, so it has none. */
export function directivesIn(text: string): Span[] {
  if (text.replace(DIRECTIVES, '').trim() === '') return [];
  return Array.from(text.matchAll(DIRECTIVES), ({ 0: { length }, index }) => ({ start: index, end: index + length }));
}
