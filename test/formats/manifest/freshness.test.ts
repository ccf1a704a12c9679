import { expect, test } from 'vitest';
import { parseTimestamp } from '../../../server/src/formats/manifest/time';
import { asFile, asPage, EXPIRES, ISSUED, PASSES, PAST, signed, SUBJECT, verdictOn } from './samples';

const OFF = { files: { '/specimen.json': { now: 'off' } } };
const only = (status, start) => ({ status, found: [expect.stringContaining(start)] });

test('a manifest is fresh up to its last instant, and then an error in a file but info in a page', async () => {
  const now = '2026-06-02T00:00:00.001Z';
  expect(await verdictOn(asFile(signed()), { now: EXPIRES })).toEqual(PASSES);
  expect(await verdictOn(asFile(signed()), { now })).toEqual(only('failed', `error manifest/expired @ "${EXPIRES}"`));
  expect(await verdictOn(asPage(signed()), { now })).toEqual(only('passed', 'info manifest/expired'));
  expect(await verdictOn(asFile(signed()), { now, ...OFF })).toEqual(PASSES);
});

test('from 0.3, issuedAt may be 60 seconds ahead and no more', async () => {
  const at = (now, text = asFile(signed({}, '0.3'))) => verdictOn(text, { now });
  expect(await at('2026-05-31T23:59:00Z')).toEqual(PASSES);
  expect(await at('2026-05-31T23:58:59Z')).toEqual(only('failed', 'error manifest/not-yet-valid'));
  expect(await at(PAST, asPage(signed()))).toEqual(only('passed', 'info manifest/not-yet-valid'));
  expect(await at('2026-05-31T23:00:00Z', asFile(signed({}, '0.2')))).toEqual(PASSES);
  expect(await at(PAST, asFile(signed({}, '0.2')))).toEqual(only('passed', 'warning manifest/not-yet-valid'));
});

test('the ends are compared as instants, with or without a clock', async () => {
  const until = (expiresAt, options) => verdictOn(asFile(signed({ expiresAt })), options);
  expect(await until('2026-05-31T19:00:00-05:00', OFF)).toEqual(PASSES);
  for (const options of [OFF, {}])
    expect(await until('2026-06-01T01:00:00+02:00', options)).toEqual(only('failed', 'must not be later than'));
});

test('an expired delegation rejects the manifest; other expired entries do not', async () => {
  const delegation = { '@type': 'um:agentDelegation', delegateType: 'proxy', delegatedBy: SUBJECT, delegatedAt: PAST };
  const consent = { '@id': 'c', '@type': 'um:Consent', facetRef: 'f', scope: ['read'], purpose: 'p', grantedAt: PAST };
  const lapsed = (list, entry, options?) =>
    verdictOn(asFile(signed({ [list]: [{ ...entry, expiresAt: ISSUED }] })), options);
  expect(await lapsed('pointers', delegation)).toEqual(only('failed', 'error manifest/expired @'));
  expect(await lapsed('pointers', delegation, OFF)).toEqual(PASSES);
  expect(await lapsed('pointers', { '@type': 'link', target: 'urn:t' })).toEqual(only('passed', 'it is ignored'));
  expect(await lapsed('consents', consent)).toEqual(only('passed', 'its facet is withheld'));
  expect(await lapsed('claims', { '@type': 'badge', issuer: SUBJECT })).toEqual(only('passed', 'not be relied on'));
});

test('from 0.5 a consent has lapsed at its very last instant', async () => {
  const consent = { '@id': 'c', '@type': 'um:Consent', facetRef: 'f', scope: ['read'], purpose: 'p', grantedAt: PAST };
  const atEnd = (version) =>
    verdictOn(asFile(signed({ consents: [{ ...consent, expiresAt: EXPIRES }] }, version)), { now: EXPIRES });
  expect([await atEnd('0.4'), await atEnd('0.5')]).toEqual([PASSES, only('passed', 'its facet is withheld')]);
});

test('timestamps are RFC 3339', () => {
  expect(parseTimestamp('1970-01-01t01:00:00.0005+01:00')).toBe(0.5);
  expect(parseTimestamp('2016-12-31T23:59:60Z')).toBe(Date.parse('2017-01-01T00:00:00Z'));
  const wrong = ['2026-06-01', '2026-06-01T00:00:00', '2026-06-01T24:00:00Z', '2026-13-01T00:00:00Z'];
  for (const text of [...wrong, '2026-06-01T12:00:60Z', '2026-06-01T00:00:00+25:00', `${ISSUED}\n`, 'June 1'])
    expect(parseTimestamp(text), text).toBeUndefined();
});
