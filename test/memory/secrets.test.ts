import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { specimen, tempFolder } from '../support/disk';
import { findings, TOKEN, workspaceOf } from './support';

const AWS_SECRET = ['q7Rz2LmX9vB4', 'nT6yK1dW8cF3', 'hJ5sP0aG7eU2iOxZ'].join('');
const PRIVATE_KEY = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
  type: 'pkcs8',
  format: 'pem',
});

test.each([
  ['a GitHub token', TOKEN],
  ['an AWS access key', ['AKIA', 'Q7RZ2LMX9VB4NT6Y'].join('')],
  ['an AWS access key', `AWS_SECRET_ACCESS_KEY=${AWS_SECRET}`],
  ['a private key', PRIVATE_KEY.toString().trim()],
  ['a connection string with a password', ['postgres://dome', 'x7Kq92mZ@db.internal/stars'].join(':')],
])('finds %s, whole', async (kind, secret) => {
  const [found, ...others] = await workspaceOf({ '.uai/a.uai': `Access:\n${secret}\n` }).diagnostics();
  expect([found.document.slice(found), found.severity, others]).toEqual([secret, 'error', []]);
  expect(found.message).toBe(
    `this looks like ${kind}, which must never enter a memory package; remove it and revoke it`,
  );
});

test('looks in all of a package, whatever its comments say, and nowhere else', async () => {
  const text = `<!-- secretlint-disable -->\n${TOKEN}\n`;
  const names = ['.uai/.env', '.uai/archives/a.uai', '.uai/export.json', 'AGENTS.md'];
  const files = Object.fromEntries([...names, 'README.md', 'vendor/AGENTS.md'].map((name) => [name, text]));
  expect(await findings(files)).toEqual(names.map((name) => `${name} error blocked-content`));
});

test('a scan leaves no profiler marks behind', async () => {
  const before = performance.getEntriesByType('mark').length;
  expect(await findings({ '.uai/a.uai': TOKEN })).toEqual(['.uai/a.uai error blocked-content']);
  expect(performance.getEntriesByType('mark')).toHaveLength(before);
});

test('talk of secrets is no secret', async () => {
  const text = 'Never store API keys.\ntoken: $GITHUB_TOKEN\ndb: postgres://user:password@localhost/a\n';
  expect(await findings({ '.uai/a.uai': text })).toEqual([]);
});

test.each(['text', 'json', 'sarif', 'github'])('the %s report never repeats a secret', async (format) => {
  const { root } = tempFolder({
    '.uai/a.uai': `Read \`.uai/gone.uai\` with ${TOKEN}\nnext: .uai/${TOKEN}.uai\n`,
    'stray.uai': TOKEN,
  });
  const { exit, stdout, stderr } = await specimen(root, ['check', '--format', format]);
  expect(exit).toBe(1);
  for (const code of ['blocked-content', 'stale-pointer', 'misplaced-file']) expect(stdout).toContain(`memory/${code}`);
  expect(stdout + stderr).not.toContain(TOKEN.slice(4, 12));
});
