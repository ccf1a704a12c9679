import { describe, expect, test } from 'vitest';
import { checkDiagnostics, checkFix } from '../../../support/checks';
import { fenced, FERRIES, json, marked, REST } from './ferry';

const files = FERRIES;
const WRONG = '\n\n{ "seats": "two" }';
const IN_BODY = ['api/body "two"'];

test('each part of an exchange gets its own warning, and no example is counted', async () => {
  const statuses = await checkDiagnostics(
    `
    '''http
    POST /v1/booking HTTP/1.1
             ^^^^^^^ warning api/route: "/v1/booking" is not a route; did you mean "/bookings"?

    DELETE /bookings HTTP/1.1
    ^^^^^^ warning api/method: /bookings has no DELETE; it takes GET or POST

    GET /bookings?limit=90&dek=upper HTTP/1.1
                        ^^ warning api/parameter: "limit" must be at most 50
                           ^^^ warning api/parameter: "dek" is not a parameter of GET /bookings; did you mean "deck"?

    POST /bookings HTTP/1.1

    { "seats": "two", "colour": 1 }
               ^^^^^ warning api/body: "seats" must be an integer, not a string
                      ^^^^^^^^ warning api/field: "colour" is not a field of the body

    HTTP/1.1 200 OK
             ^^^ warning api/status: POST /bookings does not list the status 200; it lists 201 and 4XX
    '''
    `,
    { files },
  );
  expect(statuses).toEqual([]);
});

describe('a request', () => {
  test.each([
    '/bookings',
    '/v1/bookings/',
    'bookings',
    'https://api.ferries.test/v1/bookings',
    'https://sandbox.ferries.test:8443/v1/bookings?x=1',
    'api.ferries.test/v1/bookings',
    'http://localhost:3000/bookings',
    '{endpoint}/bookings',
    '{{ base_url }}/bookings',
    'https://<host>/{version}/bookings',
    '/bookings HTTP/1.1\nHost: API.ferries.test',
  ])('to %s is ours', async (target) => expect(await marked(fenced(`POST ${target}${WRONG}`))).toEqual(IN_BODY));

  test.each([
    'POST https://trains.test/v1/bookings',
    'POST /booking HTTP/1.1\nHost: trains.test',
    'DELETE https://login.ferries.test/bookings',
    'POST /v2/bookings',
    'POST /oauth/token',
    'POST /bookings/7/{action}',
    'OPTIONS /bookings',
    'HEAD /bookings/7',
    'GET /port',
  ])('%j is left alone', async (head) => expect(await marked(fenced(head + WRONG))).toEqual([]));

  test.each([
    ['POST /bookings/serach', 'api/route serach'],
    ['POST /port_calls/east:close', 'api/route port_calls'],
    ['POST /port/east:close', 'api/route port'],
    ['POST /port-calls/east:clsoe', 'api/route clsoe'],
    ['PUT /port-calls/{name}:close', 'api/method PUT'],
    ['GET /bookings/seven', 'api/parameter seven'],
    ['GET /bookings?deck=uper', 'api/parameter uper'],
    ['GET /bookings?piers=1,x,3', 'api/parameter x'],
    ['GET /bookings?piers=1&piers=y', 'api/parameter y'],
    ['GET /bookings?paid=maybe', 'api/parameter maybe'],
    ['GET /bookings?after=today', 'api/parameter today'],
    ['GET /bookings\n  ?deck=upper\n  &limit=all', 'api/parameter all'],
  ])('%j is marked', async (head, finding) => {
    expect(await marked(fenced(head))).toEqual([finding]);
    expect(await marked(fenced(head), {}, '\r\n')).toEqual([finding]);
  });

  test.each([
    '/bookings/{number}',
    '/bookings/:number',
    '/bookings/{{ number }}',
    '/bookings/<your number>',
    '/bookings/BOOKING_NUMBER',
    '/bookings?limit=5&deck=%75pper&piers=1,2&paid=true&after=2026-01-15T09:30:00+01:00&other=1',
    '/bookings?limit={limit}&deck=...',
  ])('for %s is sound', async (target) => expect(await marked(fenced(`GET ${target} HTTP/1.1`))).toEqual([]));

  test('is found in a fence of any language, but only in the docs', async () => {
    for (const language of ['', 'text', 'HTTP'])
      expect(await marked(fenced(`POST /bookings${WRONG}`, language))).toEqual(IN_BODY);
    expect(await marked(`//- /notes.md\n${fenced(`POST /bookings${WRONG}`)}`)).toEqual([]);
  });
});

