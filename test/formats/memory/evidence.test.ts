import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { singleSite, STYLES } from './styles';
import { findings, TOKEN, workspaceOf } from './support';

const sha = (text) => createHash('sha256').update(text).digest('hex');
const FILES = {
  ...singleSite(STYLES['YAML-like text']),
  'raw/night 1.txt': 'seeing\n',
  'raw/run/a.txt': 'a',
  'raw/run/b.txt': 'b',
  'wiki/index.md': '# Index\n\n- [[seeing]]\n- [[lenses/index]]\n',
  'wiki/seeing.md': '# Seeing\n',
  'wiki/run/a.txt': 'a',
  'wiki/run/b.txt': 'b',
  '/etc/private.txt': 'x',
};
const SOUND = {
  Source: '`raw/night 1.txt`',
  'Final wiki path': 'wiki/seeing.md',
  Files: '1',
  'SHA-256': sha('# Seeing\n'),
  Disposition: 'summarised',
  Actor: 'Night shift',
  'Time (UTC)': '2026-01-04',
  'Index updated': 'none',
};
const RUN = {
  Source: 'raw/run/',
  'Final wiki path': 'wiki/run/',
  Files: '2',
  'SHA-256': sha(`${sha('a')}  a.txt\n${sha('b')}  b.txt\n`),
};

function table(changes) {
  const cells = Object.entries({ ...SOUND, ...changes }).filter(([, value]) => value !== undefined);
  const row = (texts) => `| ${texts.join(' | ')} |\n`;
  return row(cells.map(([name]) => name)) + row(cells.map(() => '---')) + row(cells.map(([, value]) => value));
}

async function messages(changes) {
  const found = await workspaceOf({ ...FILES, '.uai/evidence.uai': table(changes) }).diagnostics();
  return found.map(({ severity, message }) => `${severity}: ${message}`);
}

test.each([
  {},
  RUN,
  { Source: 'raw/night 1.txt' },
  { 'Index updated': 'added to index.md and `wiki/log.md`' },
  { 'Index updated': 'removed wiki/gone/index.md' },
  { Source: '[night](../raw/night%201.txt)', 'SHA-256': `\`sha256:${sha('seeing\n').toUpperCase()}\`` },
  { Source: 'raw/run/a.txt<br>raw/run/b.txt', Files: '2 files' },
  { 'SHA-256': `${sha('# Seeing\n').slice(0, 12)}…` },
  { Source: 'inbox/gone.txt', Disposition: 'moved' },
  { 'Final wiki path': 'n/a', 'SHA-256': '-', Disposition: 'rejected' },
  { Source: '<source>', 'Final wiki path': '<page>' },
  { Source: 'inbox/gone.txt', 'Final wiki path': undefined, Files: undefined, 'Index updated': undefined },
])('nothing to say of %j', async (changes) => {
  expect(await messages(changes)).toEqual([]);
});

test.each([
  [{ Actor: '' }, 'warning: this evidence record lacks its actor'],
  [{ Actor: 'TBD', 'SHA-256': '' }, 'warning: this evidence record lacks its checksum and actor'],
  [{ Actor: undefined }, 'warning: this evidence table needs a column for actor'],
  [
    { 'Index updated': 'wiki/index.md, wiki/gone/index.md' },
    'warning: the updated index "wiki/gone/index.md" does not exist',
  ],
  [{ Source: 'raw/gone.txt' }, 'warning: the source path "raw/gone.txt" does not exist'],
  [{ 'Final wiki path': '`wiki/x/index.md`' }, 'warning: the destination path "wiki/x/index.md" does not exist'],
  [{ ...RUN, Files: '3' }, 'warning: the record counts 3, but 2 files are on disk'],
  [{ Files: 'some' }, 'warning: the file count must be a whole number, not "some"'],
  [{ 'SHA-256': 'ok' }, 'warning: the checksum must be a SHA-256 digest of 64 hexadecimal digits'],
  [
    { 'SHA-256': sha('') },
    `warning: the checksum is not what is on disk: the SHA-256 of "wiki/seeing.md" is ${sha('# Seeing\n')}`,
  ],
  [
    { Disposition: 'copied' },
    `warning: the checksum is not what is on disk: the SHA-256 of "raw/night 1.txt" is ${sha('seeing\n')}`,
  ],
  [
    { 'SHA-256': sha('# Seeing\r\n') },
    'info: the checksum was not verified: it fits "wiki/seeing.md" only with other line endings',
  ],
  [
    { ...RUN, 'SHA-256': sha('') },
    `info: the checksum was not verified: no method is published for a folder, and the listing of "wiki/run/" gives ${RUN['SHA-256']}`,
  ],
  [
    { Source: '../etc/private.txt' },
    'info: the source path "../etc/private.txt" is not a path in this workspace, so the record was not verified',
  ],
])('%j', async (changes, message) => {
  expect(await messages(changes)).toEqual([message]);
});

const AUDIT = {
  'Final wiki path': undefined,
  Actor: undefined,
  'Time (UTC)': undefined,
  'Index updated': undefined,
  'Destination path': 'wiki/seeing.md',
};
const ARCHIVE = {
  ...AUDIT,
  Files: undefined,
  'Review state': 'reviewed',
  'Trust label': 'internal',
  'Promotion status': 'none',
};

test.each([
  [AUDIT, []],
  [ARCHIVE, []],
  [{ ...AUDIT, Files: '2' }, ['the record counts 2']],
  [{ ...AUDIT, Disposition: undefined }, ['needs a column for disposition']],
  [{ ...ARCHIVE, 'SHA-256': sha('') }, ['the checksum is not what is on disk']],
  [{ ...ARCHIVE, 'Destination path': 'wiki/gone.md' }, ['the destination path "wiki/gone.md" does not exist']],
  [{ ...ARCHIVE, 'Trust label': '' }, ['lacks its trust label']],
  [{ ...ARCHIVE, 'Trust label': undefined }, ['needs a column for trust label']],
])('a shorter record is verified: %j', async (changes, expected) => {
  expect(await messages(changes)).toEqual(expected.map((part) => expect.stringContaining(part)));
});

test("records are checked in the plan's wiki, and not in other pages", async () => {
  const wrong = table({ Files: '4' });
  expect(await findings({ ...FILES, 'wiki/log.md': wrong, 'docs/how.md': wrong })).toEqual([
    'wiki/log.md warning evidence-mismatch 4',
  ]);
});

test('a change to a recorded file is noticed', async () => {
  const { workspace, disk, diagnostics } = workspaceOf({ ...FILES, 'wiki/log.md': table({}) });
  expect(await diagnostics()).toEqual([]);
  disk.set('/w/wiki/seeing.md', 'changed');
  expect(workspace.changed('/w/wiki/seeing.md', false)).toBe(true);
  expect(await diagnostics()).toMatchObject([{ code: 'memory/evidence-mismatch' }]);
});

test("a record's line is kept out of reports if it holds a secret, even in the wiki", async () => {
  const found = await workspaceOf({ ...FILES, 'wiki/log.md': table({ Files: '4', Actor: TOKEN }) }).diagnostics();
  expect(found).toMatchObject([{ code: 'memory/evidence-mismatch', confidential: true }]);
});
