import { remember } from '../../../base/remember';
import type { Table } from '../text/tables';

const AUDIT = ['source path', 'destination path', 'file count', 'checksum', 'disposition'] as const;
const TRANSFER = [...AUDIT, 'actor', 'time', 'index updates'] as const;
const REVIEW = ['review state', 'trust label', 'promotion status'] as const;

export type Field = (typeof TRANSFER)[number] | (typeof REVIEW)[number];

/** The published records: a transfer into the wiki, a preservation audit, and an entry of a shared archive. */
const RECORDS: (readonly Field[])[] = [
  TRANSFER,
  AUDIT,
  [...AUDIT.filter((field) => field !== 'file count'), ...REVIEW],
];

/** In this order, so that "source checksum" is a checksum and "index updated" is not a time. */
const COLUMN_NAMES: [Field, RegExp][] = [
  ['checksum', /\b(checksums?|sha ?256|hash|digest)\b/],
  ['file count', /\bcount\b|^((number|no) of )?files$/],
  ['index updates', /\b(index|indexes|indices)\b/],
  ['review state', /^review( stat(e|us))?$/],
  ['trust label', /^trust\b/],
  ['promotion status', /^promotion\b/],
  ['disposition', /\b(disposition|outcome|decision|action)\b/],
  ['actor', /\b(actor|by|who|agent|author|operator)\b/],
  ['time', /\b(time|timestamp|date|when|utc|at)\b/],
  ['destination path', /\b(final|wiki|destination)\b|^(to|target( path)?)$/],
  ['source path', /^(original |raw )?(source|from|origin)( (path|file|folder)s?)?$/],
];

const columns = new WeakMap<Table, Map<Field, number>>();

export function columnsOf(table: Table): Map<Field, number> {
  return remember(columns, table, () => {
    const found = new Map<Field, number>();
    for (const [index, { label }] of table.header.cells.entries()) {
      const field = COLUMN_NAMES.find(([, pattern]) => pattern.test(label))?.[0];
      if (field && !found.has(field)) found.set(field, index);
    }
    return found;
  });
}

/** The fields of the published record from which the table's columns differ least. */
export function fieldsOf(table: Table): readonly Field[] {
  const found = columnsOf(table);
  const distance = (fields: readonly Field[]): number =>
    fields.length - 2 * fields.filter((field) => found.has(field)).length;
  return RECORDS.reduce((nearest, fields) => (distance(fields) < distance(nearest) ? fields : nearest));
}

/** Other ledgers also have a source, an actor and a time; this one says where in the wiki something went. */
export function isEvidenceTable(table: Table): boolean {
  const found = columnsOf(table);
  const hasPaths = found.has('source path') && found.has('destination path');
  const isHeaded = table.header.line.sections.some((section) => /\bevidence\b/.test(section));
  return (
    (found.size >= 6 && (found.has('checksum') || found.has('file count'))) ||
    (hasPaths && found.size >= (found.has('checksum') ? 3 : isHeaded ? 4 : 5))
  );
}
