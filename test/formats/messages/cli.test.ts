import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { TOKEN } from '../memory/support';
import { checkJson, specimen, tempFolder } from '../../support/disk';
import { converted, ERROR, iota, page, textOf, uai } from './messages';

const MESSAGE = iota({ registry: 'café' });
const ARRAY = `${converted(MESSAGE, 'keyless')}\n`;

test('convert reads a file of any name or encoding, and standard input', async () => {
  const { root } = tempFolder({
    'm.txt': Buffer.from(`\ufeff${textOf(MESSAGE)}`, 'utf16le'),
    'old.json': Buffer.from(textOf(MESSAGE), 'latin1'),
  });
  expect(await specimen(root, ['convert', 'm.txt', '--to', 'keyless'])).toEqual({ exit: 0, stdout: ARRAY, stderr: '' });
  expect(await specimen(root, ['convert', 'old.json', '--to', 'keyless'])).toMatchObject({
    stdout: ARRAY,
    stderr: expect.stringContaining('Windows-1252'),
  });
  expect((await specimen(root, ['convert', '-', '--to', 'keyed'], { input: ARRAY })).stdout).toBe(
    `${textOf(MESSAGE)}\n`,
  );
  expect((await specimen(root, ['convert', '-', '--to', 'minified'], { input: ARRAY })).stdout).toBe(
    `${JSON.stringify(MESSAGE)}\n`,
  );
});

test('in a page of several messages, --line picks one', async () => {
  const { root } = tempFolder({ 'p.md': page(JSON.stringify(uai(ERROR))) + page(MESSAGE) });
  const args = ['convert', 'p.md', '--to', 'keyless'];
  expect(await specimen(root, args)).toMatchObject({ exit: 2, stderr: expect.stringContaining('lines 3 and 8') });
  expect((await specimen(root, [...args, '--line', '9'])).stdout).toBe(ARRAY);
});

test.each([
  [
    ['-', '--to', 'keyless'],
    textOf(iota({ more: 1 })),
    1,
    'stdin:12:3: not converted: "more" has no slot in the message',
  ],
  [['-', '--to', 'keyless'], '{"a": 1}', 1, 'stdin: there is no UAI-1 or IOTA-1 message in it'],
  [['-', '--to', 'keyless'], '', 1, 'stdin:1:1: a JSON value is missing'],
  [['-', '--to', 'short'], '', 2, '--to must be keyless, keyed or minified, not "short"'],
  [['gone.json', '--to', 'keyed'], '', 2, '"gone.json" does not exist'],
  [['--to', 'keyed'], '', 2, 'name one file'],
])('convert %j prints nothing but the cause: %#', async (args, input, exit, cause) => {
  expect(await specimen(tempFolder().root, ['convert', ...args], { input })).toEqual({
    exit,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('evidence goes by the clock that it is given, and passes a strict check', async () => {
  const { root, write } = tempFolder({ 'm.json': uai(ERROR, { 'delivery.expires_at': '2026-06-02T00:00:00Z' }) });
  expect((await specimen(root, ['evidence', 'm.json', '--now', 'off'])).exit).toBe(0);
  const { exit, stdout } = await specimen(root, ['evidence', 'm.json', '--now', '2026-06-03']);
  expect([exit, JSON.parse(stdout).body.issues[0].code]).toEqual([1, 'uai/expired']);
  write('result.json', stdout);
  expect(await checkJson(root, '--strict', 'result.json')).toMatchObject({
    exit: 0,
    summary: { passed: 1 },
    diagnostics: [],
  });
});

test("the demo's messages have no findings, however late it is", async () => {
  const demo = fileURLToPath(new URL('../../../examples', import.meta.url));
  expect(await checkJson(demo, 'messages', '--now', '2999-01-01')).toMatchObject({
    summary: { passed: 2 },
    diagnostics: [],
  });
});

test.each(['profile', 'message_id', 'source.id', 'body.code', `body.${TOKEN}`])(
  'evidence does not repeat a secret in a memory package: %#',
  async (path) => {
    const message = uai(ERROR, { [path]: TOKEN, 'trust.channel': 'mlts' });
    const { root } = tempFolder({ '.uai/m.json': message, '.uai/p.md': page(message) });
    for (const name of ['.uai/m.json', '.uai/p.md']) {
      const { exit, stdout, stderr } = await specimen(root, ['evidence', name]);
      expect([exit, stdout]).toEqual([1, expect.stringContaining('must be one of')]);
      expect(stdout + stderr).not.toContain(TOKEN.slice(4, 12));
    }
  },
);
