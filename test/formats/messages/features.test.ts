import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { actions } from '../../../server/src/features/actions';
import { complete } from '../../../server/src/features/completion';
import { hints, lenses } from '../../../server/src/features/decorations';
import { hover } from '../../../server/src/features/hover';
import { evidenceFor } from '../../../server/src/formats/messages/uai/evidence';
import { previewAt } from '../../../server/src/formats/messages/keyless/preview';
import { definition } from '../../../server/src/features/navigation';
import { applyEdits } from '../../../server/src/text/span';
import { checkDocument } from '../../../server/src/workspace/check';
import {
  CAPABILITY,
  ERROR,
  findings,
  iota,
  keyless,
  messageOf,
  open,
  page,
  STARTERS,
  statuses,
  textOf,
  uai,
  workspace,
} from './messages';

/** Puts the cursor one character into the first `needle`. */
const at = (content, needle) => textOf(content).replace(needle, () => `${needle[0]}$0${needle.slice(1)}`);
const atCursor = (feature) => (text) => {
  const { document, offset } = open(text);
  return feature(workspace, document, offset);
};
const hoverText = async (text) => (await atCursor(hover)(text))?.markdown;
const labels = async (text) => (await atCursor(complete)(text)).map(({ label }) => label);
const STATEMENT = uai(CAPABILITY, {
  'source.uri': 'urn:a',
  'body.transport_bindings': ['https-json-keyless.v1'],
  'body.conformance_levels': ['L1-core-envelope'],
  'body.error_codes': ['auth_required'],
});

describe.each([
  ['keyed', textOf(STATEMENT)],
  ['keyless', keyless(STATEMENT)],
])('values in a %s message', (_, text) => {
  test.each([
    [CAPABILITY, 'Says what a participant can do', ERROR],
    ['public-web', 'Open HTTPS', 'mtls'],
    ['https-json-keyless.v1', 'uai-keyless+json', 'https-json-envelope.v1'],
    ['L1-core-envelope', 'Level 1', 'L4-public-record-publisher'],
    ['auth_required', 'must authenticate', 'task_not_found'],
  ])('%s is explained, and its fellows offered', async (value, meaning, fellow) => {
    expect(await hoverText(at(text, `"${value}"`))).toContain(meaning);
    const items = await atCursor(complete)(at(text, `"${value}"`));
    expect(items.find(({ label }) => label === `"${value}"`).markdown).toContain(meaning);
    expect(items.filter(({ label }) => label === `"${fellow}"`)).toHaveLength(1);
  });
});

test('fields have hover and completion', async () => {
  expect(await hoverText(at(uai(ERROR), '"retryable"'))).toContain('might succeed');
  expect(await labels(textOf(uai(ERROR)).replace('"async"', '"async", $0'))).toContain('expires_at');
});

test('a blank file offers a starter for each profile, and each passes', async () => {
  const items = (await atCursor(complete)('$0')).filter(({ label }) => /^(uai|jai)\./.test(label));
  expect(items.map(({ label }) => label)).toEqual(['jai.iota-1.message.v1', ...Object.keys(STARTERS)]);
  for (const item of items) expect(await statuses(applyEdits('', [item]))).toEqual(['passed']);
});

