import { expect, test } from 'vitest';
import { lenses } from '../../../server/src/features/decorations';
import { applyEdits } from '../../../server/src/text/span';
import { actionsAt, completionsAt, hoverAt } from '../../support/checks';
import { fixture } from '../../support/fixture';
import {
  asFile,
  asPage,
  json,
  OWNER,
  OWNER_DID,
  PASSES,
  PAST,
  signed,
  signedByDevice,
  unsigned,
  verdictOn,
} from './samples';

const FRESH = 'Manifest 0.4 · fresh until 2026-06-02T00:00:00Z';
const OLD = { issuedAt: PAST, expiresAt: '2026-05-01T02:00:00Z' };
const RENEW = 'Renew from now until 2026-06-01T14:00:00Z';

async function offeredIn(text: string) {
  const { document, offered } = await actionsAt(text);
  const find = (title) => offered.find((action) => action.title === title);
  const apply = (title) => applyEdits(document.text, find(title).edits);
  return { titles: offered.map(({ title }) => title), find, apply };
}

test.each([
  [signed({ subject: OWNER_DID }), [`${FRESH} · signed by the subject's did:key`]],
  [signed(), [`${FRESH} · signed by a did:key other than the subject`]],
  [
    signed({}, '0.4', { keyRef: 'did:a:b', publicKeySpkiB64: OWNER.spki }),
    [`${FRESH} · matches its embedded key, signer unproven`],
  ],
  [signed({}, '0.4', { keyRef: 'did:web:example.com' }), [`${FRESH} · signature unchecked (key is online)`]],
  [{ ...signed(), note: 1 }, [`${FRESH} · signature does not match`, 'Sign...']],
  [unsigned(), [`${FRESH} · unsigned`, 'Sign...']],
  [unsigned(OLD, '0.1'), ['Manifest 0.1 · expired at 2026-05-01T02:00:00Z · unsigned']],
  [{ displayId: 'lobby', manifestId: 'urn:example:kiosk-1' }, ['Resolve the signalled manifest']],
])('lens %# gives the state', async (value, titles) => {
  const { workspace, document } = fixture(asFile(value));
  expect((await lenses(workspace, document)).map(({ title }) => title)).toEqual(titles);
});

test('hover describes a field, at any depth', async () => {
  const text = asFile(signed({ claims: [{ '@type': 'a', issuer: 'b', holderBinding: { mode: 'sd-jwt-kb' } }] }));
  const on = (key) => hoverAt(text.replace(`"${key}"`, `"$0${key}"`));
  expect(await on('expiresAt')).toContain('The last instant');
  expect(await on('@context')).toContain('never fetched');
  expect(await on('manifestVersion')).toMatch(/rules the manifest is judged by[^]*Must be `"0.4"`/);
  expect(await on('signature')).toContain('RFC 8785');
  expect(await on('claims')).toContain('Things asserted');
  expect(await on('mode')).toContain('How the tie is made');
});

test("completion offers the version's own fields and values", async () => {
  const fields = async (version) =>
    (await completionsAt(asFile(json(unsigned({}, version)).replace('{', '{ $0')))).labels;
  expect(await fields('0.1')).toEqual(expect.arrayContaining(['shards', 'facets']));
  expect((await fields('0.4'))[0]).toBe('signature');
  expect(await fields('0.4')).not.toContain('shards');
  const text = json(unsigned({ facets: [{ requiredAssuranceClass: null }] })).replace('null', '$0');
  expect((await completionsAt(asFile(text))).labels).toEqual(['"software"', '"hardware-uv"', '"hardware-bound"']);
});

test('a starter is valid, but for the signature that a file must really be given', async () => {
  const started = async (text, label) => (await completionsAt(text)).accept(`Universal Manifest ${label}`);
  expect(await verdictOn(asFile(await started(asFile('$0'), '0.1')))).toEqual(PASSES);
  expect((await verdictOn(await started(asPage('$0'), '0.5'))).status).toBe('passed');
  expect((await verdictOn(asFile(await started(asFile('$0'), '0.5')))).found).toEqual([
    expect.stringContaining('"specimen sign"'),
  ]);
});

