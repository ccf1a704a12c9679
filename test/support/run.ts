import { runCheck } from '../../server/src/node/run/check-run';
import { pathsToCheck } from '../../server/src/node/run/coverage';
import { reportOf } from '../../server/src/node/run/json-report';
import { createWorkspace } from '../../server/src/specimen';
import { memoryHost } from './memory-host';

/** Files by path, in memory; a value that is not text is written as JSON. */
export function diskOf(files: Record<string, unknown>) {
  const textOf = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  return new Map(Object.entries(files).map(([path, content]) => [path, textOf(content)]));
}

/** A whole `specimen check` of files in memory, with a line for each example and each finding. */
export async function runOn(files: Record<string, unknown>, options = {}) {
  const workspace = createWorkspace(memoryHost(diskOf(files)), { workingFolder: '/', ...options });
  const scope = { workingFolder: '/', roots: [], named: [] };
  const report = reportOf(await runCheck(workspace, scope, pathsToCheck(workspace, scope)));
  return {
    report,
    examples: report.examples.map(({ file, line, status, schema = '' }) =>
      `${file}:${line} ${status} ${schema}`.trim(),
    ),
    findings: report.diagnostics.map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`),
  };
}
