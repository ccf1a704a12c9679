import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BIN, ENV, specimen, tempFolder } from '../support/disk';
import { block } from '../support/lending-library';

const page = (comma) => `${block('schema=list', `[1${comma}]`)}${'Prose. '.repeat(1000)}\n`;
const project = (files = {}) =>
  tempFolder({ 'specimen.json': {}, 'schemas/list.json': { type: 'array' }, 'docs/a.md': page(','), ...files });
const shell = (cwd, script) =>
  spawnSync('sh', ['-c', script, 'sh', process.execPath, BIN], { cwd, env: ENV, encoding: 'utf8' });
const ONE_LINE = expect.stringMatching(/^specimen: .*(EFBIG|ENOSPC).*\n$/);

describe.skipIf(process.platform === 'win32')('--fix', () => {
  test('keeps a hard link', async () => {
    const { root, at, read } = project();
    fs.linkSync(at('docs/a.md'), at('twin.txt'));
    await specimen(root, ['check', '--fix']);
    expect([read('docs/a.md'), read('twin.txt')]).toEqual([page(''), page('')]);
  });

  test.runIf(process.getuid?.() === 0)('keeps the owner', async () => {
    const { root, at, read } = project();
    fs.chownSync(at('docs/a.md'), 1234, 5678);
    await specimen(root, ['check', '--fix']);
    expect([read('docs/a.md'), fs.statSync(at('docs/a.md'))]).toMatchObject([page(''), { uid: 1234, gid: 5678 }]);
  });

  test('finishes the file in hand on Ctrl-C, and stops', () => {
    const interrupt = `const fs = require('fs'), { renameSync } = fs;
      fs.renameSync = (...args) => (process.kill(process.pid, 'SIGINT'), renameSync(...args));`;
    const { root, at, read } = project({ 'docs/b.md': page(','), 'interrupt.cjs': interrupt });
    expect(shell(root, 'exec "$1" -r ./interrupt.cjs "$2" check --fix').signal).toBe('SIGINT');
    expect([fs.readdirSync(at('docs')), read('docs/a.md'), read('docs/b.md')]).toEqual([
      ['a.md', 'b.md'],
      page(''),
      page(','),
    ]);
  });

  test.each([false, true])('with no room leaves the file as it was (hard link: %s)', (isLinked) => {
    const { root, at, read } = project();
    if (isLinked) fs.linkSync(at('docs/a.md'), at('twin.txt'));
    expect(shell(root, 'ulimit -f 1; "$@" check --fix')).toMatchObject({ status: 2, stderr: ONE_LINE });
    expect([fs.readdirSync(at('docs')), read('docs/a.md')]).toEqual([['a.md'], page(',')]);
  });
});

test
  .runIf(process.platform === 'linux')
  .each(['"$@" check > /dev/full', '"$@" --version > /dev/full', 'ulimit -f 1; "$@" check --format sarif > out.txt'])(
  'output that is cut short is one line and exit 2: %s',
  (script) => {
    expect(shell(project().root, script)).toMatchObject({ status: 2, stderr: ONE_LINE });
  },
);
