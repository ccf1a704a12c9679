import fs from 'node:fs';
import { expect, test } from 'vitest';
import { checkJson, specimen, tempFolder } from '../../support/disk';
import { PLAN, TOKEN, workspaceOf } from './support';

const filesIn = (root) => fs.readdirSync(root, { recursive: true }).sort();

test('names every topic that a plan lacks, and adds their headings', async () => {
  const { diagnostics, fixAll, disk } = workspaceOf({
    [PLAN]: '# Plan\r\n\r\n**Why** we keep notes.\r\nOwner: Night shift',
  });
  expect((await diagnostics()).map(({ message }) => message)).toEqual([
    'the plan must also cover: wiki map, source policy, preservation audit, promotion rule, production deployment memory sorting, update moments, evidence log, blocked content, raw-source folder',
  ]);
  await fixAll();
  expect(disk.get(`/w/${PLAN}`)).toContain('Night shift\r\n\r\n## Wiki map\r\n\r\n## Source policy\r\n');
  expect(await diagnostics()).toEqual([]);
});

test('a topic that is only named in passing, under another heading, is not covered', async () => {
  const { root, read } = tempFolder();
  await specimen(root, ['plan', '--steward', 'Night shift']);
  const sections = read(PLAN).split(/^(?=## )/m);
  expect(sections).toHaveLength(10);
  for (const section of sections.slice(1)) {
    const text = sections.filter((each) => each !== section).join('');
    const found = await workspaceOf({ [PLAN]: text, 'wiki/index.md': '', 'wiki/log.md': '' }).diagnostics();
    expect(found.map(({ message }) => message).join()).toContain(/## (.*)/.exec(section)[1].toLowerCase());
  }
});

test('starts a new wiki, which passes the checks until its log goes', async () => {
  const { root, read, at } = tempFolder();
  expect(await specimen(root, ['plan', '--steward', 'Night shift'])).toMatchObject({
    exit: 0,
    stdout: `Created raw/.gitkeep\nCreated wiki/index.md\nCreated wiki/log.md\nCreated ${PLAN}\n`,
  });
  expect(read(PLAN)).toContain('Steward: Night shift');
  expect(read(PLAN)).toMatch(/Copy each original[^#]*checksum[^]*customer data, hidden prompt[^#]*logs[^#]*claims/);
  expect(await checkJson(root, '--strict')).toMatchObject({ exit: 0, diagnostics: [] });
  fs.rmSync(at('wiki/log.md'));
  expect(await checkJson(root)).toMatchObject({ exit: 1, diagnostics: [{ code: 'memory/stale-pointer' }] });
});

test('an existing wiki keeps its paths and its files', async () => {
  const { root, read } = tempFolder({ 'my café/README.md': 'mine', 'my café/diary.md': 'mine', 'site/a.txt': '' });
  const { stdout } = await specimen(root, [
    'plan',
    'site',
    '--steward',
    '<b>',
    '--wiki',
    '..\\my café',
    '--log',
    'diary.md',
  ]);
  expect(stdout).toBe(`Created site/raw/.gitkeep\nCreated site/${PLAN}\n`);
  expect(read(`site/${PLAN}`)).toContain('index: `../my café/README.md`\n- Wiki log: `../my café/diary.md`');
  expect([read('my café/README.md'), read('my café/diary.md')]).toEqual(['mine', 'mine']);
  expect((await checkJson(root)).diagnostics).toEqual([]);
});

test('a root index that it writes lists the sub-wikis', async () => {
  const { root, read } = tempFolder({
    'workspace.uai': 'sites:\n  - a b/\n',
    'a b/x.txt': '',
    'wiki/a b/index.md': '',
  });
  await specimen(root, ['plan', '--steward', 'Night shift']);
  expect(read('wiki/index.md')).toContain('- [a b](a%20b/index.md)');
  expect((await checkJson(root)).diagnostics).toEqual([]);
});

test.each([
  [[], {}, 'needs --steward'],
  [['--steward', 'a'], { [PLAN]: 'mine' }, 'exists already'],
  [['--steward', 'a\nb'], {}, 'on one line'],
  [['--steward', TOKEN], {}, 'looks like a credential'],
  [['--steward', 'a'], { wiki: '' }, 'is not a folder'],
  [['--steward', 'a', '--wiki', 'https://wiki.test'], {}, 'must be a plain path'],
  [['--steward', 'a', '--index', 'log.md'], {}, 'two files'],
  [['--steward', 'a', '--index', 'docs/a.md'], {}, 'inside the wiki root'],
  [['--steward', 'a'], { '.uai': 'a file' }, 'nothing was written'],
])('refuses %#, and leaves nothing behind', async (args, files, reason) => {
  const { root } = tempFolder(files);
  const before = filesIn(root);
  expect(await specimen(root, ['plan', ...args])).toMatchObject({ exit: 2, stderr: expect.stringContaining(reason) });
  expect(filesIn(root)).toEqual(before);
});
