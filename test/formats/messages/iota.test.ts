import { expect, test } from 'vitest';
import { STARTERS } from '../../../server/src/formats/messages/iota/starters';
import { findings, fixed, iota, keyless, offered, page, statuses, textOf } from './messages';

const saying = (subject, changes = {}) => iota({ payload: { intent: 'say', subject }, ...changes });
const written = (literal, changes?) => textOf(saying('TEXT', changes)).replace('TEXT', literal);

test('the starter passes, and fails without a field', async () => {
  const [{ value }] = STARTERS;
  expect([...(await findings(value)), ...(await findings(keyless(value)))]).toEqual([]);
  expect(await statuses(value)).toEqual(['passed']);
  expect(await findings(iota({ registry: undefined }))).toEqual([
    'error iota/invalid «{» the message lacks the required field "registry"',
  ]);
  expect(await findings(keyless(iota({ direction: 'up' })))).toEqual([
    'error iota/invalid «"up"» "direction" must be one of "ltr", "rtl", "auto"',
  ]);
});

test('a version that is not published is a warning, with a fix', async () => {
  const message = iota({ uai_version: 'banana' });
  expect(await findings(message)).toEqual([expect.stringMatching(/^warning iota\/unpublished-value «"banana"»/)]);
  expect(await fixed(message, 'Change to "UAI-1"')).toBe(textOf(iota()));
});

test.each([[{ anything: 1 }], [['a', 'b', 'c']], ['text']])('the payload may be %j', async (payload) => {
  expect(await findings(iota({ payload }))).toEqual([]);
});

test.each(['pt-BR', 'zh-yue-HK', 'sl-rozaj-1994', 'de-u-co-phonebk', 'x-house', 'i-klingon', 'es-419'])(
  '%s is a locale',
  async (locale) => {
    expect(await findings(iota({ locale }))).toEqual([]);
  },
);

test.each(['english', 'en-', '', 'e'])('%j is no locale', async (locale) => {
  expect(await findings(iota({ locale }))).toEqual([expect.stringMatching(/^error iota\/locale .*such as/)]);
});

test('a POSIX locale is corrected', async () => {
  expect(await fixed(iota({ locale: 'en_GB.UTF-8' }), 'Change to "en-GB"')).toBe(textOf(iota({ locale: 'en-GB' })));
});

test.each([
  ['ar', 'rtl', 'ltr'],
  ['dv', 'rtl', 'ltr'],
  ['az-IR', 'rtl', 'ltr'],
  ['ar-Latn', 'ltr', 'rtl'],
  ['ja', 'ltr', 'rtl'],
])('%s runs %s', async (locale, right, wrong) => {
  for (const direction of [right, 'auto']) expect(await findings(iota({ locale, direction }))).toEqual([]);
  const contrary = iota({ locale, direction: wrong });
  expect(await findings(contrary)).toEqual([expect.stringContaining(`warning iota/direction «"${wrong}"»`)]);
  expect(JSON.parse(await fixed(contrary, `Change to "${right}"`)).direction).toBe(right);
});

test('an undetermined language runs either way', async () => {
  expect(await findings(iota({ locale: 'und', direction: 'rtl' }))).toEqual([]);
});

test('text is held to the declared form, on the character that would change', async () => {
  expect(await findings(saying('caf\u00e9 \ufb01'))).toEqual([]);
  expect(await findings(keyless(saying('🔭 cafe\u0301 o\u0308')))).toEqual([
    'warning iota/normalization «e\u0301» "subject" is not in NFC: U+0065 U+0301 should be U+00E9, and 1 more would change',
  ]);
  expect(await findings(saying('caf\u00e9', { normalization: 'NFD' }))).toEqual([expect.stringContaining('«\u00e9»')]);
  expect(await findings(saying('a\ufb01', { normalization: 'NFKC' }))).toEqual([expect.stringContaining('«\ufb01»')]);
  expect(await findings(page(saying('e\u0301', { normalization: '...' })))).toEqual([]);
  expect(await findings(iota({ normalization: 'none' }))).toEqual([expect.stringContaining('was checked as NFC')]);
});

test.each([
  ['NFC', '\\u00e9\\n e\\u0301 \u1112\u1161\u11ab', '\\u00e9\\n \u00e9 \ud55c'],
  ['NFKC', '\uff02x\uff3c', '\\"x\\\\'],
  ['NFKC', '\u3131\u314f', '\uac00'],
])('normalising to %s keeps the JSON sound, and other escapes as they are', async (normalization, before, after) => {
  const text = await fixed(written(before, { normalization }), `Normalise the text to ${normalization}`);
  expect(text).toBe(written(after, { normalization }));
});

test.each([
  ['\ue000', 'the private-use character U+E000'],
  ['\\udb80\\udc00', 'the private-use character U+F0000'],
  ['\u202e', 'the bidi control U+202E'],
  ['\ufe0f', 'the variation selector U+FE0F'],
  ['\\u200B', 'the invisible control U+200B'],
  ['\\b', 'the invisible control U+0008'],
  ['\u{e0068}\u{e0069}', '2 invisible controls U+E0068 U+E0069'],
])('a hidden character is found where it is written, and removed: %#', async (literal, name) => {
  const text = written(`🔭\\t\\\\u200b${literal}z`);
  expect(await findings(text)).toEqual([
    expect.stringContaining(`warning iota/hidden-character «${literal}» "subject" has ${name},`),
  ]);
  expect(await fixed(text, `Remove ${name.slice(name.indexOf('U+'))}`)).toBe(written('🔭\\t\\\\u200bz'));
});

test('keys and tokens are read too, each once', async () => {
  expect(await findings(keyless(iota({ registry: 'r\u00ad', payload: [{ 'a\u2060': 1 }, 'b\u200d', 'c'] })))).toEqual([
    expect.stringContaining('«\u00ad» "registry" has'),
    expect.stringContaining('«\u2060» this key has'),
    expect.stringContaining('«\u200d» "payload" has'),
  ]);
});

test('a flood of combining marks is a limit, not a pass', async () => {
  expect(await statuses(saying(`a${'\u0301\u0323'.repeat(200_000)}`))).toEqual(['error']);
});

test.each([
  ['ab', 'a\u200bb'],
  ['\u00e9', 'e\u0301'],
])('no fix turns a key into its sibling %j', async (sibling, key) => {
  const fixesFor = async (payload) => (await offered(iota({ payload }))).all.filter(({ kind }) => kind === 'quickfix');
  expect(await fixesFor({ other: 1, [key]: 2 })).toHaveLength(1);
  expect(await fixesFor({ [sibling]: 1, [key]: 2 })).toEqual([]);
  expect(await findings(iota({ payload: { [sibling]: 1, [key]: 2 } }))).toEqual([
    expect.stringContaining('the same as another key'),
  ]);
});
