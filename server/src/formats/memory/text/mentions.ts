import { LimitError } from '../../../base/limits';
import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';
import { outlineOf, wordsOf, type Line } from './outline';
import { tokensIn, type Token } from './path-tokens';
import { tablesOf, type Table } from './tables';

/** Something that may be a path, with the words that say what of. */
export interface Mention extends Token {
  line: Line;
  /** The label, table column or link text that it is the value of, or else the words just before it. */
  label: string;
  /** The label or table column of its value, and where that value starts. */
  key: string;
  valueStart: number;
  /** Its index, in a list on one line or in a table's row. */
  place?: number;
  table?: Table;
}

const MOST_MENTIONS = 100_000;
const JOINING_WORDS = /(?: (?:is|are|lives?|sits?|kept|stays?|found|located|at|in|under|to|the))+$/;
const FLOW_MEMBER = /[{,] ?"?([\w-]{1,80})"?: +([^,{}]*)/dg;
/** An item of `[a, b]`, or of "`a/` (the shop) and `b/`". */
const ITEM =
  /(?:^\[(?![^[\]]*\]\() *)?(`[^`]+`|"[^"]+"|'[^']+'|\[[^[\]]*\]\([^()]*\)|[^\s,;`"'[\]()]+(?: [\w./-]+(?=,))?)(?: \([^()]*\))?(?:[,;] *(?:and )?| and |(?: *\])?\.? *(?:#.*)?$)/dgy;
const GENERAL_COLUMN = /^(value|path|location|where|file|setting)?$/;

export function mentionsIn(document: Document): Mention[] {
  const rows = new Map(
    tablesOf(document).flatMap((table) => [table.header, ...table.rows].map((row) => [row.line, { table, row }])),
  );
  const mentions: Mention[] = [];
  const read = (line: Line, value: Span, label: string, more?: Partial<Mention>): void => {
    for (const token of tokensIn(document.slice(value), value.start)) {
      const own = (token.leads && label) || wordsOf(token.linkText?.slice(0, 80).replace(/\S*[/\\]\S*/g, '') ?? '');
      const before = document.text.slice(Math.max(value.start, token.start - 60), token.start);
      const named = own || (token.leads ? '' : lastWords(before));
      mentions.push({ ...token, line, key: label, valueStart: value.start, label: named, ...more });
      if (mentions.length > MOST_MENTIONS) throw new LimitError(`this file names over ${MOST_MENTIONS} paths`);
    }
  };
  for (const line of outlineOf(document)) {
    const tabled = rows.get(line);
    const value = document.text.slice(line.valueStart, line.end);
    const within = ([start, end]: [number, number] = [0, 0]): Span => ({
      start: line.valueStart + start,
      end: line.valueStart + end,
    });
    const items =
      line.label && !line.isHeading ? [...value.matchAll(ITEM)].map(({ indices }) => within(indices?.[1])) : [];
    if (tabled) {
      const { table, row } = tabled;
      for (const [place, cell] of row === table.header ? [] : row.cells.entries()) {
        const key = table.header.cells[place]?.label ?? '';
        const rowName = place === 1 && GENERAL_COLUMN.test(key) ? (row.cells[0]?.label ?? '') : '';
        if (cell.text) read(line, cell, `${rowName} ${key === 'value' ? '' : key}`.trim(), { table, key, place });
      }
    } else if (/^\{.*\}\s*$/.test(value)) {
      for (const { 1: key = '', indices } of value.matchAll(FLOW_MEMBER))
        read(line, within(indices?.[2]), wordsOf(key));
    } else if (items.length > (value.startsWith('[') ? 0 : 1)) {
      for (const [place, item] of items.entries()) read(line, item, place === 0 ? line.label : '', { place });
      const last = items.at(-1) ?? line;
      read(line, { start: last.end, end: line.end }, '', { leads: false, valueStart: last.start });
    } else read(line, within([0, value.length]), line.isHeading ? '' : line.label);
  }
  return mentions;
}

/** "The wiki's index is at" gives "wiki s index". */
function lastWords(before: string): string {
  const clause = before.split(/[.;,] |` /).at(-1) ?? '';
  return ` ${wordsOf(clause)}`.replace(JOINING_WORDS, '').trim().split(' ').slice(-3).join(' ');
}
