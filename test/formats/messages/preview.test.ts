import { describe, expect, test } from 'vitest';
import { LastForm, partAt } from '../../../client/src/uai/preview-content';
import { checksumOf } from '../../../server/src/formats/messages/keyless/hash';
import { previewAt } from '../../../server/src/formats/messages/keyless/preview';
import { applyEdits, insert } from '../../../server/src/text/span';
import { converted, ERROR, iota, keyless, open, page, STARTERS, textOf, uai } from './messages';

const at = (content, needle) => textOf(content).replace(needle, () => `${needle[0]}$0${needle.slice(1)}`);
const answer = (content) => {
  const { file, offset } = open(content);
  return previewAt(file, Math.max(0, offset));
};
const preview = (content) => new LastForm().contentFor(answer(content)).text;
const formOf = (content) => answer(content).form;
const slice = (text, { start, end }) => text.slice(start, end);
const withNames = ({ text, parts }) =>
  applyEdits(
    text,
    parts.flatMap(({ slotName, shown }) => (slotName ? [insert(shown.start, `${slotName}: `)] : [])),
  );

const MESSAGE = uai(ERROR, { 'source.uri': 'urn:a' });

describe('the text', () => {
  test('shows the other form, with the same sizes and hash both ways', () => {
    const [keyed, array] = [JSON.stringify(iota({ registry: 'é' })), converted(iota({ registry: 'é' }), 'keyless')];
    const [long, short] = [Buffer.byteLength(keyed), Buffer.byteLength(array)];
    const facts = `// Minified: ${long} bytes keyed, ${short} keyless; ${long - short} saved (${Math.round(100 - (100 * short) / long)}%)
// Canonical hash: ${checksumOf(JSON.parse(keyed))}\n`;
    expect(preview(keyed)).toBe(`// The keyless form of message.json\n${facts}${formOf(keyed).text}\n`);
    expect(JSON.parse(formOf(keyed).text)).toEqual(JSON.parse(array));
    expect(preview(array)).toBe(`// The keyed form of message.json\n${facts}${textOf(JSON.parse(keyed))}\n`);
  });

  test('follows the cursor through a page', () => {
    const text = `${page(iota())}\n${page({ other: 1 })}\n${page(uai(ERROR))}\nThe end.\n`;
    expect(preview(at(text, '"M31"'))).toContain('["look", "M31"]');
    expect(preview(at(text, '"other"'))).toBe('// There is no UAI-1 or IOTA-1 message at the cursor.\n');
    expect(preview(at(text, 'The end'))).toContain('"Bad Request"');
  });

  test('finds the message that extract= picks', () => {
    expect(preview(page({ sent: iota() }, 'iota/jai.iota-1.message.v1 extract=$.sent'))).toContain('["look", "M31"]');
  });

  test('shows no output while the message does not parse, or would lose something', () => {
    expect(preview(textOf(iota()).replace('"en",', '"en"'))).toMatch(
      /^\/\/ The message does not parse\.\n\/\/ Line 5: .*\n$/,
    );
    expect(preview(textOf(iota()).slice(1))).toMatch(/^\/\/ The message does not parse/);
    expect(preview(iota({ more: 1 }))).toMatch(
      /^\/\/ No keyless form.*\n\/\/ Line 12: "more" has no slot.*\n(\/\/.*\n)+$/,
    );
  });

  test('has no hash for an elided message, and escapes what would reorder its text', () => {
    expect(preview(page(iota({ payload: '...' })))).toContain('// No canonical hash: part of the message is elided');
    expect(preview(iota({ registry: 'a\u202eb' }))).toContain('"a\\u202eb"');
  });
});