test('missing fields are added with values that fit the clock and the version', async () => {
  const { apply } = await offeredIn(asFile({ '@type': 'um:Manifest', manifestVersion: '0.1' }));
  const mended = apply('Add all missing fields with real values');
  expect(await verdictOn(asFile(mended))).toEqual(PASSES);
  expect(JSON.parse(mended)).toMatchObject({
    '@context': unsigned({}, '0.1')['@context'],
    issuedAt: '2026-06-01T12:00:00Z',
  });
});

test('no fix makes a signature up', async () => {
  expect((await offeredIn(asFile(unsigned()))).titles).toEqual([]);
  const { apply } = await offeredIn(asPage(unsigned()));
  expect((await verdictOn(apply('Add "signature", elided'))).status).toBe('passed');
});

test('renewing starts the window now and keeps its length', async () => {
  const { apply, find } = await offeredIn(asFile(unsigned(OLD, '0.1')));
  const window = { issuedAt: '2026-06-01T12:00:00Z', expiresAt: '2026-06-01T14:00:00Z' };
  expect(apply(RENEW)).toBe(`${json(unsigned(window, '0.1'))}\n`);
  expect(find(RENEW).preferred).toBe(true);
});

test.each([
  [asFile(signed(OLD)), RENEW],
  [asPage(signed(OLD)), RENEW],
  [asFile(signed(OLD, '0.1')), RENEW],
  [asFile(signed(OLD, '0.4', { keyRef: 'did:web:example.com' })), RENEW],
  [asFile(signed({ subject: undefined })), 'Add "subject" with a real value'],
  [asFile(signed({ facet: [] })), 'Rename to "facets"'],
  [asPage(json(signed()).replace('urn:', '$0urn:')), 'Elide this value'],
])('action %# warns that it breaks the signature', async (text, title) => {
  expect((await offeredIn(text)).find(`${title} (breaks the signature)`)).toMatchObject({ preferred: false });
});

test.each([
  [asFile({ ...signed(), ...OLD }), RENEW],
  [asFile(signed({}, '0.4', { craeted: PAST })), 'Rename to "created"'],
  [asFile(signed({}, '0.4', { value: `${signed().signature.value}==` })), 'Write it as unpadded base64url'],
])('action %# has no good signature to break, or leaves it good', async (text, title) => {
  expect((await offeredIn(text)).titles).toContain(title);
});

test('a DER signature can be rewritten as raw R and S, which then verifies', async () => {
  const { apply } = await offeredIn(asFile(signedByDevice({}, 'der')));
  expect((await verdictOn(asFile(apply('Write it as raw R and S')))).status).toBe('passed');
});

test('shards become facets, types and all', async () => {
  const { apply } = await offeredIn(asFile(signed({ shards: [{ '@id': 'urn:f', '@type': 'um:Shard' }] })));
  const { facets } = JSON.parse(apply('Rename to "facets" (breaks the signature)'));
  expect(facets).toEqual([{ '@id': 'urn:f', '@type': 'um:Facet' }]);
});

test('a fence that names its schema keeps the lens and the warning on a fix, and gets one finding for a bad time', async () => {
  const annotation = '<!-- ucp:example schema=manifest/v0.4 -->';
  const { workspace, document } = fixture(asPage(signed({ subject: OWNER_DID }), annotation));
  expect((await lenses(workspace, document)).map(({ title }) => title)).toEqual([
    `${FRESH} · signed by the subject's did:key`,
  ]);
  expect((await offeredIn(asPage(signed(OLD), annotation))).titles).toContain(`${RENEW} (breaks the signature)`);
  expect((await verdictOn(asPage(signed({ issuedAt: 'today' }), annotation))).found).toEqual([
    expect.stringContaining('error manifest/invalid @ "today"'),
  ]);
});
