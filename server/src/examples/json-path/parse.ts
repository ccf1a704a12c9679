import type * as JsonP3 from 'json-p3';
import type { Span } from '../../text/span';

/** What matters of a JSONPath for following it through schemas. Spans are offsets into the path's own text. */
export interface Query {
  /** Begins with `@`, the item that a filter is looking at. */
  relative: boolean;
  segments: { descends: boolean; selectors: Selector[] }[];
}

export type Selector =
  | (Span & { kind: 'name'; name: string })
  | (Span & { kind: 'items' })
  /** A wildcard, or a filter with the queries that it tests. */
  | { kind: 'children'; tests: Query[] };

let loaded: typeof JsonP3.jsonpath | undefined;

/** json-p3, read on first use. Examples are checked synchronously, so `import()` will not do. */
function library(): typeof JsonP3.jsonpath {
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- the bundler resolves it
  return (loaded ??= (require('json-p3') as typeof JsonP3).jsonpath);
}

/** The query, or why the text is none by RFC 9535. */
export function parseQuery(text: string): Query | string {
  if (!text.startsWith('$')) return 'it must begin with "$"';
  try {
    return queryOf(library().compile(text), false);
  } catch (error) {
    if (error instanceof RangeError) return 'it nests too deep';
    // The library ends its messages with an excerpt in brackets.
    if (error instanceof library().JSONPathError) return error.message.replace(/ \('.*':\d+\)$/s, '');
    throw error;
  }
}

function queryOf({ segments }: JsonP3.jsonpath.JSONPathQuery, relative: boolean): Query {
  return {
    relative,
    segments: segments.map(({ token, selectors }) => ({
      descends: token.kind === library().TokenKind.DDOT,
      selectors: selectors.map(selectorOf),
    })),
  };
}

function selectorOf(selector: JsonP3.jsonpath.JSONPathSelector): Selector {
  const { NameSelector, IndexSelector, SliceSelector, FilterSelector } = library().selectors;
  const { index: start, value } = selector.token;
  const span = { start, end: start + value.length };
  if (selector instanceof NameSelector) return { ...span, kind: 'name', name: selector.name };
  if (selector instanceof IndexSelector || selector instanceof SliceSelector) return { ...span, kind: 'items' };
  return { kind: 'children', tests: selector instanceof FilterSelector ? queriesIn(selector.expression) : [] };
}

function queriesIn(expression: JsonP3.jsonpath.expressions.FilterExpression): Query[] {
  const kinds = library().expressions;
  if (expression instanceof kinds.FilterQuery)
    return [queryOf(expression.path, expression instanceof kinds.RelativeQuery)];
  if (expression instanceof kinds.LogicalExpression) return queriesIn(expression.expression);
  if (expression instanceof kinds.PrefixExpression) return queriesIn(expression.right);
  if (expression instanceof kinds.InfixExpression) return [expression.left, expression.right].flatMap(queriesIn);
  return expression instanceof kinds.FunctionExtension ? expression.args.flatMap(queriesIn) : [];
}
