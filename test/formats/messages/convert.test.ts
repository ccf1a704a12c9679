import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { canonicalHash } from '../../../server/src/formats/messages/keyless/hash';
import {
  IOTA_PROFILE,
  orderOf,
  rootOrderOf,
  UAI_PROFILES,
} from '../../../server/src/formats/messages/keyless/registry';
import { PLAIN_LAYOUT } from '../../../server/src/formats/messages/keyless/write';
import { converted, ERROR, fixed, iota, keyless, messageOf, offered, page, RESPONSE, textOf, uai } from './messages';

test('an absent field is null before a present one, and dropped at the end', () => {
  const changes = {
    'source.uri': 'urn:a',
    'body.errors': [{ code: 'c' }, {}],
    extensions: [{ namespace: 'n', critical: false }],
  };
  const slots = JSON.parse(converted(uai(ERROR, changes), 'keyless'));
  expect(slots[3]).toEqual(['agent', 'example.agent', null, 'urn:a']);
  expect(slots[8].slice(7)).toEqual([[[null, 'c'], []]]);
  expect(slots[11]).toEqual([['n', null, false]]);
});

test('digits, escapes, nulls and odd keys in a free value stay as written', () => {
  const free = '{"__proto__":{"a":null},"n":[12345678901234567890123,1.10,-0,1e999],"\\u00e9":"\\u200b","n":1}';
  const text = JSON.stringify(uai(RESPONSE, { 'body.result': 'FREE' })).replace('"FREE"', free);
  expect(converted(text, 'keyless')).toContain(free);
  expect(converted(converted(text, 'keyless'), 'minified')).toBe(text);
});

test('only an IOTA-1 payload of intent and subject goes keyless', () => {
  const payloadOf = (payload) => JSON.parse(keyless(iota({ payload })))[6];
  expect(payloadOf({ subject: 's', intent: 'i' })).toEqual(['i', 's']);
  for (const payload of [
    { intent: 'i' },
    { intent: 'i', subject: 's', more: 1 },
    { intent: 'i', subject: null },
    ['a'],
  ])
    expect(payloadOf(payload)).toEqual(payload);
});

test.each([
  [uai(ERROR, { 'source.colour': 'red' }), 'keyless', '"colour" has no slot in "source"'],
  [uai(ERROR, { 'source.label': null }), 'keyless', '"label" is an explicit null'],
  [uai(ERROR, { source: ['agent', 'a'] }), 'keyless', '"source" must be an object, not an array'],
  [uai(ERROR, { profile: 'uai.eror.v1' }), 'keyless', '"uai.eror.v1" is not a known profile'],
  [{ uai_version: 'first', profile: ERROR }, 'keyless', 'would not be known for a message'],
  [textOf(uai(ERROR)).replace('"mode"', '"mode": "sync", "mode"'), 'keyless', '"mode" appears twice'],
  [iota({ payload: ['a', 'b'] }), 'keyless', 'would be read back as "intent" and "subject"'],
  [page(uai(ERROR, { 'source.type': '...' })), 'keyless', '"type" is elided'],
  [page(uai(ERROR, { source: { id: 'a', '...': '...' } })), 'keyless', 'the fields that "source" elides have no slots'],
  [[...JSON.parse(keyless(uai(ERROR))), 1], 'keyed', 'has 13 slots'],
  [keyless(uai(ERROR)).replace(ERROR, 'uai.agent.plan.v1'), 'keyed', 'the order of "body" is not published'],
  [page(['1.0', ERROR, '...', []]), 'keyed', 'after "..." cannot be named'],
  [textOf(uai(ERROR)).slice(0, -1), 'minified', 'is not closed'],
])('a loss is refused, and named: %#', (content, form, reason) => {
  expect(converted(content, form)).toEqual({ refused: expect.stringContaining(reason) });
});

