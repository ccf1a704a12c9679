import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureDependencies } from '../../scripts/lib/dependencies.js';
import { root } from '../../scripts/lib/paths.js';

ensureDependencies();
const { runApiCases } = await import('./harness/api-cases.js');
const { runBrowserCases } = await import('./harness/browser-cases.js');
const { findDesktop } = await import('./harness/desktop.js');
const { Rig } = await import('./harness/rig.js');

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { desktop: { type: 'boolean' }, 'code-server': { type: 'boolean' } },
});
const desktop = flags['code-server'] ? undefined : findDesktop({ mayDownload: flags.desktop });

/** The files in `api/` or `browser/` that have a case whose `kind/file: name` contains one of the filters. */
async function findSuites(kind) {
  const folder = path.join(root, 'test/editor', kind);
  const suites = [];
  for (const entry of fs.readdirSync(folder).filter((name) => name.endsWith('.js'))) {
    const file = path.join(folder, entry);
    const title = `${kind}/${path.parse(entry).name}`;
    const { tests, workspace = {} } = await import(pathToFileURL(file).href);
    const isWanted = (name) => filters.length === 0 || filters.some((text) => `${title}: ${name}`.includes(text));
    const names = Object.keys(tests).filter(isWanted);
    if (names.length > 0) suites.push({ kind, title, file, names, tests, workspace });
  }
  return suites;
}

const suites = [...(await findSuites('api')), ...(await findSuites('browser'))];
if (suites.length === 0) {
  console.error(`No editor test matches ${filters.join(' or ')}.`);
  process.exit(2);
}

const rig = new Rig();
const counts = { passed: 0, failed: 0 };
for (const suite of suites) {
  const running = suite.kind === 'api' ? runApiCases(rig, suite, desktop) : runBrowserCases(rig, suite);
  const results = await running.catch((error) => [{ name: 'starting the editor', error: error.stack }]);
  console.log(`${suite.title} (${suite.kind === 'api' && desktop ? 'desktop VS Code' : 'code-server'})`);
  for (const { name, error } of results) {
    counts[error ? 'failed' : 'passed']++;
    console.log(error ? `  FAILED ${name}\n${error.replace(/^/gm, '      ')}` : `  ok ${name}`);
  }
}
await rig.close();
console.log(`\n${counts.passed} passed, ${counts.failed} failed`);
process.exit(counts.failed > 0 ? 1 : 0);
