import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { RULES } from '../../formats';
import { printable } from '../../text/escape';
import { jsonText } from './json';
import type { Location, Results } from './results';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' };
const ROOT = 'SRCROOT';

export function formatSarif(results: Results): string {
  const codes = [...new Set(results.entries.map(({ code }) => code))].sort();
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: (RULES[id]?.summary ?? id).replace(/\[([^\]]+)\]\([^)]+\)/g, '$1') },
    defaultConfiguration: { level: LEVELS[RULES[id]?.severity ?? 'error'] },
  }));
  const run = {
    tool: { driver: { name: 'Specimen', version, rules } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(`${results.workingFolder}/`).href } },
    columnKind: 'utf16CodeUnits',
    results: results.entries.map((entry) => ({
      ruleId: entry.code,
      ruleIndex: codes.indexOf(entry.code),
      level: LEVELS[entry.severity],
      message: messageOf(entry.message),
      locations: [locationOf(entry.location)],
      relatedLocations: results
        .relatedTo(entry)
        .map((place, id) => ({ id, ...locationOf(place), message: messageOf(place.message) })),
    })),
  };
  return jsonText({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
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
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: ROOT }, region } };
}
