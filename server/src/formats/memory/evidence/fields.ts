import { remember } from '../../../base/remember';
import { wordsOf } from '../text/outline';
import type { Table } from '../text/tables';

export const FIELDS = [
  'source path',
  'final wiki path',
  'file count',
  'checksum',
  'disposition',
  'actor',
  'time',
  'index updates',
] as const;

export type Field = (typeof FIELDS)[number];

/** In this order, so that "source checksum" is a checksum and "index updated" is not a time. */
const COLUMN_NAMES: [Field, RegExp][] = [
  ['checksum', /\b(checksums?|sha ?256|hash|digest)\b/],
  ['file count', /\bcount\b|^((number|no) of )?files$/],
  ['index updates', /\b(index|indexes|indices)\b/],
  ['disposition', /\b(disposition|outcome|decision|action)\b/],
  ['actor', /\b(actor|by|who|agent|author|operator)\b/],
  ['time', /\b(time|timestamp|date|when|utc|at)\b/],
  ['final wiki path', /\b(final|wiki|destination)\b|^(to|target( path)?)$/],
  ['source path', /^(original |raw )?(source|from|origin)( (path|file|folder)s?)?$/],
];

const columns = new WeakMap<Table, Map<Field, number>>();

export function columnsOf(table: Table): Map<Field, number> {
  return remember(columns, table, () => {
    const found = new Map<Field, number>();
    for (const [index, { text }] of table.header.cells.entries()) {
      const name = wordsOf(text.slice(0, 80));
      const field = COLUMN_NAMES.find(([, pattern]) => pattern.test(name))?.[0];
      if (field && !found.has(field)) found.set(field, index);
    }
    return found;
  });
}

/** Other ledgers also have a source, an actor and a time; this one says where in the wiki something went. */
export function isEvidenceTable(table: Table): boolean {
  const found = columnsOf(table);
  const hasPaths = found.has('source path') && found.has('final wiki path');
  const isHeaded = table.header.line.sections.some((section) => /\bevidence\b/.test(section));
  return found.size >= 6 || (hasPaths && found.size >= (found.has('checksum') ? 3 : isHeaded ? 4 : 5));
}
