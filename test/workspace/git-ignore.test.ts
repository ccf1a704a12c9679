import { createWorkspace } from '../../server/src/specimen';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeFiles, nodeHost } from '../../server/src/node/host';
import { Files } from '../../server/src/workspace/files';
import { readGitIndex } from '../../server/src/workspace/git-index';
import { tempFolder } from '../support/disk';

const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };
const git = (cwd, ...args) =>
  execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
    cwd,
    env,
    encoding: 'utf8',
    stdio: 'pipe',
  });
const walked = (root, host = nodeHost('/')) =>
  new Files(host).walkTracked(root).map((path) => path.slice(root.length + 1));
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

const FOLDERS = ['', 'api/', 'build/', 'api/build/', 'api/build/Deep/', 'build/api/', 'é x/'];
const FILES = FOLDERS.flatMap((folder) => ['a.md', 'B.md', 'c.json'].map((name) => folder + name));
const part = fc.constantFrom(
  'api',
  'API',
  'build',
  'deep',
  'Deep',
  'a.md',
  'b.md',
  '*.md',
  '*',
  '**',
  '[ab].*',
  '?.json',
  'é x',
  'b*',
);
const pattern = fc
  .tuple(
    fc.constantFrom('', '', '!'),
    fc.constantFrom('', '', '/'),
    fc.array(part, { minLength: 1, maxLength: 2 }),
    fc.constantFrom('', '', '/', ' '),
  )
  .map(([not, anchor, parts, end]) => not + anchor + parts.join('/') + end);
const RULE_FILES = ['.git/info/exclude', '.gitignore', 'api/.gitignore', 'build/.gitignore', 'api/build/.gitignore'];

test('a walk lists what git lists', () => {
  const { root, at, write } = tempFolder(empty(...FILES));
  git(root, 'init');
  const rules = fc.tuple(...RULE_FILES.map(() => fc.array(pattern, { maxLength: 4 })));
  fc.assert(
    fc.property(
      rules,
      fc.subarray(FILES, { maxLength: 3 }),
      fc.boolean(),
      fc.constantFrom(2, 4),
      (lines, tracked, ignoreCase, version) => {
        RULE_FILES.forEach((name, index) => write(name, lines[index].join('\n')));
        write('.git/config', `[core]\n\tignorecase = ${ignoreCase}\n[index]\n\tversion = ${version}\n`);
        fs.rmSync(at('.git/index'), { force: true });
        if (tracked.length > 0) git(root, 'add', '-f', ...tracked);
        const listed = git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
          .split('\0')
          .filter(Boolean)
          .sort();
        expect(walked(root)).toEqual(listed);
        if (listed.some((name) => name.startsWith('api/') && !tracked.includes(name)))
          expect(walked(at('api')).map((name) => `api/${name}`)).toEqual(
            listed.filter((name) => name.startsWith('api/')),
          );
      },
    ),
    { seed: 7, numRuns: 100 },
  );
});

const LONG = `out/${'long'.repeat(50)}.md`;
test.each([
  ['version 2', [], ['--index-version', '2']],
  ['version 3', [], ['--skip-worktree', LONG]],
  ['version 4', [], ['--index-version', '4']],
  ['two files', [], ['--split-index']],
  ['SHA-256', ['--object-format=sha256'], ['--index-version', '4']],
])('tracked files are found in an index of %s', (_, init, update) => {
  const { root } = tempFolder({ '.gitignore': '*', ...empty(LONG, 'out/z.md', 'out/untracked.md') });
  git(root, 'init', ...init);
  git(root, 'add', '-f', LONG, 'out/z.md');
  git(root, 'update-index', ...update);
  expect(walked(root)).toEqual([LONG, 'out/z.md']);
});

test('an index that is cut short gives the paths before the cut', () => {
  const { root, at } = tempFolder(empty('a.md', 'b.md'));
  git(root, 'init');
  git(root, 'add', '.');
  const bytes = fs.readFileSync(at('.git/index'));
  const results = Array.from(bytes, (_, length) => readGitIndex(bytes.subarray(0, length), 20).paths.join());
  expect([...new Set(results)]).toEqual(['', 'a.md', 'a.md,b.md']);
});

