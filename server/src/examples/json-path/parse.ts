import type * as JsonP3 from 'json-p3';

export type Query = JsonP3.jsonpath.JSONPathQuery;
export type Selector = JsonP3.jsonpath.JSONPathSelector;

let loaded: typeof JsonP3.jsonpath | undefined;

/** json-p3, read on first use. Examples are checked synchronously, so `import()` will not do. */
export function library(): typeof JsonP3.jsonpath {
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals -- the bundler resolves it
  return (loaded ??= (require('json-p3') as typeof JsonP3).jsonpath);
}

/** The query, or why the text is none by RFC 9535. */
export function parseQuery(text: string): Query | string {
  if (!text.startsWith('$')) return 'it must begin with "$"';
  try {
    return library().compile(text);
  } catch (error) {
    if (error instanceof RangeError) return 'it nests too deep';
    // The library ends its messages with an excerpt in brackets.
    if (error instanceof library().JSONPathError) return error.message.replace(/ \('.*':\d+\)$/s, '');
    throw error;
  }
}

/** The queries that a filter tests. */
export function queriesIn(
  expression: JsonP3.jsonpath.expressions.FilterExpression,
): JsonP3.jsonpath.expressions.FilterQuery[] {
  const kinds = library().expressions;
  if (expression instanceof kinds.FilterQuery) return [expression];
  if (expression instanceof kinds.LogicalExpression) return queriesIn(expression.expression);
  if (expression instanceof kinds.PrefixExpression) return queriesIn(expression.right);
  if (expression instanceof kinds.InfixExpression) return [expression.left, expression.right].flatMap(queriesIn);
  return expression instanceof kinds.FunctionExtension ? expression.args.flatMap(queriesIn) : [];
}