describe.each([...UAI_PROFILES, 'uai.agent.plan.v1', IOTA_PROFILE])('round trips of %s', (profile) => {
  const json = fc.jsonValue({ maxDepth: 2, stringUnit: fc.constantFrom(...'a.é🔭"\\\n{') });
  const token = fc.string({ maxLength: 3 });
  /** `lossy` messages also have nulls, strays and wrong shapes here and there. */
  const recordOf = (fields, lossy) => {
    const sometimes = (usual, odd) =>
      lossy ? fc.oneof({ arbitrary: usual, weight: 25 }, { arbitrary: odd, weight: 1 }) : usual;
    const valueOf = ({ record, list, whole, unordered }) => {
      if (record) return recordOf(orderOf(record), lossy);
      if (list) return fc.array(recordOf(orderOf(list), lossy), { maxLength: 2 });
      if (unordered) return fc.dictionary(token, json, { maxKeys: 2 });
      if (!whole) return json.filter((value) => value !== null);
      return fc.oneof(
        fc.record({ intent: token, subject: token }),
        recordOf(orderOf(whole), lossy),
        fc.array(token, { minLength: lossy ? 1 : 3, maxLength: 3 }),
      );
    };
    const known = fc.record(Object.fromEntries(fields.map((field) => [field.name, sometimes(valueOf(field), json)])), {
      requiredKeys: [],
    });
    return sometimes(
      known,
      known.map((record) => ({ ...record, stray: 1 })),
    );
  };
  const messages = (lossy) =>
    recordOf(rootOrderOf(profile === IOTA_PROFILE ? 'iota' : 'uai', profile), lossy).map((message) =>
      JSON.stringify({ ...message, uai_version: '1.0', profile }, null, 1),
    );
  const expectRoundTrip = (text, array) => {
    const forms = [converted(array, 'keyed', PLAIN_LAYOUT), converted(array, 'minified'), converted(text, 'minified')];
    for (const form of forms) expect(JSON.parse(form)).toEqual(JSON.parse(text));
    expect(converted(forms[0], 'keyless')).toBe(array);
    const { hash } = canonicalHash(messageOf(text));
    expect(hash).toMatch(/^sha256:[\da-f]{64}$/);
    for (const form of [array, ...forms]) expect(canonicalHash(messageOf(form))).toEqual({ hash });
  };

  test('lose nothing, and share one hash', () => {
    fc.assert(
      fc.property(messages(false), (text) => expectRoundTrip(text, converted(text, 'keyless'))),
      { seed: 5, numRuns: 30 },
    );
  });

  test('or else are refused, with the field named', () => {
    const outcomes = new Set();
    const property = fc.property(messages(true), (text) => {
      const array = converted(text, 'keyless');
      outcomes.add(typeof array);
      if (typeof array === 'string') expectRoundTrip(text, array);
      else expect(array.refused).toMatch(/"\w+"/);
    });
    fc.assert(property, { seed: 5, numRuns: 50 });
    expect(outcomes.size).toBe(2);
  });
});

describe('as code actions', () => {
  const titles = async (content) => (await offered(content)).all.filter(({ title }) => title.startsWith('Convert'));
  const atStart = (text) => text.replace(/[[{]/, '$&$$0');

  test('each form offers the other two', async () => {
    const forms = async (text) => (await titles(atStart(text))).map(({ title }) => title.split(' ')[3]);
    expect(await forms(textOf(iota()))).toEqual(['keyless', 'minified']);
    expect(await forms(JSON.stringify(iota()))).toEqual(['keyless', 'keyed']);
    expect(await forms(keyless(iota()))).toEqual(['keyed', 'minified']);
  });

  test.each([undefined, 'iota/jai.iota-1.message.v1'])(
    'a fence keeps its quote marks, tabs and CRLF (schema %s)',
    async (schema) => {
      const quoted = page(JSON.stringify(iota(), null, '\t'), schema)
        .replace(/\n(?=.)/g, '\n> ')
        .replaceAll('\n', '\r\n');
      const array = await fixed(atStart(quoted), 'Convert to the keyless form');
      expect(array).toContain('\r\n> \t"r",\r\n> \t["look", "M31"]\r\n> ]\r\n');
      expect(await fixed(atStart(array), 'Convert to the keyed form')).toBe(quoted);
    },
  );

  test('an elided record stays elided', async () => {
    const text = page(uai(ERROR, { source: 'S' })).replace('"S"', '{ ... }');
    const array = await fixed(atStart(text), 'Convert to the keyless form');
    expect(array).toContain('[ ... ]');
    expect(await fixed(atStart(array), 'Convert to the keyed form')).toBe(text);
  });

  test.each([
    [page(iota()).replace('"r",', '"r", // ours'), 'its comments would be lost'],
    [page(iota({ registry: '{{ ucp_version }}' })), '{{ ucp_version }} would be replaced by its value'],
    [textOf(iota({ more: 'https://example.com' })), '"more" has no slot in the message'],
  ])('what would be lost disables the action: %#', async (text, disabled) => {
    expect((await titles(atStart(text)))[0]).toMatchObject({ disabled, edits: [] });
  });
});
