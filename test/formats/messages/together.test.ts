import { expect, test } from 'vitest';
import { actions } from '../../../server/src/features/actions';
import { hover } from '../../../server/src/features/hover';
import { previewAt } from '../../../server/src/formats/messages/keyless/preview';
import { Document } from '../../../server/src/text/document';
import { checkDocument } from '../../../server/src/workspace/check';
import { fileSite } from '../../../server/src/workspace/sites';
import {
  converted,
  findings,
  fixed,
  iota,
  keyless,
  open,
  REQUEST,
  RESPONSE,
  statuses,
  textOf,
  uai,
  workspace,
} from './messages';

const fence = (content, language = 'json') => `~~~${language}\n${textOf(content)}\n~~~\n\n`;
const pageOf = (...blocks) => `# Page\n\n${blocks.join('')}`;
const post = (type, content) =>
  `POST /in HTTP/1.1\nContent-Type: application/vnd.uaix.${type}+json\n\n${textOf(content)}\n`;
const ASKED = uai(REQUEST, { message_id: 'ask-1', 'delivery.priority': 'high' });
const answer = (id) => uai(RESPONSE, { message_id: 'answer-1', 'body.request_message_id': id });
const SIDEWAYS = iota({ direction: 'up' });

test.each([
  ['http', post('uai', SIDEWAYS)],
  ['http', `GET /in HTTP/1.1\n\nHTTP/1.1 200 OK\n\n${textOf(SIDEWAYS)}`],
  ['', textOf(SIDEWAYS)],
  ['sh', `curl -d '${textOf(SIDEWAYS)}' localhost/in`],
  ['jsonl', `${JSON.stringify(iota())}\n${JSON.stringify(SIDEWAYS)}`],
  [
    'yaml',
    Object.entries(SIDEWAYS)
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
      .join('\n'),
  ],
])('a message in a %j fence is checked, with warnings, and previewed', async (language, text) => {
  const page = pageOf(fence(text, language));
  expect(await findings(page)).toEqual([expect.stringMatching(/^warning iota\/invalid «"up"»/)]);
  expect(previewAt(open(page).file, page.indexOf('"up"')).form.text).toContain('"up"');
});

test('a fence that only mentions a message is left alone', async () => {
  expect(await statuses(pageOf(fence('Set uai_version to { 1.0', ''), fence('grep uai_version', 'sh')))).toEqual([]);
});

test('each message of a log is an example, which the clock cannot fail', async () => {
  const old = uai(REQUEST, {
    'provenance.issued_at': '2020-01-01T00:00:00Z',
    'delivery.expires_at': '2020-01-02T00:00:00Z',
  });
  const text = [old, { other: 1 }, SIDEWAYS].map((line) => `${JSON.stringify(line)}\r\n`).join('');
  const document = new Document('/sent.jsonl', text);
  const { examples, diagnostics } = await checkDocument(workspace, document);
  expect(examples).toHaveLength(2);
  expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
    'info uai/expired',
    'warning iota/invalid',
  ]);

  const at = text.indexOf('"direction"') + 2;
  expect((await hover(workspace, document, at)).markdown).toContain('Which way');
  expect(previewAt(fileSite(workspace, document), at).form.text).toContain('jai.iota');
  const offered = await actions(workspace, document, { start: at, end: at });
  expect(offered.flatMap(({ edits }) => edits.map((edit) => edit.text))).toEqual([converted(SIDEWAYS, 'keyless')]);
});

test('twins that agree, or differ only in what one elides', async () => {
  const elided = { ...ASKED, trust: { '...': '...' } };
  for (const keyed of [ASKED, elided]) {
    const found = await findings(pageOf(fence(keyed), fence(keyless(ASKED))));
    expect(found.filter((each) => each.startsWith('warning'))).toEqual([]);
  }
});

test('a keyless twin that differs names the slot, and is written again', async () => {
  const stale = keyless(uai(REQUEST, { message_id: 'ask-1', 'delivery.priority': 'low' }));
  const page = pageOf(fence(ASKED), fence(stale));
  expect(await findings(page)).toEqual([
    'warning uai/twins-differ «"low"» "delivery.priority" (slot 2) is "low" here, but "high" in the keyed form on line 4, and they differ in 1 more place',
  ]);
  expect(await fixed(page, 'Write it again from the keyed form')).toBe(pageOf(fence(ASKED), fence(keyless(ASKED))));
});

test('with no id, a twin is a neighbour that differs in one value', async () => {
  const beside = (changes) => findings(pageOf(fence(iota()), fence(keyless(iota(changes)))));
  expect(await beside({ registry: 's' })).toEqual([
    expect.stringContaining('iota/twins-differ «"s"» "registry" (slot 6)'),
  ]);
  expect(await beside({ registry: 's', locale: 'fr' })).toEqual([]);
});

test('the media type fits the form', async () => {
  const shown = (type, content) => pageOf(fence(post(type, content), 'http'));
  expect(await findings(shown('uai', ASKED))).toEqual([]);
  expect(await findings(shown('uai-keyless', ASKED))).toEqual([expect.stringContaining('but the message is keyed')]);
  const title = 'Change to "application/vnd.uaix.uai-keyless+json"';
  expect(await fixed(shown('uai', keyless(ASKED)), title)).toBe(shown('uai-keyless', keyless(ASKED)));
});

test('a response answers a request of its page, if that shows one', async () => {
  expect(await findings(pageOf(fence(ASKED), fence(answer('ask-1'))))).toEqual([]);
  expect(await findings(pageOf(fence(answer('ask-9'))))).toEqual([]);
  expect(await findings(pageOf(fence(ASKED), fence(answer('ask-9'))))).toEqual([
    'warning uai/unknown-request «"ask-9"» no request on this page has this id; the one above, on line 4, is "ask-1"',
  ]);
});

test('only different messages may not share an id', async () => {
  expect(await findings(pageOf(fence(ASKED), fence(ASKED)))).toEqual([]);
  expect(await findings(pageOf(fence(ASKED), fence(uai(REQUEST, { message_id: 'ask-1' }))))).toEqual([
    expect.stringContaining('uai/shared-id «"ask-1"»'),
  ]);
});

test("IOTA-1's provenance is known, though it has no slot", async () => {
  const message = iota({ provenance: { by: 'dome' } });
  expect(await findings(message)).toEqual([]);
  expect(keyless(message)).toEqual({ refused: '"provenance" has no slot in the message' });
});
