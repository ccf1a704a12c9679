import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { specimen, tempFolder } from '../../support/disk';
import { findings, TOKEN, workspaceOf } from './support';

const AWS_SECRET = ['q7Rz2LmX9vB4', 'nT6yK1dW8cF3', 'hJ5sP0aG7eU2iOxZ'].join('');
const PRIVATE_KEY = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
  type: 'pkcs8',
  format: 'pem',
});
const SHORT_KEY = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }).toString().trim();
const RANDOM = TOKEN.slice(4);
const login = (password, host = 'git.dome.internal') => ['https://night', `${password}@${host}`].join(':');

test.each([
  ['a private key', SHORT_KEY],
  ['a private key', SHORT_KEY.replaceAll('\n', '\\n')],
  ['a private key', PRIVATE_KEY.toString().trim().replaceAll('\n', '\r\n> ')],
  ['a URL with a password', login('x7Kq92mZ')],
  ['a URL with a password', login('S3cr3t!pw9', 'dome.org')],
  ['a URL with a password', login('p@ss%2Fw0rd$', '10.0.0.5')],
  ['a GitLab token', `glpat-${RANDOM.slice(0, 20)}`],
  ['a Stripe key', `sk_live_${RANDOM.slice(0, 24)}`],
  ['a Google API key', `AIza${RANDOM.slice(0, 35)}`],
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

test.each(['_', '__', '**'])('finds a token in %s emphasis', async (mark) => {
  const found = await workspaceOf({ '.uai/a.uai': `Use ${mark}${TOKEN}${mark}.` }).diagnostics();
  expect(found.map((each) => each.document.slice(each))).toEqual([TOKEN]);
});

test.each([
  ...['password', 'pass', '${TOKEN}', '$TOKEN', '<pw>', '{{ pw }}', '%PW%', '****', 'YOUR_PASSWORD', '...'].flatMap(
    (password) => [login(password), login(password, 'dome.org')],
  ),
  `ghp_${'x'.repeat(36)}`,
  'https://user:password@example.com',
  'http://localhost:3000?to=a@dome.org, http://localhost:3000/@scope/a and ssh://git@dome.org:22/a',
  '[mail](https://dome.org),a:b@dome.org',
  `A key starts with -----BEGIN PRIVATE KEY----- as of commit ${'0a1b2c3d4e'.repeat(4)}.`,
  '-----BEGIN PRIVATE KEY-----\n...\n-----END PRIVATE KEY-----',
  `glpat-${'x'.repeat(20)}, sk_live_${'X'.repeat(24)}, glpat-your-token-goes-right-here and AIza...`,
])('a placeholder is no secret: %s', async (text) => {
  expect(await findings({ '.uai/a.uai': text })).toEqual([]);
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
