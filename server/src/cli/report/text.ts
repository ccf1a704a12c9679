import type { Severity } from '../../base/finding';
import type { Location } from '../../node/library-types';
import type { Entry, Results } from '../../node/run/results';
import { printable } from '../../text/escape';
import { count } from '../../text/wording';
import { causesOf, foldByCause, recurringNotes, type Group } from './causes';

const COLOURS: Record<Severity | 'dim', number> = { error: 31, warning: 33, info: 36, dim: 2 };
const FRAME_WIDTH = 120;
const PLACES_SHOWN = 3;
/** A shorter report can be taken in without its causes. */
const LONG_REPORT = 12;
const CAUSES_SHOWN = 10;

type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export interface TextStyle {
  colour: boolean;
  unfold?: boolean;
}

export function formatText(results: Results, { colour, unfold }: TextStyle): string {
  const paint: Paint = (name, text) => (colour ? `\x1b[${COLOURS[name]}m${text}\x1b[0m` : text);
  const notes = unfold || results.workspace.options.showSkipped ? [] : recurringNotes(results.entries);
  const counted = new Set(notes.flat());
  const printed = results.entries.filter((entry) => !counted.has(entry));
  const groups = unfold ? printed.map((entry): Group => [entry]) : foldByCause(printed);
  const blocks = groups.map(([entry, ...others]) => {
    const { location, severity, accepted, code, message } = entry;
    const related = results.relatedTo(entry).map((other) => `  see ${place(other)}: ${inert(other.message)}`);
    const label = paint(severity, accepted ? 'accepted' : severity);
    return [
      `${place(location)} ${label} ${paint('dim', code)}: ${inert(message)}`,
      ...(entry.confidential ? [] : codeFrame(entry, paint)),
      ...fewOf(related).map((line) => paint('dim', line)),
      ...(others.length > 0 ? [otherPlaces(others)] : []),
      '',
    ].join('\n');
  });
  const tally = [
    count(results.count('error'), 'error'),
    count(results.count('warning'), 'warning'),
    count(results.count('info'), 'note'),
  ];
  const found = tally.filter((each) => !each.startsWith('0 '));
  return [
    ...blocks,
    ...noteLines(notes, paint),
    ...causeLines(results, paint),
    ...(found.length > 0 ? [`Findings: ${found.join(', ')}`] : []),
    ...results.closingLines,
    '',
  ].join('\n');

  function fewOf(lines: string[]): string[] {
    const rest = lines.length - PLACES_SHOWN - 1;
    return unfold || rest < 2 ? lines : [...lines.slice(0, -rest), `  and ${rest} more; --unfold prints them`];
  }
}

function place({ file, line, column }: Location): string {
  return `${inert(file)}:${line}:${column}`;
}

function otherPlaces(others: Entry[]): string {
  const shown = others.slice(0, PLACES_SHOWN).map(({ location }) => place(location));
  const rest = others.length > PLACES_SHOWN ? ', ... (--unfold prints them all)' : '';
  return `  ${count(others.length, 'more place')} break on the same line of the schema, so it may be the schema that is wrong:\n    ${shown.join(', ')}${rest}`;
}

function noteLines(notes: Group[], paint: Paint): string[] {
  const lines = notes.map(
    ([{ code, location, message }, ...others]) =>
      `${String(others.length + 1).padStart(5)}  ${paint('dim', code)} such as ${place(location)}: ${inert(message)}`,
  );
  return lines.length > 0 ? ['Notes that recur (--unfold prints them all):', ...lines, ''] : [];
}

function causeLines(results: Results, paint: Paint): string[] {
  const serious = results.entries.filter(({ severity }) => severity !== 'info');
  const causes = causesOf(serious);
  if (serious.length < LONG_REPORT) return [];
  const lines = causes.slice(0, CAUSES_SHOWN).map(({ entries: [first, ...others], isShared }) => {
    const { cause, code, message, location } = first;
    const files = new Set([first, ...others].map(({ document }) => document.path));
    const where = (cause?.place && results.locatePlace(cause.place)) ?? location;
    const what =
      isShared || others.length === 0
        ? `${place(where)}: ${inert(message)}`
        : `for various reasons, in ${count(files.size, 'file')}`;
    return `${String(others.length + 1).padStart(5)}  ${paint('dim', code)} ${what}`;
  });
  const rest = causes.slice(CAUSES_SHOWN).reduce((sum, { entries }) => sum + entries.length, 0);
  return ['Causes, largest first:', ...lines, ...(rest > 0 ? [`${String(rest).padStart(5)}  others`] : []), ''];
}

/** Text that neither a terminal nor a CI runner, which watches logs for `::command` and `##[command]`, acts on. */
export function inert(text: string): string {
  return printable(text)
    .replace(/^(\s*:):/, '$1\\:')
    .replace(/##(?=\w*\[)/g, '#\\#');
}

function codeFrame({ document, start, end, location, severity }: Entry, paint: Paint): string[] {
  const line = document.lineAt(start);
  if (line.start === line.end) return [];
  const from = Math.max(line.start, Math.min(start - FRAME_WIDTH / 2, line.end - FRAME_WIDTH));
  const to = Math.min(line.end, from + FRAME_WIDTH);
  const shown = (first: number, last: number): string =>
    inert(document.text.slice(first, last).toWellFormed()).replaceAll('\t', '    ');
  const width = (first: number, last: number): number => [...shown(first, last)].length;
  const carets =
    ' '.repeat(width(from, start)) + paint(severity, '^'.repeat(Math.max(1, width(start, Math.min(end, to)))));
  const number = String(location.line).padStart(5);
  return [paint('dim', `${number} | `) + shown(from, to), paint('dim', `${' '.repeat(number.length)} | `) + carets];
}
