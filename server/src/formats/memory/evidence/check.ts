import { withCode, type Finding } from '../../../base/finding';
import { spanOf } from '../../../text/span';
import { listOf } from '../../../text/wording';
import { isArchived, type MemoryFile } from '../memory-file';
import { tablesOf, type Cell, type Row, type Table } from '../text/tables';
import { checksumRemarks } from './checksum';
import { columnsOf, fieldsOf, isEvidenceTable, type Field } from './fields';
import { countRemarks, indexRemarks, pathRemarks, subjectsOf, type EvidenceRecord, type Note } from './record';

const UNFILLED = /^([-–—?]*|tbd|todo|…|\.\.\.)$/i;
const NOT_APPLICABLE = /^(none|n\/?a|not applicable)$/i;
const NOT_KEPT = /reject|discard|declin|block|skip|defer|duplicate|pending|held|ignor/i;

/** `isOurs` is asked only of a file that has an evidence table. */
export function evidenceMismatches(file: MemoryFile, isOurs: () => boolean): Finding[] {
  const { document } = file;
  if (!document.text.includes('|') || isArchived(file, document.path)) return [];
  const tables = tablesOf(document).filter(isEvidenceTable);
  if (tables.length === 0 || !isOurs()) return [];
  return withCode(
    'memory/evidence-mismatch',
    tables.flatMap((table) => [...missingColumns(table), ...table.rows.flatMap((row) => checkRow(file, table, row))]),
  );
}

function missingColumns(table: Table): Note[] {
  const missing = fieldsOf(table).filter((field) => !columnsOf(table).has(field));
  const message = `this evidence table needs ${missing.length > 1 ? 'columns' : 'a column'} for ${listOf(missing, 'and')}`;
  return missing.length > 0 ? [{ ...spanOf(table.header.line), message }] : [];
}

function checkRow(file: MemoryFile, table: Table, { cells, line }: Row): Note[] {
  const [columns, fields] = [columnsOf(table), fieldsOf(table)];
  const cellOf = (field: Field): Cell | undefined => cells[columns.get(field) ?? -1];
  const textOf = (field: Field): string => cellOf(field)?.text.replace(/[`*]|^_|_$/g, '') ?? '';
  const isBlank = (field: Field): boolean => UNFILLED.test(textOf(field)) || NOT_APPLICABLE.test(textOf(field));
  const isTemplate = /^(<.*>|\(.*\)|(none|nothing|no \w+) yet)$/i.test(textOf('source path'));
  if (isTemplate || fields.every(isBlank)) return [];

  const disposition = textOf('disposition');
  const mayBeBlank = (field: Field): boolean =>
    field === 'index updates' || field === 'promotion status'
      ? /^[-–—]|^n/i.test(textOf(field))
      : NOT_KEPT.test(disposition) && ['destination path', 'file count', 'checksum'].includes(field);
  const lacking = fields.filter((field) => columns.has(field) && isBlank(field) && !mayBeBlank(field));
  const place = (lacking.length === 1 && lacking[0] && cellOf(lacking[0])) || line;
  const filled = (field: Field): Cell | undefined => (isBlank(field) ? undefined : cellOf(field));
  const record: EvidenceRecord = {
    disposition,
    sources: subjectsOf(file, filled('source path')),
    finals: subjectsOf(file, filled('destination path')),
    count: filled('file count'),
    checksum: filled('checksum'),
  };
  const unfilled = lacking.length > 0 ? [`this evidence record lacks its ${listOf(lacking, 'and')}`] : [];
  const ofPaths = pathRemarks(record);
  // What is counted and hashed may be just the path that is wrong or left out.
  const canVerify = ofPaths.length === 0 && !lacking.some((field) => field.endsWith('path'));
  return [
    ...unfilled.map((message) => ({ ...spanOf(place), message })),
    ...ofPaths,
    ...indexRemarks(file, filled('index updates'), record),
    ...(canVerify ? [...countRemarks(record), ...checksumRemarks(file.disk, record)] : []),
  ];
}