describe.each([
  ['a file', (text) => text],
  ['a fence', (text) => page(text)],
  ['an annotated fence', (text) => page(text, `uai/${CAPABILITY}`)],
])('a keyless message in %s', (_, place) => {
  const text = place(keyless(STATEMENT));

  test('has a hint on each slot', async () => {
    const { document } = open(text);
    const found = await hints(workspace, document, { start: 0, end: text.length });
    const shown = applyEdits(
      text,
      found.map(({ offset, label }) => ({ start: offset, end: offset, text: label })),
    );
    expect(shown).toContain('source:[type:"agent", id:"example.agent", label:null, uri:"urn:a"]');
    expect(shown).toContain('error_codes:["auth_required"]');
  });

  test('explains a slot, even an empty one', async () => {
    expect(await hoverText(at(text, '"urn:a"'))).toMatch(/Slot 4 of 7\.\s+\*\*uri\*\*.*Where it can be reached/s);
    expect(await hoverText(at(text, 'null'))).toMatch(/Slot 3 of 7, left empty\.\s+\*\*label\*\*/);
    expect(await hoverText(text.replace('["public', () => '$0["public'))).toMatch(/Holds `\[channel, auth_scheme/);
  });

  test.each([
    ['"urn:a"', 'uri'],
    ['null', 'label'],
    ['"auth_required"', 'items'],
  ])('goes from %s to the definition of %s', async (slot, field) => {
    const places = await atCursor(definition)(at(text, slot));
    expect(places.map(({ path, start, end }) => workspace.files.document(path).text.slice(start, end))).toEqual([
      `"${field}"`,
    ]);
  });

  test('completes a new slot with values, never keys', async () => {
    expect(await labels(text.replace('["async"]', () => '["async", null, null, $0]'))).toEqual(['true', 'false']);
    expect(await labels(text.replace('["public-web"]', () => '[$0]'))).toContain('"mtls"');
  });

  test('has one lens', async () => {
    const found = await lenses(workspace, open(text).document);
    expect(found.filter(({ command }) => command?.name === 'specimen.showKeylessPreview')).toMatchObject([
      { title: 'Preview keyed form' },
    ]);
  });
});

describe('evidence', () => {
  const broken = uai(ERROR, { 'trust.channel': 'credentialed', 'source.id': undefined, 'source.uri': 'urn:a' });

  test.each([
    ['pass', uai(ERROR)],
    ['pass', iota({ registry: '\u202e' })],
    ['fail', broken],
    ['fail', textOf(broken).slice(0, -1)],
    ['fail', uai(ERROR, { profile: 'uai.\ud800' })],
    ['incomplete', uai(ERROR, { profile: 'uai.agent.plan.v1' })],
    ['incomplete', page(uai(ERROR, { source: '...' }))],
    ['incomplete', page(broken, 'x').replace('schema=x', 'skip reason="old"')],
  ])('a result of %s itself passes: %#', async (status, content) => {
    const { text } = await evidenceFor(messageOf(content));
    expect(JSON.parse(text).body.status).toBe(status);
    expect(await findings(text)).toEqual([]);
    expect(await statuses(text)).toEqual(['passed']);
  });

  test('a long list is cut, errors first, and says by how much', async () => {
    const strays = Object.fromEntries(Array.from({ length: 250 }, (_, i) => [`source.k${i}`, i]));
    const { text } = await evidenceFor(messageOf(uai(ERROR, { ...strays, 'body.status': 'x' })));
    expect(JSON.parse(text).body).toMatchObject({
      summary: { error_count: 1, warning_count: 199 },
      artifacts: { unlisted_issues: 51 },
    });
    expect(await findings(text)).toEqual([]);
  });

  test('it lists the issues by their keyed paths', async () => {
    expect(JSON.parse((await evidenceFor(messageOf(keyless(broken)))).text).body).toMatchObject({
      checked_profile: ERROR,
      issues: [
        { severity: 'error', code: 'uai/invalid', path: '$.source.id' },
        { severity: 'warning', code: 'uai/trust-reference', path: '$.trust.channel' },
      ],
      summary: { error_count: 1, warning_count: 1, info_count: 0 },
      artifacts: { canonical_hash: broken.integrity.checksum },
      target_message_ref: 'msg-1',
    });
  });
});

test('no half-typed message breaks a check or a feature', async () => {
  const texts = [textOf(STATEMENT), keyless(STATEMENT), keyless(iota({ registry: 'e\u0301\u200b' }))];
  const typed = fc.constantFrom(
    '',
    '"',
    ',',
    '[',
    ']',
    '{',
    '}',
    'null,',
    '"...",',
    '\\',
    '-',
    '[ ... ],',
    '{{ ucp_version }},',
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...texts),
    fc.nat(),
    fc.nat(30),
    typed,
    fc.boolean(),
    async (sound, seed, cut, insertion, inPage) => {
      const start = seed % sound.length;
      const text = `${sound.slice(0, start)}${insertion}$0${sound.slice(start + cut)}`;
      const { document, file, offset } = open(inPage ? page(text) : text);
      for (const { code, start, end } of (await checkDocument(workspace, document)).diagnostics) {
        expect(code).not.toBe('input/internal');
        expect(0 <= start && start <= end && end <= document.text.length).toBe(true);
      }
      expect(previewAt(file, offset).notes).not.toEqual([]);
      await hover(workspace, document, offset);
      await complete(workspace, document, offset);
      await actions(workspace, document, { start: offset, end: offset });
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 200 });
});
