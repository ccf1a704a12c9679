import { expect, test } from 'vitest';
import { checkFix, completionsAt } from '../../../support/checks';
import { fenced, FERRIES, marked, rpc } from './ferry';

const message = (method: unknown, more = {}) => ({ properties: { jsonrpc: { const: '2.0' }, method, ...more } });
const lists = (...names: string[]) => ({
  $defs: Object.fromEntries(names.map((name, i) => [`m${i}`, message({ const: name })])),
});
const BY_CONSTANTS = {
  '/specimen.json': { apis: [] },
  '/schemas/rpc.json': {
    $defs: {
      ...lists('gate/open', 'gate/shut').$defs,
      Ring: { 'x-method': 'bell/ring', type: 'object' },
      Local: message({ pattern: '^local/' }, { trace: true }),
      Payment: { properties: { method: { enum: ['card', 'cash'] }, sum: true } },
    },
  },
};

test.each([
  ['"method": "gate/lift"', 'api/unknown-method "gate/lift"'],
  ['"method": "gate/opne"', 'api/unknown-method "gate/opne"'],
  ['"method": "card"', 'api/unknown-method "card"'],
  ['"method": "gate/open", "session": 1', 'api/json-rpc "session"'],
  ['"id": 1, "result": 1, "error": null', 'api/json-rpc "error"'],
  ['"id": 1, "reslt": 1', 'api/json-rpc "reslt"'],
  ['"id": 1', 'api/json-rpc {'],
])('wrong: %s', async (members, finding) => expect(await marked(rpc(members), BY_CONSTANTS)).toEqual([finding]));

test.each([
  ...[
    'gate/open',
    'bell/ring',
    'local/a',
    '_mine',
    '$/stop',
    'x-mine',
    'rpc.discover',
    'org.pier/a',
    '<name>',
    'some_method',
  ].map((name) => `"method": "${name}"`),
  '"method": "chain.height"',
  '"method": "gate/open", "trace": 1, "_meta": {}',
  '"id": 1, ...',
])('sound: %s', async (members) => expect(await marked(rpc(members), BY_CONSTANTS)).toEqual([]));

test('a message with no "jsonrpc" is judged only if its method is like one that is listed', async () => {
  const page = ['gate/lift', 'post'].map((name) => fenced(`{ "method": "${name}", "params": {} }`, 'jsonl')).join('');
  expect(await marked(page, BY_CONSTANTS)).toEqual(['api/unknown-method "gate/lift"']);
});

test('one constant is no list', async () =>
  expect(await marked(rpc('"method": "a/b"'), { ...BY_CONSTANTS, '/schemas/rpc.json': lists('a/c') })).toEqual([]));

test("a page goes by its own version's list", async () => {
  const files = {
    '/specimen.json': { apis: [] },
    '/schemas/v1/rpc.json': lists('gate/open', 'gate/shut'),
    '/schemas/v2/rpc.json': lists('gate/lift', 'gate/shut'),
  };
  const on = (path: string) => marked(`//- ${path}\n${rpc('"method": "gate/open"')}`, files);
  expect([await on('/docs/v1/a.md'), await on('/docs/a.md')]).toEqual([[], []]);
  expect(await on('/docs/v2/a.md')).toEqual(['api/unknown-method "gate/open"']);
});

test("where OpenRPC lists MCP's tools, those are judged, and MCP's own methods are not", async () => {
  const tool = rpc('"id": 1, "method": "tools/call", "params": { "name": "read_weather" }');
  expect(await marked(rpc('"method": "initialize"'))).toEqual(['api/unknown-method "initialize"']);
  expect(await marked(rpc('"method": "initialize"') + tool)).toEqual(['api/unknown-method "read_weather"']);
});

test('the version is mended', () => {
  const page = (version: string) => fenced(`{ "jsonrpc": ${version}, "method": "count_seats" }`, 'text');
  return checkFix('Change to "2.0"', page('2'), page('"2.0"'), { files: FERRIES });
});

test.each([
  [
    'json',
    '',
    'book_crossing call',
    /"id": 1,\n {2}"method": "book_crossing",\n {2}"params": \{\n {4}"booking": \{\n {6}"name"[^]*"pier"/,
  ],
  ['http', '', 'POST /bookings', /POST \/bookings\nContent-Type: application\/json\n\n\{\n {2}"name"/],
  ['http', 'POST /bookings\n\n', 'body for POST /bookings', /\n\n\{\n {2}"name"[^]*"seats"/],
])('an empty %s fence %j offers %s', async (language, head, label, wanted) => {
  const files = { ...FERRIES, '/specimen.json': { apis: ['api'], unannotated: 'infer' } };
  expect((await completionsAt(fenced(`${head}$0`, language), { files })).accept(label)).toMatch(wanted);
});