test('with a damaged index, what is ignored is named as not checked', () => {
  const { root, at } = tempFolder({ '.gitignore': 'a.md', ...empty('a.md', 'b.md') });
  const faults = () => new Files(nodeHost('/')).listing(root, 'tracked').faults.map(({ path }) => path);
  git(root, 'init');
  expect(faults()).toEqual([]);
  git(root, 'add', '-f', '.');
  fs.truncateSync(at('.git/index'), 100);
  expect(faults()).toEqual([at('a.md')]);
});

test('the names in an index cannot grow without end', () => {
  const entry = Buffer.concat([Buffer.alloc(63), Buffer.from(`${'a'.repeat(1000)}\0`)]);
  const header = Buffer.from([...Buffer.from('DIRC'), 0, 0, 0, 4, 0, 0, 0, 9]);
  const { paths, isDamaged } = readGitIndex(Buffer.concat([header, ...Array(9).fill(entry)]), 20);
  expect([paths.length, isDamaged]).toEqual([4, true]);
});

test.each([
  ['many wildcards', `*.log\n${'*a'.repeat(20)}*`, ['a'.repeat(100), 'c.md']],
  ['a long line', `*.log\n${'a '.repeat(100_000)}`, ['a'.repeat(100), 'c.md']],
  ['many lines', `*.log\n${'x\n'.repeat(5000)}c.md`, ['a'.repeat(100), 'c.md']],
  ['an exception', `*.log\n!${'*a'.repeat(20)}*\nc.md`, ['a'.repeat(100), 'b.log']],
])('patterns that would take too long leave more checked, never less: %s', (_, patterns, kept) => {
  const { root } = tempFolder({ '.gitignore': patterns, ...empty('a'.repeat(100), 'b.log', 'c.md') });
  expect(walked(root)).toEqual(['.gitignore', ...kept]);
});

test('a linked worktree and a submodule each have their own index and rules', () => {
  const { at, write } = tempFolder({ 'main/.gitignore': '*.md\nvendor/', ...empty('main/kept.md', 'lib/a.md') });
  for (const name of ['main', 'lib']) {
    git(at(name), 'init');
    git(at(name), 'add', '-f', '.');
    git(at(name), 'commit', '-m', 'Start');
  }
  git(at('main'), 'worktree', 'add', '../tree');
  git(at('main'), '-c', 'protocol.file.allow=always', 'submodule', 'add', '-f', at('lib'), 'vendor/lib');
  write('main/.git/info/exclude', 'local.json');
  write('main/.git/modules/vendor/lib/info/exclude', '[ab].md');
  for (const name of ['tree/local.json', 'tree/new.md', 'main/vendor/lib/b.md', 'main/vendor/lib/c.md'])
    write(name, '');
  expect(walked(at('tree'))).toEqual(['.gitignore', 'kept.md']);
  expect(walked(at('main'))).toEqual(['.gitignore', '.gitmodules', 'kept.md', 'vendor/lib/a.md', 'vendor/lib/c.md']);
});

test('the index is read only when something is ignored', () => {
  const { root, at, write } = tempFolder({ '.gitignore': 'out', 'a.md': '' });
  git(root, 'init');
  git(root, 'add', '.');
  const read = [];
  const host = { ...nodeHost('/'), files: { ...nodeFiles, read: (path) => (read.push(path), nodeFiles.read(path)) } };
  walked(root, host);
  expect(read).not.toContain(at('.git/index'));
  write('out/a.md', '');
  walked(root, host);
  expect(read).toContain(at('.git/index'));
});

test('a listing is made again when the index changes', () => {
  const { root, at } = tempFolder({ '.gitignore': '*', 'a.md': '' });
  git(root, 'init');
  const workspace = createWorkspace(nodeHost('/'));
  expect(workspace.files.walkTracked(root)).toEqual([]);
  git(root, 'add', '-f', 'a.md');
  workspace.changed(at('.git/index'), false);
  expect(workspace.files.walkTracked(root)).toEqual([at('a.md')]);
});

test('a .uai folder is never ignored', () => {
  const { root } = tempFolder({
    '.gitignore': '.*\n*.uai\nnotes',
    ...empty('.uai/a.uai', '.uai/notes/b.md', 'notes/c.md'),
  });
  expect(walked(root)).toEqual(['.uai/a.uai', '.uai/notes/b.md']);
});
