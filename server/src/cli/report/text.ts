import type { Severity } from '../../base/finding';
import type { Entry, Results } from '../../node/run/results';
import { printable } from '../../text/escape';
import { count } from '../../text/wording';

const COLOURS: Record<Severity | 'dim', number> = { error: 31, warning: 33, info: 36, dim: 2 };
const FRAME_WIDTH = 120;

type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function formatText(results: Results, colour: boolean): string {
  const paint: Paint = (name, text) => (colour ? `\x1b[${COLOURS[name]}m${text}\x1b[0m` : text);
  const blocks = results.entries.map((entry) => {
    const { location, severity, code, message } = entry;
    const place = ({ file, line, column }: typeof location): string => `${inert(file)}:${line}:${column}`;
    const related = results
      .relatedTo(entry)
      .map((other) => paint('dim', `  see ${place(other)}: ${inert(other.message)}`));
    const heading = `${place(location)} ${paint(severity, severity)} ${paint('dim', code)}: ${inert(message)}`;
    return [heading, ...(entry.confidential ? [] : codeFrame(entry, paint)), ...related, ''].join('\n');
  });
  const tally = [
    count(results.count('error'), 'error'),
    count(results.count('warning'), 'warning'),
    count(results.count('info'), 'note'),
  ];
  const found = tally.filter((each) => !each.startsWith('0 '));
  return [...blocks, ...(found.length > 0 ? [`Findings: ${found.join(', ')}`] : []), results.closingLine, ''].join(
    '\n',
  );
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
