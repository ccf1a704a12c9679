import { remember } from '../base/remember';
import { printableJson } from '../text/escape';
import { describer, nameIn } from '../workspace/baseline/accept';
import { baselineOf, BASELINE_VERSION, type Baseline } from '../workspace/baseline/file';
import { readBlocksOf } from '../workspace/baseline/read-blocks';
import { fileSite } from '../workspace/sites';
import type { Results } from './run/results';

export interface Recorded {
  text: string;
  findings: number;
  blocks: number;
}

/** One entry a line, in an order that no edit to a page disturbs, so that branches merge. */
export function baselineText(baseline: Baseline, { workspace, reports }: Results): Recorded {
  const findings = new Map<string, string[]>();
  const read = new Map<string, Map<string, string[]>>();
  for (const { document, examples, diagnostics } of reports) {
    const file = fileSite(workspace, document);
    if (baselineOf(file) !== baseline) continue;
    const name = nameIn(baseline, file.path);
    const describe = describer(document, examples);
    for (const diagnostic of diagnostics.filter(({ accepted }) => accepted)) {
      const members = Object.entries(describe(diagnostic)).map(([key, value]) => `"${key}": ${json(value)}`);
      remember(findings, name, () => []).push(`{ ${members.join(', ')} }`);
    }
    const blocks = examples.length > 0 ? readBlocksOf(file, examples) : undefined;
    if (blocks?.size) read.set(name, blocks);
  }
  const files = [...new Set([...findings.keys(), ...read.keys()])].sort().map((name) => {
    const schemas = Array.from(read.get(name) ?? [], ([schema, labels]) =>
      nested(`${json(schema)}: [`, labels.map(json).sort(), ']'),
    );
    const parts = [
      ...(findings.has(name) ? [nested('"findings": [', findings.get(name)?.sort() ?? [], ']')] : []),
      ...(read.has(name) ? [nested('"read": {', schemas.sort(), '}')] : []),
    ];
    return nested(`${json(name)}: {`, parts, '}');
  });
  return {
    text: `${nested('{', [`"version": ${BASELINE_VERSION}`, nested('"files": {', files, '}')], '}')}\n`,
    findings: [...findings.values()].flat().length,
    blocks: [...read.values()].flatMap((schemas) => [...schemas.values()].flat()).length,
  };
}

function json(value: unknown): string {
  return printableJson(JSON.stringify(value));
}

function nested(opening: string, entries: string[], closing: string): string {
  if (entries.length === 0) return opening + closing;
  return `${opening}\n  ${entries.join(',\n').replaceAll('\n', '\n  ')}\n${closing}`;
}
