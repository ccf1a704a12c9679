import type { Finding } from '../../../base/finding';
import type { Document } from '../../../text/document';
import { spanOf } from '../../../text/span';
import { outlineOf, type Line } from '../text/outline';
import { tablesOf } from '../text/tables';

/** What a plan must name, and not just mention. */
const NAMED: [label: RegExp, wanted: string][] = [
  [/^((wiki|memory|plan) )?stewards?$/, 'its steward, the person or team who looks after the wiki'],
  [/^raw( sources?)? (folder|dir|directory|path)$/, 'its raw-source folder, such as "raw/"'],
];
const UNFILLED = /^([-–—?~.…\s]*|tb[dc]|todo|null|<[^<>]*>|\[\])$/i;
const LONGEST_NAME = 60;

export function unnamedFields(document: Document): Finding[] {
  const isUnfilled = (text: string): boolean => UNFILLED.test(text.replace(/[`*_"']/g, '').trim());
  const labelled = outlineOf(document).flatMap((line, index, lines) => {
    if (line.isQuoted || line.isHeading || line.label === '') return [];
    const value = document.text.slice(line.valueStart, line.end);
    return [{ line, label: line.label, isEmpty: isUnfilled(value) && !continues(line, lines[index + 1]) }];
  });
  const tabled = tablesOf(document).flatMap(({ rows }) =>
    rows.map(({ line, cells: [name, ...values] }) => ({
      line,
      label: name?.label ?? '',
      isEmpty: values.every(({ text }) => isUnfilled(text)),
    })),
  );
  return NAMED.flatMap(([pattern, wanted]) => {
    const fields = [...labelled, ...tabled].filter(({ label }) => pattern.test(label));
    if (!fields[0] || !fields.every(({ isEmpty }) => isEmpty)) return [];
    const message = `this is not filled in; the plan must name ${wanted}`;
    return [{ ...spanOf(fields[0].line), code: 'memory/plan-incomplete', message }];
  });
}

/** The value stands on the next line. */
function continues(line: Line, next: Line | undefined): boolean {
  if (!next || next.isHeading) return false;
  if (next.sections[0] === line.label || next.paragraphStart === line.paragraphStart) return true;
  return next.label === '' && !next.isItem && next.end - next.start <= LONGEST_NAME;
}
