import type { Results } from '../../node/run/results';
import { printable } from '../../text/escape';
import { fromRepository, repositoryRoot } from './repository';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' };

/** GitHub Actions workflow commands, which show as annotations on a pull request. */
export function formatGithub(results: Results): string {
  const root = repositoryRoot(results);
  const lines = results.entries.map(({ location, severity, code, message }) => {
    const { file, line, column, endLine, endColumn } = fromRepository(results, root, location);
    // GitHub takes columns only within one line.
    const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : '';
    // The runner annotates only ten findings of a kind, and its log shows the message alone.
    const text = `${file}:${line}: ${message}`;
    return `::${COMMANDS[severity]} file=${property(file)},line=${line},endLine=${endLine}${columns},title=${property(code)}::${data(text)}`;
  });
  return [...lines, ...results.closingLines, ''].join('\n');
}

function data(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
