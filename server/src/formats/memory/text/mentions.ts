import { LimitError } from '../../../base/limits';
import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';
import { listItemsOf, PROJECT_LIST } from './lists';
import { outlineOf, wordsOf, type Line } from './outline';
import { tokensIn, type Token } from './path-tokens';
import { tablesOf, type Table } from './tables';

/** Something that may be a path, with the words that say what of. */
export interface Mention extends Token {
  line: Line;
  /** The label, table column or link text that it is the value of, or else the words just before it. */
  label: string;
  /** It opens a value, or follows words such as "lives in". */
  isIntroduced: boolean;
  /** It is an item of a list of projects on one line. */
  isListed: boolean;
  table?: Table;
  column?: string;
}

const MOST_MENTIONS = 100_000;
const JOINING_WORDS = /(?: (?:is|are|lives?|sits?|kept|stays?|found|located|at|in|under|to|the))+$/;
const FLOW_MEMBER = /[{,] ?"?([\w-]{1,80})"?: +([^,{}]*)/g;
const INTRODUCTION = /(?:\b(?:is|at|in|under) |: |\()(?:[`"]|\[[^[\]]*\]\()?$/;
const GENERAL_COLUMN = /^(value|path|location|where|file|setting)?$/;

export function mentionsIn(document: Document): Mention[] {
  const rows = new Map(
    tablesOf(document).flatMap((table) => [table.header, ...table.rows].map((row) => [row.line, { table, row }])),
  );
  const mentions: Mention[] = [];
  const read = (line: Line, value: Span, label: string, table?: Table, column?: string): void => {
    for (const token of tokensIn(document.slice(value), value.start)) {
      const own = (token.leads && label) || wordsOf(token.linkText?.slice(0, 80).replace(/\S*[/\\]\S*/g, '') ?? '');
      const before = document.text.slice(Math.max(value.start, token.start - 60), token.start);
      const isIntroduced = token.leads || INTRODUCTION.test(before);
      mentions.push({
        ...token,
        line,
        isIntroduced,
        isListed: token.leads && !table && PROJECT_LIST.test(label),
        table,
        column,
        label: own || (token.leads ? '' : lastWords(before)),
      });
      if (mentions.length > MOST_MENTIONS) throw new LimitError(`this file names over ${MOST_MENTIONS} paths`);
    }
  };
  for (const line of outlineOf(document)) {
    const tabled = rows.get(line);
    const flowMap = /^\{.*\}\s*$/.exec(document.text.slice(line.valueStart, line.end))?.[0];
    if (flowMap) {
      for (const { 0: member, 1: key = '', 2: value = '', index } of flowMap.matchAll(FLOW_MEMBER)) {
        const end = line.valueStart + index + member.length;
        read(line, { start: end - value.length, end }, wordsOf(key));
      }
      continue;
    }
    if (!tabled && !line.isHeading && PROJECT_LIST.test(line.label)) {
      const items = listItemsOf(document, line);
      for (const item of items) read(line, item, line.label);
      const rest = { start: items.at(-1)?.end ?? line.valueStart, end: line.end };
      read(line, rest, '');
      continue;
    }
    if (!tabled) read(line, { start: line.valueStart, end: line.end }, line.isHeading ? '' : line.label);
    if (!tabled || tabled.row === tabled.table.header) continue;
    const { table, row } = tabled;
    for (const [index, cell] of row.cells.entries()) {
      const column = wordsOf(table.header.cells[index]?.text.slice(0, 80) ?? '');
      const rowName = index === 1 && GENERAL_COLUMN.test(column) ? wordsOf(row.cells[0]?.text.slice(0, 80) ?? '') : '';
      if (cell.text) read(line, cell, `${rowName} ${column === 'value' ? '' : column}`.trim(), table, column);
    }
  }
  return mentions;
}

/** "The wiki's index is at" gives "wiki s index". */
function lastWords(before: string): string {
  const clause = before.split(/[.;,] |` /).at(-1) ?? '';
  return ` ${wordsOf(clause)}`.replace(JOINING_WORDS, '').trim().split(' ').slice(-3).join(' ');
}
