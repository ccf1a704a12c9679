import { expect, test } from 'vitest';
import { definition } from '../../../../server/src/features/navigation';
import { actionsAt, completionsAt, hoverAt } from '../../../support/checks';
import { fixture } from '../../../support/fixture';
import { fenced, FERRIES, REST, rpc } from './ferry';

const files = FERRIES;
const book = (params: string) => rpc(`"method": "book_crossing", "params": ${params}`);
const annotated = (block: string) => `<!-- specimen:example schema=message -->\n${block}`;

test.each([
  [
    fenced('POST /v1/book$0ings'),
    /^\*\*POST \/bookings\*\* · `createBooking`\n\nBook a crossing\n\nResponses: `201`, `4XX`/,
  ],
  [fenced('GET /bookings/1$02'), /^\*\*number\*\* · `integer` · required path parameter\n\nOn the ticket\./],
  [fenced('GET /bookings?li$0mit=1'), /optional query parameter\n\nHow many to list\./],
  [fenced('POST /bookings\n\nHTTP/1.1 4$009 Conflict'), /^\*\*4XX\*\* · POST \/bookings\n\nThe outcome/],
  [fenced('POST /bookings\n\n{ "se$0ats": 1 }'), /One for each passenger\./],
  [annotated(rpc('"method": "book_$0crossing"')), /Parameters: `booking`, `pier`, `remark` \(optional\)/],
  [annotated(book('{ "pi$0er": 1 }')), /required parameter\n\nWhere it leaves\./],
  [annotated(book('{ "booking": { "se$0ats": 1 } }')), /One for each passenger\./],
])('hover in %j', async (page, wanted) => expect(await hoverAt(page, { files })).toMatch(wanted));

test("an API document's words stay text in a hover", async () => {
  const paths = { '/a': { get: { summary: '[run](command:x) <b>', responses: {} } } };
  const markdown = await hoverAt(fenced('GET /$0a'), { files: { ...files, '/api/rest.json': { ...REST, paths } } });
  expect(markdown).toContain('\\[run\\](command:x) \\<b\\>');
});

test.each([
  [fenced('PO$0ST /bookings'), '/api/rest.json', '"post"'],
  [fenced('GET /bookings?de$0ck=upper'), '/api/rest.json', '"deck"'],
  [rpc('"method": "tools/call", "params": { "name": "count$0_seats" }'), '/api/rpc.json', '"count_seats"'],
  [annotated(book('{ "pi$0er": 1 }')), '/api/rpc.json', '"pier"'],
  [book('{ "booking": { "se$0ats": 1 } }'), '/schemas/booking.json', '"seats"'],
])('definition from %j', async (page, path, text) => {
  const { workspace, document, offset } = fixture(page, { files });
  const places = await definition(workspace, document, offset);
  const target = workspace.files.document(path);
  expect(places.map((place) => place.path)).toEqual([path]);
  expect(target.slice(target.lineAt(places[0].start))).toContain(text);
});

test.each([
  [fenced('$0'), undefined, 'POST /bookings/search', 'POST /bookings/search\n'],
  [fenced('GET $0'), ' ', '/bookings/{number}', 'GET /bookings/{number}\n'],
  [fenced('POST /v1/bo$0o HTTP/1.1'), undefined, '/bookings', 'POST /v1/bookings HTTP/1.1'],
  [fenced('POST https://api.ferries.test/v1/$0'), '/', '/bookings', 'test/v1/bookings\n'],
  [fenced('GET /bookings?limit=1&$0'), '&', 'deck', '?limit=1&deck=\n'],
  [fenced('GET /bookings?deck=$0 HTTP/1.1'), '=', 'lower', '?deck=lower HTTP/1.1'],
  [fenced('POST /bookings') + fenced('HTTP/1.1 $0'), ' ', '201 Created', 'HTTP/1.1 201 Created\n'],
  [fenced('POST /bookings\n\n{ "$0" }'), '"', 'seats', '{ "seats":'],
  [rpc('"method": "$0"'), '"', '"count_seats"', '"method": "count_seats" }'],
  [rpc('"method":$0'), undefined, '"count_seats"', '"method": "count_seats" }'],
  [
    annotated(rpc('"method": "tools/call", "params": { "name": "bo$0" }')),
    undefined,
    '"book_crossing"',
    '"name": "book_crossing" }',
  ],
  [annotated(book('{ "booking": {}, $0 }')), undefined, 'pier', '{ "booking": {}, "pier":'],
  [book('{ "booking": { "deck": $0 } }'), ' ', '"upper"', '"deck": "upper"'],
])('completion in %j', async (page, trigger, label, result) => {
  const { labels, accept } = await completionsAt(page, { files, trigger });
  expect(labels).toContain(label);
  expect(accept(label)).toContain(result);
});

test.each(['GET $0\n', fenced('echo\nGET $0', 'sh'), book('{ "booking": { "name": "$0" } }')])(
  'nothing is offered in %j',
  async (page) => expect((await completionsAt(page, { files })).labels).toEqual([]),
);

test('a fix is offered once, though the annotation knows the object too', async () => {
  const message = { properties: { params: { type: 'object' } }, additionalProperties: true };
  const { offered } = await actionsAt(annotated(book('{ "booking": {} }')), {
    files: { ...files, '/schemas/message.json': message },
  });
  const titles = offered.filter(({ kind }) => kind === 'quickfix').map(({ title }) => title);
  expect(titles.sort()).toEqual(['Add "pier" with a real value', 'Add "pier", elided']);
});
