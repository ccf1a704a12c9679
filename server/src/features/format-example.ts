import { withLineEndings } from '../notation/line-endings';
import { notationOf } from '../notation/notations';
import { dialectOf, readBlock, type BlockValue } from '../notation/read-block';
import type { JsonNode } from '../notation/tree';
import type { Fence } from '../page/page';
import { applyEdits, difference, replace, type Span, type TextEdit } from '../text/span';
import type { Action } from '../workspace/feature-types';
import type { FileSite } from '../workspace/format';

/** An action, and no formatting provider: an editor takes one of those for a language, and it is the user's choice. */
export function formatAction({ workspace, project, document }: FileSite, fence: Fence): Action[] {
  // A line of these is a record.
  if (!fence.closed || /^(jsonl|ndjson)$/i.test(fence.language)) return [];
  const variables = project?.variables ?? workspace.formats.variables;
  const values = readBlock(fence, document, variables);
  if (!values.every(({ parsed }) => parsed.sound || parsed.empty)) return [];
  const { bodyStart, body } = fence;
  const margin = document.marginAt(fence.start);
  const blanked = margin.replaceAll('>', ' ');
  const dialect = dialectOf(fence, variables);
  const textOf = ({ start, end }: Span): string =>
    withLineEndings(body.slice(start - bodyStart, end - bodyStart), start, document);

  const laidOut = values.flatMap(({ parsed: { root, empty } }) => {
    // What shares its line, as an event's `data:` does, would not lead the lines that are added.
    if (empty || textOf({ start: document.lineAt(root.start).start, end: root.start }).trim() !== '') return [];
    return notationOf(root).layOut?.(document, root, textOf, dialect) ?? [];
  });
  const written = (prefix: string, eol: string): TextEdit[] =>
    laidOut.map(({ lines, ...span }) =>
      replace(span, lines.map((line) => (line ? prefix + withEol(line, eol, prefix) : prefix.trimEnd())).join(eol)),
    );

  const inBody = written(blanked, '\n').map((edit) => ({
    ...edit,
    start: edit.start - bodyStart,
    end: edit.end - bodyStart,
  }));
  const after = readBlock({ ...fence, body: applyEdits(body, inBody) }, document, variables);
  if (meaningOf(after) !== meaningOf(values)) return [];
  const edits = written(margin, document.eol).flatMap((edit): TextEdit[] => {
    const { start, end, text } = difference(document.slice(edit), edit.text);
    return start === end && text === '' ? [] : [{ start: edit.start + start, end: edit.start + end, text }];
  });
  return edits.length > 0 ? [{ title: 'Format example', kind: 'refactor', reveals: true, edits }] : [];
}

/** A block comment, or a JSON5 string, keeps its own lines. */
function withEol(line: string, eol: string, prefix: string): string {
  return line.replace(new RegExp(`\\r?\\n {0,${prefix.length}}`, 'g'), () => eol + prefix);
}

function meaningOf(values: BlockValue[]): string {
  const outline = (node: JsonNode): unknown => {
    if (node.kind === 'object') return [node.partial, node.written.map(({ name, value }) => [name, outline(value)])];
    if (node.kind === 'array') return { items: node.items.map(outline) };
    return 'value' in node ? `${node.kind} ${node.value}` : node.kind === 'elided' && node.shape;
  };
  return JSON.stringify(values.map(({ parsed }) => [parsed.sound, parsed.errors.length, outline(parsed.root)]));
}
