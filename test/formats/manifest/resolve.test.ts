import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { redirected } from '../../../server/src/node/download';
import { FETCH_LIMITS, fetchManifest } from '../../../server/src/node/fetch-manifest';
import { specimen, tempFolder } from '../../support/disk';
import { languageServer } from '../../support/lsp-client';
import { ISSUED, json, PAST, signed, unsigned } from './samples';

const ID = 'urn:example:kiosk-1';

/** A resolver on loopback that lasts for one test. `answer` is a body, or a handler. */
async function resolver(answer) {
  const asked: string[] = [];
  const server = http.createServer((request, response) => {
    asked.push(request.url);
    if (typeof answer === 'function') answer(response, asked.length);
    else response.end(Buffer.isBuffer(answer) ? answer : json(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, asked, close };
}

async function resolving(url, args = [ID], input = '') {
  const { root } = tempFolder();
  const run = await specimen(root, ['resolve', '--resolver', url, '--now', ISSUED, ...args], { input });
  expect(fs.readdirSync(root)).toEqual([]);
  return run;
}

const redirectTo = (location) => (response) => response.writeHead(307, { location }).end();

test('a manifest is fetched by its ID, verified and shown', async () => {
  const { url, asked } = await resolver(JSON.stringify(signed()));
  expect(await resolving(`${url}/um/`)).toEqual({
    exit: 0,
    stdout: `${json(signed())}\n`,
    stderr: `Resolved "${ID}": Manifest 0.4 · fresh until 2026-06-02T00:00:00Z · signed by a did:key other than the subject\n`,
  });
  expect(asked).toEqual([`/um/${ID}`]);
});

test("a change signal's ID is one segment of the path, whatever it holds", async () => {
  const manifestId = '../a b?c#d%2F';
  const { url, asked } = await resolver(signed({ '@id': manifestId }));
  const { exit } = await resolving(`${url}/um`, ['--signal', '-'], json({ displayId: 'lobby', manifestId }));
  expect([exit, asked]).toEqual([0, ['/um/..%2Fa%20b%3Fc%23d%252F']]);
});

test('a b64u: ID is asked for as it is, and compared as what it encodes', async () => {
  const encoded = (id) => `b64u:${Buffer.from(id).toString('base64url')}`;
  const id = 'https://example.com/é?1';
  const { url, asked } = await resolver(signed({ '@id': id }, '0.5'));
  expect((await resolving(url, [encoded(id)])).exit).toBe(0);
  expect((await resolving(url, [encoded(ID)])).stderr).toContain('not the manifest that was asked for');
  for (const bad of ['b64u:', 'b64u:*', 'b64u:_w'])
    expect(await resolving(url, [bad])).toMatchObject({ exit: 2, stderr: expect.stringContaining('is not a UMID') });
  expect(asked).toEqual([`/${encoded(id)}`, `/${encoded(ID)}`]);
});

test('what is printed cannot steer a terminal, and is the same JSON', async () => {
  const manifest = signed({ note: '\u009b2J\u202e' });
  const { stdout } = await resolving((await resolver(manifest)).url);
  expect(stdout).toContain('\\u009b2J\\u202e');
  expect(JSON.parse(stdout)).toEqual(manifest);
});

test.each([
  ['not found at', (response) => response.writeHead(404).end()],
  ['answered HTTP 503', (response) => response.writeHead(503).end(json(signed()))],
  ['not JSON: it looks like a web page', '<!doctype html>'],
  ['not JSON: it is empty', ''],
  ['not JSON: it is not UTF-8', Buffer.from([0x7b, 0xff, 0x7d])],
  ['the answer is not JSON', json(signed()).slice(0, -1)],
  ['JSON, but not a Universal Manifest', { error: 'none' }],
  ['its "@id" is "urn:example:other"', signed({ '@id': 'urn:example:other' })],
  ['the manifest expired at', signed({ issuedAt: PAST, expiresAt: PAST })],
  ['the signature does not match', { ...signed(), note: '...' }],
  ['lacks the required field "signature"', unsigned()],
  ['version 0.6 is not supported', signed({}, '0.6')],
  ['revoked, according to', (response) => response.writeHead(410).end(json(signed()))],
  ['redirected more than 3 times', redirectTo('/again')],
  [
    'larger than 1,048,576',
    (response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(' '.repeat(2 ** 21))),
  ],
])('"%s" shows nothing', async (cause, answer) => {
  const { url } = await resolver(answer);
  expect(await resolving(url)).toEqual({ exit: 1, stdout: '', stderr: expect.stringContaining(cause) });
});

test('a resolver that has gone is unreachable', async () => {
  const { url, close } = await resolver('');
  await close();
  expect((await resolving(url)).stderr).toBe(`specimen: "${ID}": ${url} is unreachable: the connection was refused\n`);
});

test('an unchecked signature is said to be so, and --strict refuses it', async () => {
  const { url } = await resolver(signed({}, '0.1'));
  expect(await resolving(url)).toMatchObject({ exit: 0, stderr: expect.stringContaining('signature unchecked') });
  expect(await resolving(url, [ID, '--strict'])).toMatchObject({ exit: 1, stdout: '' });
});

test('three redirects are followed, but none to another scheme or down from https', async () => {
  const store = await resolver(signed());
  const front = await resolver((response, n) => redirectTo(n < 3 ? '/next' : store.url)(response));
  expect((await resolving(front.url)).exit).toBe(0);
  const withScheme = (scheme) => store.url.replace('http', scheme);
  expect(() => redirected(new URL(withScheme('https')), store.url)).toThrow('from https to http');
  for (const location of [withScheme('ftp'), null])
    expect(() => redirected(new URL(front.url), location)).toThrow('other than a plain http');
});

test('an answer that never ends is given up, or can be cancelled', async () => {
  const { url } = await resolver((response) => response.write('{'));
  await expect(fetchManifest(new URL(url), { ...FETCH_LIMITS, milliseconds: 100 })).rejects.toThrow(
    'within 0.1 seconds',
  );
  await expect(fetchManifest(new URL(url), FETCH_LIMITS, AbortSignal.timeout(50))).rejects.toThrow('cancelled');
});

test('wrong usage fetches nothing', async () => {
  const { url, asked } = await resolver(signed());
  const runs = await Promise.all([
    specimen(tempFolder().root, ['resolve', ID]),
    resolving(url.replace('http://', '')),
    resolving(`${url}?a=1`),
    resolving(url, ['..']),
    resolving(url, ['--signal', '-'], json({ manifestId: ID })),
  ]);
  const causes = ['there is no default', 'starts with https://', 'a query', 'is not a UMID', 'needs "displayId"'];
  expect(runs).toEqual(causes.map((cause) => ({ exit: 2, stdout: '', stderr: expect.stringContaining(cause) })));
  expect(asked).toEqual([]);
});

test('the server logs IDs only, and no setting lets an expired manifest through', async () => {
  const answers = [
    signed({ issuedAt: '2020-01-01T00:00:00Z', expiresAt: '2999-01-01T00:00:00Z', note: 'private' }),
    signed({ '@id': 'urn:example:private' }),
    signed({ issuedAt: '2020-01-01T00:00:00Z', expiresAt: '2020-01-02T00:00:00Z' }),
  ];
  const { url } = await resolver((response, n) => response.end(json(answers[n - 1])));
  const { root } = tempFolder({ 'specimen.json': { now: 'off', rules: { 'manifest/expired': 'off' } } });
  const { connection, received } = await languageServer(root);
  const ask = () => connection.sendRequest('specimen/resolveManifest', { wanted: ID, resolver: url });
  expect(JSON.parse((await ask()).text)).toEqual(answers[0]);
  expect((await ask()).refused).toContain('urn:example:private');
  expect((await ask()).refused).toContain('expired');
  expect(JSON.stringify(received)).toContain(ID);
  expect(JSON.stringify(received)).not.toContain('private');
});
