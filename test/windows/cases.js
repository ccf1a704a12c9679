// The built command line and server on Windows' Node, on a drive and on a network share.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bin } from '../../scripts/lib/built-command.js';
import { startLanguageServer } from '../../scripts/lib/lsp-client.js';
import { root } from '../../scripts/lib/paths.js';

assert.equal(process.platform, 'win32');

const SHARE = process.env.SPECIMEN_TEST_SHARE;
const WRONG_TYPE = '"length" must be a number, not a string';

const page = (schema, json) => `<!-- ucp:example schema=${schema} -->\r\n\`\`\`json\r\n${json}\r\n\`\`\`\r\n`;
const hull = (type) => JSON.stringify({ properties: { length: { type } } });
const PROJECT = {
  'specimen.json': '{}',
  'schemas/boat.json': '{ "$ref": "parts/hull.json" }',
  'schemas/parts/hull.json': hull('number'),
  'docs/a.md': page('boat', '{ "length": "long" }'),
};

function makeProject(context, parent, files = {}) {
  const folder = fs.mkdtempSync(path.join(parent, 'Zoë (v2) '));
  context.after(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, text] of Object.entries({ ...PROJECT, ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

function runIn(folder, ...args) {
  const env = { ...process.env, GITHUB_WORKSPACE: undefined, SPECIMEN_TEST_FOLDER: folder };
  const preload = path.join(root, 'test/windows/enter-folder.cjs');
  return spawnSync(process.execPath, ['--require', preload, ...args], { env, encoding: 'utf8', timeout: 60_000 });
}

const check = (folder, ...args) => runIn(folder, bin, 'check', ...args);

/** The exit code, then each finding. */
function findings(cwd, ...args) {
  const { status, stdout, stderr } = check(cwd, '--format', 'json', ...args);
  assert.ok(stdout, stderr);
  return [status, ...JSON.parse(stdout).diagnostics.map(({ file, message }) => `${file}: ${message}`)];
}

/** As VS Code spells it, with a small drive letter and an escaped colon. */
function uriOf(file) {
  return pathToFileURL(file).href.replace(/^file:\/\/\/(\w):/, (_, drive) => `file:///${drive.toLowerCase()}%3A`);
}

for (const [place, parent] of [
  ['a drive', os.tmpdir()],
  ['a network share', SHARE],
]) {
  describe(`on ${place}`, { skip: !parent && 'SPECIMEN_TEST_SHARE names no share' }, () => {
    test('a project is checked from its own folder, and from below', (t) => {
      const folder = makeProject(t, parent);
      assert.deepEqual(findings(folder), [1, `docs/a.md: ${WRONG_TYPE}`]);
      assert.deepEqual(findings(path.join(folder, 'docs')), [1, `a.md: ${WRONG_TYPE}`]);
    });

    test('a page is found by its whole path, from anywhere', (t) => {
      const file = path.join(makeProject(t, parent), 'docs', 'a.md');
      const { stdout, stderr } = check(os.homedir(), '--format', 'json', file);
      assert.ok(stdout, stderr);
      const [{ file: reported, message }] = JSON.parse(stdout).diagnostics;
      assert.deepEqual([path.resolve(os.homedir(), reported), message], [file, WRONG_TYPE]);
    });

    test("a page named in another case is still its project's", (t) => {
      const folder = makeProject(t, parent, { 'docs/a.md': '```json\n{}\n```\n' });
      const expected = findings(folder);
      assert.equal(expected[0], 1);
      assert.deepEqual(findings(folder, 'DOCS\\A.md'), expected);
      assert.deepEqual(findings(path.join(folder, 'DOCS')), findings(path.join(folder, 'docs')));
    });

    test('schema= and $ref need the case that Linux would', (t) => {
      const folder = makeProject(t, parent, {
        'docs/a.md': page('Boat', '{}'),
        'schemas/boat.json': '{ "$ref": "Parts/hull.json" }',
      });
      assert.deepEqual(findings(folder), [
        1,
        'docs/a.md: there is no Boat.json in the schema folder; did you mean "boat"?',
        'schemas/boat.json: $ref "Parts/hull.json" leads nowhere: there is no Parts/hull.json; did you mean "parts/hull.json"?',
      ]);
    });

    test('--fix keeps CRLF, and leaves no other file', (t) => {
      const folder = makeProject(t, parent, { 'docs/a.md': page('boat', '{ "length": 7, }') });
      assert.deepEqual(findings(folder, '--fix'), [0]);
      assert.equal(fs.readFileSync(path.join(folder, 'docs/a.md'), 'utf8'), page('boat', '{ "length": 7 }'));
      assert.deepEqual(fs.readdirSync(path.join(folder, 'docs')), ['a.md']);
    });

    test('GitHub and SARIF get paths from the repository', (t) => {
      const folder = makeProject(t, parent, { '.git/HEAD': 'ref: refs/heads/main\n' });
      const docs = path.join(folder, 'docs');
      assert.match(check(docs, '--format', 'github').stdout, /^::error file=docs\/a\.md,.*::docs\/a\.md:3: /);
      const [{ originalUriBaseIds, results }] = JSON.parse(check(docs, '--format', 'sarif').stdout).runs;
      const { uri } = results[0].locations[0].physicalLocation.artifactLocation;
      assert.equal(fileURLToPath(new URL(uri, originalUriBaseIds.SRCROOT.uri)), path.join(docs, 'a.md'));
    });

    test('the server points into a schema, and follows an edit to it', async (t) => {
      const folder = makeProject(t, parent);
      const [pageUri, schemaUri] = ['docs/a.md', 'schemas/parts/hull.json'].map((name) =>
        uriOf(path.join(folder, name)),
      );
      const server = await startLanguageServer(folder, { folders: [uriOf(folder)] });
      try {
        await server.open(pageUri, PROJECT['docs/a.md']);
        const [{ message, relatedInformation }] = await server.diagnostics(pageUri);
        assert.equal(message, WRONG_TYPE);
        assert.equal(fileURLToPath(relatedInformation[0].location.uri), fileURLToPath(schemaUri));
        await server.open(schemaUri, hull('string'));
        assert.deepEqual(await server.diagnostics(pageUri), []);
      } finally {
        // Windows cannot delete a folder that the server still watches.
        server.stop();
        await once(server.child, 'exit');
      }
    });
  });
}

test('Specimen itself may lie on a share', { skip: !SHARE }, (t) => {
  const folder = makeProject(t, SHARE);
  const installed = makeProject(t, SHARE);
  for (const name of ['dist', 'schemas'])
    fs.cpSync(path.join(root, name), path.join(installed, name), { recursive: true });
  const { stdout, stderr } = runIn(folder, path.join(installed, 'dist', 'specimen.cjs'), 'check');
  assert.match(stdout, /^0 passed, 1 failed, 0 errors/m, stderr);
});