describe('a body', () => {
  const post = (rest: string) => marked(fenced(`POST /bookings HTTP/1.1\n${rest}`));

  test('may lack fields, and hold placeholders', async () =>
    expect(await post('\n{ "seats": "<count>", "deck": "[which deck]" }')).toEqual([]));

  test('may not send what is read-only', async () =>
    expect(await post('\n{ "number": 4 }')).toEqual(['api/field "number"']));

  test('is read by its media type', async () => {
    expect(await post(`Content-Type: application/vnd.ferry+json; v=1${WRONG}`)).toEqual(IN_BODY);
    expect(await post(`Content-Type: text/plain${WRONG}`)).toEqual([]);
    expect(await post('\nHTTP/1.1 409 Conflict\n\n{ "reason": 1 }')).toEqual(['api/body 1']);
  });

  test('is held to the alternative that it shows, though it would pass as an excerpt of another', async () =>
    expect(await post(`\nHTTP/1.1 201 Created${WRONG}`)).toEqual(IN_BODY));

  test('has the default schema under an unlisted error, but not under an unlisted success', async () => {
    const answered = (status: number) => marked(fenced(`GET /bookings/1\n\nHTTP/2 ${status}\n\n{ "reason": 1 }`));
    expect([await answered(500), await answered(203)]).toEqual([['api/body 1'], []]);
  });

  test('is said to be unchecked if its schema is broken', async () => {
    const paths = { '/bookings': { post: { requestBody: json({ $ref: 'gone.json' }), responses: {} } } };
    const found = await marked(fenced(`POST /bookings${WRONG}`), { '/api/rest.json': { ...REST, paths } });
    expect(found).toEqual(['api/unchecked /bookings']);
  });
});

test('a route of nothing but parameters needs its server to be named', async () => {
  const get = { parameters: [{ name: 'code', in: 'path', schema: { type: 'integer' } }], responses: {} };
  const servers = [{ url: '{endpoint}', variables: { endpoint: { default: 'https://ferries.test/go' } } }];
  const links = { '/api/links.json': { ...REST, servers, paths: { '/': { get }, '/{code}': { get } } } };
  expect(await marked(fenced('GET /about\nPOST /login\nGET /\nGET /{code}'), links)).toEqual([]);
  expect(await marked(fenced('GET /go/x'), links)).toEqual(['api/parameter x']);
});

test('an open server takes any prefix, and only a usual one can be the start of a slip', async () => {
  const open = { '/api/rest.json': { ...REST, servers: undefined } };
  expect(await marked(fenced(`POST /shop/7/bookings${WRONG}`), open)).toEqual(IN_BODY);
  expect(await marked(fenced('POST /api/v3/booking\nPOST /hooks/booking'), open)).toEqual(['api/route booking']);
});

test('Swagger has its own places for servers, bodies and parameters', async () => {
  const swagger = `
swagger: "2.0"
info: { title: Ferries, version: "1" }
host: ferries.test
basePath: /old
paths:
  /trips:
    post:
      parameters:
        - { name: days, in: query, type: array, collectionFormat: pipes, items: { type: integer } }
        - { name: trip, in: body, schema: { $ref: "#/definitions/Trip" } }
      responses:
        200: { description: Made, schema: { $ref: "#/definitions/Trip" } }
definitions:
  Trip: { properties: { seats: { type: integer, x-nullable: true } } }
`;
  const page = fenced(`POST https://ferries.test/old/trips?days=1|z\n\n{ "seats": null }\n\n200 OK${WRONG}`);
  expect(await marked(page, { '/api/old.yaml': swagger })).toEqual(['api/parameter z', ...IN_BODY]);
});

test.each([
  ['Change to bookings', 'GET /v1/boookings/7 HTTP/1.1', 'GET /v1/bookings/7 HTTP/1.1'],
  ['Change to GET', 'PUT /bookings/7', 'GET /bookings/7'],
  ['Change to lower', 'GET /bookings?deck=lowr&limit=1', 'GET /bookings?deck=lower&limit=1'],
  ['Change to 201 Created', 'POST /bookings\n\nHTTP/1.1 200 OK', 'POST /bookings\n\nHTTP/1.1 201 Created'],
])('%s', (title, before, after) => checkFix(title, fenced(before), fenced(after), { files }));
