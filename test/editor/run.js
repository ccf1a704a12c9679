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
  options: { desktop: { type: 'boolean' }, 'code-server': { type: 'boolean' }, once: { type: 'boolean' } },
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
const run = (suite) =>
  (suite.kind === 'api' ? runApiCases(rig, suite, desktop) : runBrowserCases(rig, suite)).catch((error) =>
    suite.names.map((name) => ({ name, error: `The editor did not start. ${error.stack}` })),
  );

const counts = { passed: 0, failed: 0, unsteady: 0 };
for (const suite of suites) {
  const results = await run(suite);
  // The editor has races of its own. A case that loses one gets a new window, and its first failure is still shown.
  const names = flags.once ? [] : results.flatMap(({ name, error }) => (error ? name : []));
  const retried = names.length > 0 ? await run({ ...suite, names }) : [];
  console.log(`${suite.title} (${suite.kind === 'api' && desktop ? 'desktop VS Code' : 'code-server'})`);
  for (const { name, error } of results) {
    const outcome = !error
      ? 'passed'
      : retried.some((each) => each.name === name && !each.error)
        ? 'unsteady'
        : 'failed';
    counts[outcome]++;
    console.log(error ? `  ${outcome.toUpperCase()} ${name}\n${error.replace(/^/gm, '      ')}` : `  ok ${name}`);
  }
}
await rig.close();
console.log(`\n${counts.passed} passed, ${counts.unsteady} passed only on a second try, ${counts.failed} failed`);
process.exit(counts.failed > 0 ? 1 : 0);
