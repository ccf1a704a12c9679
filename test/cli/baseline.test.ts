import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createWorkspace } from '../../server/src/specimen';
import { fingerprintOf } from '../../server/src/workspace/baseline/fingerprint';
import { checkPath } from '../../server/src/workspace/check';
import { checkJson, specimen, tempFolder } from '../support/disk';
import { memoryHost } from '../support/memory-host';

const LOAN = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  required: ['shelf_mark'],
  properties: { shelf_mark: { type: 'string' }, loan_days: { type: 'integer' }, renewals_left: { type: 'integer' } },
};
const loan = (mark, days) => `\`\`\`yaml\nshelf_mark: ${mark}\nloan_days: ${days}\nrenewals_left: 2\n\`\`\`\n\n`;
const PAGE = `# Loans\n\n${loan('A', 'many')}${loan('B', 14)}`;
const FILES = {
  'specimen.json': { unannotated: 'infer' },
  'schemas/loan.json': LOAN,
  'schemas/reader.json': { type: 'object', properties: { surname: { type: 'string' } } },
  'docs/a.md': PAGE,
};
/** As the first release with baselines wrote it. It must keep its meaning. */
const STORED = `{
  "version": 1,
  "files": {
    "docs/a.md": {
      "findings": [
        { "rule": "example/invalid", "at": "loan_days", "text": "many", "block": "d533e0" }
      ],
      "read": {
        "loan": [
          "shelf_mark loan_days renewals_left",
          "shelf_mark loan_days renewals_left"
        ]
      }
    }
  }
}
`;

/** What a page gets under the stored baseline, as "line severity code". */
async function since(changes) {
  const files = Object.entries({ ...FILES, 'specimen-baseline.json': STORED, ...changes }).filter(([, each]) => each);
  const disk = new Map(
    files.map(([name, each]) => [`/${name}`, typeof each === 'string' ? each : JSON.stringify(each)]),
  );
  const { document, diagnostics, examples } = await checkPath(createWorkspace(memoryHost(disk)), '/docs/a.md');
  const found = diagnostics.map(
    ({ start, accepted, severity, code }) =>
      `${document.positionAt(start).line + 1} ${accepted ? 'accepted' : severity} ${code}`,
  );
  return { found: found.sort(), statuses: examples.map(({ status }) => status) };
}

test('baseline writes the stored form, from any folder of the project, and check heeds it', async () => {
  const { root, at, read, write } = tempFolder(FILES);
  const written = await specimen(at('docs'), ['baseline']);
  expect(written.stdout).toBe('Wrote ../specimen-baseline.json: 1 finding accepted, 2 blocks read. Commit it.\n');
  expect(read('specimen-baseline.json')).toBe(STORED);

  const [text, shown] = await Promise.all([specimen(root, ['check', '--strict']), checkJson(root, '--show-baseline')]);
  expect(text).toMatchObject({
    exit: 0,
    stdout: 'Baseline: 1 accepted (--show-baseline lists them), 0 mended\n1 passed, 0 failed, 0 errors, 1 skipped\n',
  });
  expect(shown).toMatchObject({ exit: 0, diagnostics: [{ line: 5, severity: 'info', accepted: true }] });

  write('docs/a.md', PAGE.replace('many', '7'));
  expect(await checkJson(root, '--strict')).toMatchObject({
    exit: 0,
    baseline: { accepted: 0, mended: 1 },
    diagnostics: [{ file: 'specimen-baseline.json', line: 4, code: 'baseline/mended' }],
  });
  write('specimen-baseline.json', STORED.replaceAll('\n', '\r\n'));
  await specimen(root, ['baseline']);
  expect(read('specimen-baseline.json')).not.toContain('findings');
  expect(read('specimen-baseline.json')).not.toMatch(/[^\r]\n/);
});

test('an accepted example has not passed', async () => {
  expect(await since({})).toEqual({ found: ['5 accepted example/invalid'], statuses: ['skipped', 'passed'] });
});

test.each([
  ['lines move', `Intro.\n\n${PAGE}`, ['7 accepted example/invalid']],
  ['line endings change', PAGE.replaceAll('\n', '\r\n'), ['5 accepted example/invalid']],
  ['its block is edited elsewhere', PAGE.replace('A', 'Z'), ['5 accepted example/invalid']],
  ['the wrong value changes', PAGE.replace('many', 'few'), ['5 error example/invalid']],
  [
    'the same mistake is made above it',
    loan('C', 'many') + PAGE,
    ['11 accepted example/invalid', '3 error example/invalid'],
  ],
  ['its block is copied', PAGE + loan('A', 'many'), ['17 error example/invalid', '5 accepted example/invalid']],
  ['a block is deleted', PAGE.replace(loan('B', 14), ''), ['5 accepted example/invalid']],
])('when %s', async (_, page, expected) => {
  expect((await since({ 'docs/a.md': page })).found).toEqual(expected);
});

test.each([
  ['its schema is deleted', { 'schemas/loan.json': undefined }],
  ['every schema is deleted', { 'schemas/loan.json': undefined, 'schemas/reader.json': undefined }],
  [
    'its fields are renamed',
    { 'schemas/loan.json': { type: 'object', properties: { code: {}, term: {}, spare: {} } } },
  ],
])('a block is no longer read when %s', async (_, changes) => {
  expect((await since(changes)).found).toEqual(['3 error baseline/unread', '9 error baseline/unread']);
});

test('a block that is skipped on purpose is not missed', async () => {
  const page = PAGE.replace('```yaml', '<!-- specimen:example skip reason="old" -->\n```yaml');
  expect((await since({ 'docs/a.md': page })).found).toEqual([]);
});

test('a fingerprint ignores layout, and stays what baselines have stored', () => {
  expect(fingerprintOf('')).toBe('811c9d');
  expect(fingerprintOf(' f o\r\no')).toBe('a9f37e');
});

test.each([
  ['a merge conflict', '<<<<<<< HEAD\n{'],
  ['the wrong shape', '{ "version": 1, "files": { "a.md": { "findings": [{}] } } }'],
])('%s is exit 2, even for one page, and the command writes it anew', async (_, text) => {
  const { root, read } = tempFolder({ ...FILES, 'specimen-baseline.json': text });
  const { exit, diagnostics } = await checkJson(root, 'docs/a.md');
  expect(exit).toBe(2);
  expect(diagnostics.map(({ code }) => code)).toEqual(['example/invalid', 'config/invalid']);
  await specimen(root, ['baseline']);
  expect(read('specimen-baseline.json')).toBe(STORED);
});

test("a later release's baseline is left alone, and none is written for nothing", async () => {
  const later = tempFolder({ ...FILES, 'specimen-baseline.json': '{ "version": 2 }' });
  expect(await specimen(later.root, ['baseline'])).toMatchObject({
    exit: 2,
    stderr: expect.stringMatching(/later release/),
  });
  expect(later.read('specimen-baseline.json')).toBe('{ "version": 2 }');
  const empty = tempFolder();
  expect((await specimen(empty.root, ['baseline'])).stderr).toContain('run "specimen init" first');
  expect(fs.readdirSync(empty.root)).toEqual([]);
});
