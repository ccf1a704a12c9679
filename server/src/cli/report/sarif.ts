import { normalize } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { isAbsolute } from '../../base/paths';
import type { Location } from '../../node/library-types';
import type { Results } from '../../node/run/results';
import { FORMATS } from '../../specimen';
import { printable } from '../../text/escape';
import { jsonText } from './json';
import { fromRepository, repositoryRoot } from './repository';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' };
const ROOT = 'SRCROOT';

export function formatSarif(results: Results): string {
  const codes = [...new Set(results.entries.map(({ code }) => code))].sort();
  const root = repositoryRoot(results);
  const locate = (location: Location): object => locationOf(fromRepository(results, root, location));
  const run = {
    tool: { driver: { name: 'Specimen', version, rules: codes.map(ruleOf) } },
    originalUriBaseIds: { [ROOT]: { uri: fileUri(`${root}/`) } },
    columnKind: 'utf16CodeUnits',
    results: results.entries.map((entry) => ({
      ruleId: entry.code,
      ruleIndex: codes.indexOf(entry.code),
      level: LEVELS[entry.severity],
      message: messageOf(entry.message),
      locations: [locate(entry.location)],
      ...(entry.accepted && { suppressions: [{ kind: 'external' }] }),
      relatedLocations: results
        .relatedTo(entry)
        .map((place, id) => ({ id, ...locate(place), message: messageOf(place.message) })),
    })),
  };
  return jsonText({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}

function ruleOf(id: string): object {
  const { summary = id, severity = 'error' } = FORMATS.rules[id] ?? {};
  // Its links are relative to docs/rules.md, and would lead nowhere from a report.
  const text = summary.replace(/\[([^\]]+)\]\([^)]+\)/g, '$1');
  const help = `${text}\n\nIts default severity is \`${severity}\`. To change that, set \`${id}\` under \`rules\` in \`specimen.json\`.`;
  return {
    id,
    shortDescription: { text: text.split(/(?<=\.) (?=[A-Z`])/)[0] },
    fullDescription: { text },
    help: { text: help, markdown: help },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` is a placeholder. */
function messageOf(text: string): { text: string } {
  return {
    text: printable(text)
      .replace(/[[\]]/g, '\\$&')
      .replace(/\{\d+\}/g, '{$&}'),
  };
}

function locationOf({ file, line, column, endLine, endColumn }: Location): object {
  const uri = file.toWellFormed().split('/').map(encodeURIComponent).join('/');
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  const artifactLocation = isAbsolute(file) ? { uri: fileUri(file) } : { uri, uriBaseId: ROOT };
  return { physicalLocation: { artifactLocation, region } };
}

/** Node takes a path for a network share only when it has backslashes. */
function fileUri(path: string): string {
  return pathToFileURL(normalize(path)).href;
}
