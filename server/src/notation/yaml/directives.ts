import { applyEdits, type TextEdit } from '../../text/span';
import type { Dialect } from '../json/tokens';
import { directivesIn } from '../templates';
import { isVariable } from '../variables';

const BEFORE_VALUE = /(?:^\s*-|:) +(?:&\S+ +)?$|[[,] *$/;

/** The text with dots for each template directive that YAML cannot take for text. Every offset holds. */
export function elideDirectives(text: string, dialect: Dialect): string {
  const edits: TextEdit[] = [];
  let [lineStart, lineEnd] = [0, -1];
  for (const { start, end } of directivesIn(text)) {
    if (start < (edits.at(-1)?.end ?? 0) || isVariable(text.slice(start, end), dialect)) continue;
    if (start > lineEnd) {
      for (lineStart = start; lineStart > 0 && !'\r\n'.includes(text.charAt(lineStart - 1));) lineStart--;
      lineEnd = end + text.slice(end).search(/[\r\n]|$/);
    }
    const before = text.slice(Math.max(lineStart, start - 1000), start);
    const outside = before.replace(/"(?:[^"\\]|\\.)*"|'[^']*'/g, '_');
    if (/["']|(?<!\S)#/.test(outside) || !(BEFORE_VALUE.test(outside) || outside.trim() === '')) continue;
    // It stands for the whole of the value, or the entry, that it begins.
    const isInFlow = outside.split(/[[{]/).length > outside.split(/[\]}]/).length;
    if (!isInFlow && /[[,] *$/.test(outside)) continue;
    const rest = text.slice(end, lineEnd);
    if (!isInFlow && /^[\w.-]*:(?:\s|$)/.test(rest)) edits.push({ start, end, text: '_'.repeat(end - start) });
    else {
      const stop = isInFlow ? end + rest.search(/[,\]}]|$/) : lineEnd;
      edits.push({ start, end: stop, text: '...'.padEnd(stop - start) });
    }
  }
  return applyEdits(text, edits);
}
