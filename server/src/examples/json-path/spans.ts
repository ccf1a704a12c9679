import type { StringNode } from '../../notation/tree';
import type { Document } from '../../text/document';
import type { Span } from '../../text/span';

/** By a string's opening quote, the text that stands for one UTF-16 unit of its value. */
const UNITS: Record<string, RegExp> = { '"': /\\u[\da-f]{4}|\\.|[^]/gi, "'": /''|\\.|[^]/g };

/** Where a span of a string's value is written. Undefined if a variable or a folded line stands in the way. */
export function placeWithin(document: Document, node: StringNode, { start, end }: Span): Span | undefined {
  const written = document.text.slice(node.start, node.end);
  const verbatim = written.indexOf(node.value);
  if (verbatim >= 0) return { start: node.start + verbatim + start, end: node.start + verbatim + end };
  const unit = UNITS[written.charAt(0)];
  const units = unit && written.slice(1, -1).match(unit);
  if (units?.length !== node.value.length) return undefined;
  const offsetOf = (index: number): number => node.start + 1 + units.slice(0, index).join('').length;
  return { start: offsetOf(start), end: offsetOf(end) };
}
