// Installs Specimen the ways a user can, into folders outside the checkout, and tries the installed command.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { startLanguageServer } from '../../scripts/lib/lsp-client.js';
import { demoFolder, root } from '../../scripts/lib/paths.js';
import { npm, run } from '../../scripts/lib/run.js';
import { environmentWithNpm, NPM_VERSIONS } from './npm-versions.js';

const sandbox = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-install-')));
const repository = path.join(sandbox, 'repository');
const project = path.join(sandbox, 'project');

// A repository of the working tree, so that uncommitted changes are tested too.
before(() => {
  const listed = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const file of listed.split('\0').filter((name) => name && fs.existsSync(path.join(root, name)))) {
    fs.cpSync(path.join(root, file), path.join(repository, file));
  }
  const git = (...args) => run('git', args, { cwd: repository });
  git('init');
  git('add', '.');
  git(
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-m',
    'Test',
  );
  fs.cpSync(demoFolder, project, { recursive: true });
});

after(() => fs.rmSync(sandbox, { recursive: true, force: true }));

test('from npm pack, which leaves out the parts of earlier builds', async () => {
  fs.mkdirSync(path.join(repository, 'dist/parts'), { recursive: true });
  fs.writeFileSync(path.join(repository, 'dist/parts/stale.cjs'), '');
  // As pre-commit does, this takes all that is printed for the file's name.
  const filename = npm(['pack', '--pack-destination', sandbox], { cwd: repository }).trim();
  const names = run('tar', ['-tzf', filename], { cwd: sandbox }).replaceAll('package/', '').split('\n');
  assert.ok(!names.includes('dist/parts/stale.cjs'));
  assert.ok(names.includes('LICENSE'));
  const folder = installLocally(path.join(sandbox, filename));
  const notices = fs.readFileSync(path.join(folder, 'specimen/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  assert.match(notices, /^ajv \d.*\n\nThe MIT License/m);
  await tryCommand(path.join(folder, '.bin/specimen'));
  tryLibrary(path.dirname(folder));
});

// The lines are taken from the docs, so that what users copy is what is tested.
const WAYS = [
  { name: 'in CI', page: 'docs/ci.md', line: /npm install .*git\+.*/, bin: 'specimen/node_modules/.bin' },
  { name: 'globally', page: 'README.md', line: /npm install --global .*git\+.*/, bin: 'global/bin' },
  { name: 'from a clone', page: 'README.md', line: /npm run build && npm install --global \./, bin: 'global/bin' },
];

for (const version of NPM_VERSIONS) {
  for (const { name, page, line, bin } of WAYS) {
    test(`on npm ${version}, ${name}`, () => {
      const [documented] = line.exec(fs.readFileSync(path.join(root, page), 'utf8'));
      const folder = fs.mkdtempSync(path.join(sandbox, 'user-'));
      if (!documented.includes('git+')) run('git', ['clone', repository, folder]);
      const env = {
        ...environmentWithNpm(version),
        RUNNER_TEMP: folder,
        SPECIMEN_REPOSITORY: pathToFileURL(repository).href,
        npm_config_prefix: path.join(folder, 'global'),
      };
      const shell = (command) => run('sh', ['-c', command], { cwd: folder, env });
      assert.equal(shell('npm --version').trim(), version);
      shell(documented.replace('${{ vars.SPECIMEN_REPOSITORY }}', '$SPECIMEN_REPOSITORY'));
      return tryCommand(path.join(folder, bin, 'specimen'));
    });
  }
}

/** Returns the `node_modules` that holds it. */
function installLocally(source) {
  const folder = fs.mkdtempSync(path.join(sandbox, 'user-'));
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  npm(['install', source], { cwd: folder });
  return path.join(folder, 'node_modules');
}

async function tryCommand(specimen) {
  const page = 'docs/observations.md';
  const check = spawnSync(specimen, ['check', page, '--format', 'json'], { cwd: project, encoding: 'utf8' });
  assert.equal(check.status, 1, check.error?.message ?? check.stderr);
  const { summary, diagnostics } = JSON.parse(check.stdout);
  assert.deepEqual(summary, { passed: 4, failed: 2, errors: 1, skipped: 1, warnings: 0 });

  const messages = (list) => list.map(({ message }) => message).sort();
  const served = await diagnosticsFromServer(specimen, page);
  assert.deepEqual(messages(served), messages(diagnostics));
}

async function diagnosticsFromServer(specimen, page) {
  const server = await startLanguageServer(project, { command: specimen });
  try {
    await server.open(page, fs.readFileSync(path.join(project, page), 'utf8'));
    return await server.diagnostics(page);
  } finally {
    server.stop();
  }
}

/** Loads the library by `require` and by `import`, and compiles a program against its types. */
function tryLibrary(folder) {
  const options = JSON.stringify({ cwd: project, paths: ['docs/observations.md'] });
  const use = `check(${options}).then(({ summary }) => console.log(summary.failed, typeof convert));`;
  const programs = {
    'use.cjs': `const { check, convert } = require('specimen'); ${use}`,
    'use.mjs': `import { check, convert } from 'specimen'; ${use}`,
  };
  for (const [name, text] of Object.entries(programs)) {
    fs.writeFileSync(path.join(folder, name), text);
    assert.equal(run(process.execPath, [name], { cwd: folder }), '2 function\n');
  }
  fs.writeFileSync(path.join(folder, 'use.mts'), programs['use.mjs']);
  const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
  run(process.execPath, [tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.mts'], { cwd: folder });
}