describe('the slots', () => {
  test('have names, empty ones too, and a row that they would make too wide is broken up', () => {
    const text = withNames(formOf(uai(ERROR, { 'conversation.sequence': 1 })));
    expect(text).toContain('source: [type: "agent", id: "example.agent"],');
    expect(text).toMatch(/conversation: \[\n {4}conversation_id: ".*",\n {4}turn_id: null,[^\]]*sequence: 1\n/);
    expect(formOf(keyless(MESSAGE)).parts.filter(({ slotName }) => slotName)).toEqual([]);
  });

  test('are explained, in either form', () => {
    const hoverOn = ({ text, parts }, head) =>
      parts.find(({ hover }) => hover && slice(text, hover) === head).hover.markdown;
    expect(hoverOn(formOf(MESSAGE), '"urn:a"')).toMatch(/Slot 4 of 7\.\s+\*\*uri\*\*/);
    expect(hoverOn(formOf(MESSAGE), 'null')).toMatch(/Slot 3 of 7, left empty\.\s+\*\*label\*\*/);
    expect(hoverOn(formOf(keyless(MESSAGE)), '"uri": "urn:a"')).toMatch(/Slot 4 of 7/);
  });
});

describe('the counterpart', () => {
  test.each([
    ['a key', textOf(MESSAGE), '"uri"', '"uri": "urn:a"', '"urn:a"'],
    ['a slot', keyless(MESSAGE), '"urn:a"', '"urn:a"', '"uri": "urn:a"'],
    ['a value in a page', page(iota()).replaceAll('\n', '\r\n'), '"M31"', '"subject": "M31"', '"M31"'],
    ['what stays keyed', textOf(iota({ payload: { a: ['\u202e', 7] } })), '7', '7', '7'],
    ['an elision', page(iota({ payload: 0 })).replace(': 0', ': { ... }'), '...', '"payload": { ... }', '{ ... }'],
  ])('of %s is found both ways', (_, text, cursor, inSource, inForm) => {
    const form = formOf(text);
    const part = partAt(form, 'source', text.indexOf(cursor) + 1);
    expect([slice(text, part.source), slice(form.text, part.shown)]).toEqual([inSource, inForm]);
    expect(partAt(form, 'shown', part.shown.start + 1)).toBe(part);
  });

  test('of an empty slot is its record', () => {
    const form = formOf(MESSAGE);
    expect(slice(textOf(MESSAGE), partAt(form, 'shown', form.text.indexOf('null') + 1).source)).toMatch(
      /^"source": \{/,
    );
  });

  test.each(Object.keys(STARTERS))('of each scalar in %s has the same text', (profile) => {
    const [text, form] = [textOf(uai(profile)), formOf(uai(profile))];
    const scalars = form.parts.filter(({ source, shown }) => source && !/^[[{]/.test(slice(form.text, shown)));
    expect(scalars.length).toBeGreaterThan(12);
    for (const { source, shown } of scalars) expect(slice(text, source).endsWith(slice(form.text, shown))).toBe(true);
  });
});

describe('while a message has no form', () => {
  const sound = textOf(iota());

  test.each([
    [sound.replace('"en",', '"en"'), 'The message does not parse.'],
    [sound.replace('"locale"', '"local"'), 'No keyless form'],
    ['{', 'The JSON does not parse.'],
  ])('the last one stays, marked as stale and without its hash: %#', (broken, reason) => {
    const last = new LastForm();
    const good = last.contentFor(answer(sound));
    const stale = last.contentFor(answer(broken));
    expect(stale).toMatchObject({ isStale: true, form: good.form });
    expect(stale.text).toContain(`// STALE: the last good keyless form of message.json\n// ${reason}`);
    expect(stale.text).not.toContain('sha256');
    expect(stale.text.split('\n')).toHaveLength(good.text.split('\n').length);
    expect(last.contentFor(answer(sound))).toEqual(good);
  });

  test('the form of another never stands in, even after the page has shifted', () => {
    const [first, second] = [page(iota({ registry: 'first' })), page(iota({ registry: 'second' }))];
    const broken = (text) => text.replace('"en",', '"en"');
    const last = new LastForm();
    last.contentFor(answer(at(first, '"first"')));
    last.edited({ start: 0, end: 0 }, broken(second).length);
    const text = broken(second) + broken(first);
    expect(last.contentFor(answer(at(text, '"second"'))).form).toBeUndefined();
    expect(last.contentFor(answer(at(text, '"first"'))).text).toMatch(/STALE[^]*"first"/);
  });
});
