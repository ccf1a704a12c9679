import { createPublicKey, generateKeyPairSync, verify } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { checkJson, specimen, tempFolder } from '../../support/disk';
import { asPage, canonical, DEVICE, ISSUED, json, OWNER, OWNER_DID, signed, STRANGER, unsigned } from './samples';

const SECRET = OWNER.pem.split('\n')[1];
const EXPECTED = signed({}, '0.4', { publicKeySpkiB64: OWNER.spki, created: ISSUED });

async function signing(content, args = [], { name = 'm.jsonld', key = OWNER.pem as string | Buffer, input = '' } = {}) {
  const folder = tempFolder({ [name]: content, 'key.pem': key });
  const run = await specimen(folder.root, ['sign', name, '--key', 'key.pem', '--now', ISSUED, ...args], { input });
  expect(run.stdout + run.stderr).not.toContain(SECRET);
  expect(fs.readdirSync(folder.root).sort()).toEqual(['key.pem', name]);
  return { ...run, folder, text: folder.read(name) };
}

test("the signature is the one that Node's own Ed25519 gives", async () => {
  const { exit, stderr, text } = await signing(unsigned());
  expect([exit, stderr]).toEqual([0, `Signed m.jsonld as ${OWNER_DID}\n`]);
  expect(JSON.parse(text)).toEqual(EXPECTED);
});

test.each(['pkcs8', 'sec1'])('a P-256 key in %s signs 0.5 as ES256, in place of an Ed25519 signature', async (type) => {
  const { text, folder } = await signing(signed({}, '0.5'), [], { key: DEVICE.key.export({ format: 'pem', type }) });
  const { signature, ...body } = JSON.parse(text);
  expect(signature).toMatchObject({
    algorithm: 'ES256',
    keyRef: expect.stringMatching(/^did:key:zDn/),
    publicKeySpkiB64: DEVICE.spki,
  });
  const key = { key: DEVICE.key, dsaEncoding: 'ieee-p1363' };
  expect(verify('sha256', Buffer.from(canonical(body)), key, Buffer.from(signature.value, 'base64url'))).toBe(true);
  expect(await checkJson(folder.root, '--now', ISSUED)).toMatchObject({ summary: { passed: 1 }, diagnostics: [] });
});

test('the key may come from standard input, and the result may go to standard output', async () => {
  const { stdout, text } = await signing(unsigned(), ['--key', '-', '--stdout'], { key: '', input: OWNER.pem });
  expect([JSON.parse(stdout), text]).toEqual([EXPECTED, json(unsigned())]);
});

test('tabs, CRLF and UTF-16 are kept, and the key may be saved that way too', async () => {
  const windows = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const { folder } = await signing(windows(JSON.stringify(unsigned(), null, '\t')), [], { key: windows(OWNER.pem) });
  const bytes = fs.readFileSync(folder.at('m.jsonld'));
  const value = JSON.parse(bytes.toString('utf16le').slice(1));
  expect(value).toEqual(EXPECTED);
  expect(bytes).toEqual(windows(JSON.stringify(value, null, '\t')));
});

test.each([
  [{ keyRef: 'did:web:example.com#k', statusRef: 'https://example.com/s' }, [], 'did:web:example.com#k'],
  [{ keyRef: 'did:web:example.com#k', publicKeySpkiB64: STRANGER.spki }, [], OWNER_DID],
  [{ keyRef: 'did:key:z6MkMadeUp' }, [], OWNER_DID],
  [{}, ['--key-ref', 'did:example:a#k'], 'did:example:a#k'],
])('signing again over %j keeps what still holds', async (old, args, keyRef) => {
  const { text } = await signing(signed({}, '0.4', { ...old, value: 'stale' }), args);
  expect(JSON.parse(text).signature).toEqual({ ...old, ...EXPECTED.signature, keyRef });
});

test('in a page, --line chooses the manifest, and comments stay', async () => {
  const page = asPage(unsigned({}, '0.1')) + asPage(json(unsigned({ signature: '...' })).replace('{', '{ // keep'));
  expect((await signing(page, [], { name: 'p.md' })).stderr).toContain('manifests on lines 2 and 14; choose one');
  const { text, folder } = await signing(page, ['--line', '16'], { name: 'p.md' });
  expect(text).toContain('// keep');
  expect(text).toContain(EXPECTED.signature.value);
  expect(await checkJson(folder.root, '--now', ISSUED)).toMatchObject({ summary: { passed: 2 }, diagnostics: [] });
});

test('an invalid manifest is signed, with a word about its errors', async () => {
  const { exit, stderr } = await signing(unsigned({ subject: '' }));
  expect([exit, stderr]).toEqual([0, expect.stringContaining('It still has 1 error')]);
});

test.each([
  ['m.json', json({ name: 'other' }), [], 'it holds no Universal Manifest'],
  ['m.json', json(unsigned()).slice(0, -1), [], 'it has a syntax error on line'],
  ['m.json', json(unsigned()).replace('{', '{ "subject": "a",'), [], 'a key appears twice'],
  ['m.json', json(unsigned({}, '0.6')), [], '"manifestVersion" must be'],
  ['m.json', Buffer.from(json(unsigned({ name: 'café' })), 'latin1'), [], 'it is not UTF-8'],
  ['m.json', json(unsigned()), ['--key-ref', 'did:key:z6MkMadeUp'], 'does not name this key'],
  ['m.json', json(unsigned({ note: '\ud800' })), [], 'the lone surrogate on line 9'],
  ['p.md', asPage(unsigned({ facets: '...' })), [], 'something is elided on line 11'],
])('unsignable file %# is left as it was', async (name, content, args, cause) => {
  const { exit, stderr, text } = await signing(content, args, { name });
  expect([exit, stderr, text]).toEqual([1, expect.stringContaining(cause), content.toString()]);
});

const PKCS8 = { format: 'pem', type: 'pkcs8' };

test.each([
  ['is P-256, but must be Ed25519 before version 0.5', DEVICE.pem, []],
  [
    'is SECP384R1, but must be Ed25519',
    generateKeyPairSync('ec', { namedCurve: 'P-384' }).privateKey.export(PKCS8),
    [],
  ],
  ['is a public key', createPublicKey(OWNER.key).export({ format: 'pem', type: 'spki' }), []],
  ['is encrypted', OWNER.key.export({ ...PKCS8, cipher: 'aes-128-cbc', passphrase: 'test' }), []],
  ['damaged or cut short', OWNER.pem.slice(0, 60), []],
  ['not a PEM private key', SECRET, []],
  ['does not exist', '', ['--key', SECRET]],
  ['not the key itself', '', [OWNER.pem]],
])('a key is refused with "%s", and never quoted', async (cause, key, args) => {
  const { exit, stderr, text } = await signing(unsigned(), args, { key });
  expect([exit, stderr, text]).toEqual([2, expect.stringContaining(cause), json(unsigned())]);
});
