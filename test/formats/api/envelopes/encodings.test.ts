import { expect, test } from 'vitest';
import { actionsAt, completionsAt } from '../../../support/checks';
import { fenced, FERRIES, json, marked, REST } from './ferry';

const whole = { type: 'integer' };
const counted = { type: 'object', properties: { count: whole } };
const query = (name: string, more: object) => ({ name, in: 'query', ...more });
const answers = (content: object) => ({
  responses: { 200: { description: 'Sent', content }, 204: { description: 'None' } },
});
const wholeQuery = (type: string) => ({
  get: { parameters: [{ name: 'q', in: 'querystring', ...json(counted, type) }] },
});

const paths = {
  '/tides': {
    get: {
      parameters: [
        query('filter', json(counted)),
        query('page', { schema: { type: 'object', properties: { sizes: whole } } }),
        query('size', { schema: whole }),
        query('range', { style: 'deepObject', schema: counted }),
        query('names', { explode: false, schema: { type: 'array', maxItems: 1 } }),
        query('tags', { schema: { type: 'array', maxItems: 1 } }),
        query('state', { schema: { enum: ['HIGH_WATER', 'LOW_WATER'] } }),
      ],
      ...answers({ 'application/jsonl': { $ref: '#/components/mediaTypes/lines' } }),
    },
    head: answers({}),
    additionalOperations: { COPY: { requestBody: json(counted) } },
  },
  '/events': {
    get: answers({
      'text/event-stream': { itemSchema: { properties: { data: { type: 'string', contentSchema: counted } } } },
    }),
  },
  '/chunks': {
    get: answers({
      'application/json': { schema: counted },
      'application/x-ndjson': { schema: { properties: { piece: whole } } },
    }),
  },
  '/forms': wholeQuery('application/x-www-form-urlencoded'),
  '/values': wholeQuery('application/json'),
  '/piers': { $ref: '#/components/pathItems/piers', post: {} },
  '/quota.getLimit': { post: {} },
  '/quota.setLimit': { post: {} },
};
const components = {
  mediaTypes: { lines: { itemSchema: counted } },
  pathItems: { piers: { get: {}, parameters: [query('depth', { schema: whole })] } },
};
const files = { ...FERRIES, '/api/rest.json': { ...REST, openapi: '3.2.0', paths, components } };
const answered = (path: string, rest: string) => `GET ${path}\n\nHTTP/1.1 ${rest}`;

test.each([
  ['GET /tides?filter=%7B%22count%22%3Atrue%7D', 'api/parameter %7B%22count%22%3Atrue%7D'],
  ['GET /tides?filter=count', 'api/parameter count'],
  ['GET /tides?sizes=x', 'api/parameter x'],
  ['GET /tides?range[count]=x', 'api/parameter x'],
  ['GET /tides?names=a,b', 'api/parameter a,b'],
  ['GET /tides?state=HIGH_WATR', 'api/parameter HIGH_WATR'],
  ['GET /tides?state=SLACK_WATER', 'api/parameter SLACK_WATER'],
  ['GET /forms?count=x', 'api/parameter x'],
  ['GET /forms?cuont=1', 'api/parameter cuont'],
  ['GET /values?{"count":true}', 'api/parameter {"count":true}'],
  ['POST /piers?depth=x', 'api/parameter x'],
  ['COPY /tides\n\n{ "count": true }', 'api/body true'],
  ['MOVE /tides HTTP/1.1', 'api/method MOVE'],
  [answered('/tides', '204 No Content\n\n{}'), 'api/stray-body {'],
  ['HEAD /tides\n\nHTTP/1.1 200 OK\n\n{}', 'api/stray-body {'],
  [answered('/tides', '200 OK\nContent-Type: application/jsonl\n\n{ "count": 1 }\n{ "count": true }'), 'api/body true'],
  [
    answered('/events', '200 OK\nContent-Type: text/event-stream\n\ndata: {}\n\ndata: { "count": true }'),
    'api/body true',
  ],
])('wrong: %j', async (body, finding) => expect(await marked(fenced(body), files)).toEqual([finding]));

test.each([
  'GET /tides?filter=%7B%22count%22%3A1%7D&sizes=1&range[count]=1',
  'GET /tides?filter={filter}',
  'GET /tides?names=a%2Cb&tags=a,b',
  'GET /tides?state=TIDE_STATE',
  answered('/tides', '204 No Content'),
  answered('/chunks', '200 OK\n\n{ "piece": 1 }\n{ "count": 2 }'),
])('sound: %j', async (body) => expect(await marked(fenced(body), files)).toEqual([]));

test('outside an http fence, an unusual method needs its version', async () =>
  expect(await marked(fenced('MOVE /tides', 'dockerfile'), files)).toEqual([]));

test('the fields of a whole query are completed', async () =>
  expect((await completionsAt(fenced('GET /forms?$0'), { files })).labels).toEqual(['count']));

test('the nearest route is suggested', async () => {
  const { offered } = await actionsAt(fenced('POST /quotas.setLimit'), { files });
  expect(offered[0].title).toBe('Change to quota.setLimit');
});

test('many unknown fields of one object are one finding', async () =>
  expect(await marked(fenced('POST /bookings\n\n{ "cabin": 1, "saets": 2, "pets": 3, "vehicle": 4 }'))).toEqual([
    'api/field "cabin"',
    'api/field "saets"',
  ]));
