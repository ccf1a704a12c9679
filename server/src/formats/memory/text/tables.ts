import { remember } from '../../../base/remember';
import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';
import { outlineOf, wordsOf, type Line } from './outline';

/** Without the space around it; an empty cell spans its bars. */
export interface Cell extends Span {
  text: string;
  label: string;
}

export interface Row {
  line: Line;
  cells: Cell[];
}

export interface Table {
  header: Row;
  rows: Row[];
}

const tables = new WeakMap<Document, Table[]>();

export function tablesOf(document: Document): Table[] {
  return remember(tables, document, () => {
    const found: Table[] = [];
    let open: Table | undefined;
    let above: Row | undefined;
    for (const line of outlineOf(document)) {
      const row = line.isQuoted ? undefined : rowOf(document, line);
      if (!row || !above || !/^(\r\n|\r|\n)$/.test(document.text.slice(above.line.end, line.start))) open = undefined;
      else if (open) open.rows.push(row);
      else if (row.cells.every(({ text }) => /^:?-+:?$/.test(text))) found.push((open = { header: above, rows: [] }));
      above = row;
    }
    return found;
  });
}

function rowOf(document: Document, line: Line): Row | undefined {
  const text = document.slice(line);
  if (!text.includes('|')) return undefined;
  let start = line.start;
  const cells = text.split(/(?<!\\)\|/).map((padded): Cell => {
    const from = start;
    const trimmed = padded.trim();
    start += padded.length + 1;
    const first = trimmed ? from + padded.indexOf(trimmed) : Math.max(line.start, from - 1);
    const end = trimmed ? first + trimmed.length : Math.min(start, line.end);
    return { start: first, end, text: trimmed, label: wordsOf(trimmed.slice(0, 80)) };
  });
  if (/^[> ]*$/.test(cells[0]?.text ?? '')) cells.shift();
  if (cells.at(-1)?.text === '') cells.pop();
  return cells.length > 0 ? { line, cells } : undefined;
}
