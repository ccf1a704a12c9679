import { touches, type Span, type TextEdit } from '../text/span';
import type { ParsedJson } from './json/parse';
import { anchorOf, descendantsOf, originOf, type JsonNode, type ScalarNode } from './tree';

/** Whether edits make values parse worse, or change one whose own text they leave alone. */
export function doesHarm(before: ParsedJson[], edits: TextEdit[], after: ParsedJson[]): boolean {
  // To mend one slip may bring the next to light.
  if (!before.every(({ sound, empty }) => sound || empty)) return false;
  if (!after.every(({ sound, empty }) => sound || empty) || slipsIn(after) > slipsIn(before)) return true;
  if (before.some(({ root }) => descendantsOf(root).some((node) => losesAnchor(node, edits)))) return true;
  const shifted = ({ start }: Span): number =>
    edits.reduce((at, edit) => at + (edit.end <= start ? edit.text.length - (edit.end - edit.start) : 0), start);
  const values = new Map(scalarsIn(after).map((node) => [node.start, node.value]));
  return scalarsIn(before).some((node) => {
    const isEdited = edits.some((edit) =>
      /^[^\r\n]/.test(edit.text) ? touches(edit, node) : edit.start < node.end && node.start < edit.end,
    );
    return !isEdited && values.has(shifted(node)) && !Object.is(values.get(shifted(node)), node.value);
  });
}

/** The alias may still parse, by an earlier anchor of the same name. */
function losesAnchor(alias: JsonNode, edits: TextEdit[]): boolean {
  const lead = anchorOf(alias)?.yaml?.lead;
  const removes = (offset: number): boolean => edits.some(({ start, end }) => start < offset && offset <= end);
  return lead !== undefined && removes(lead) && !removes(alias.end) && !edits.some(({ text }) => text.includes('&'));
}

function slipsIn(values: ParsedJson[]): number {
  return values.reduce(
    (sum, { errors, duplicates, empty }) => sum + (empty ? 0 : errors.length + duplicates.length),
    0,
  );
}

function scalarsIn(values: ParsedJson[]): ScalarNode[] {
  const isWritten = (node: JsonNode): node is ScalarNode =>
    'value' in node && originOf(node) === node && node.end > node.start;
  return values.flatMap(({ root }) => descendantsOf(root).filter(isWritten));
}
