import { expect, test } from 'vitest';
import { checkDiagnostics, checkFix } from '../../../support/checks';
import { fenced, FERRIES, marked, rpc } from './ferry';

const files = FERRIES;
const book = (params: string) => rpc(`"id": 1, "method": "book_crossing", "params": ${params}`);
const tool = (params: string) => rpc(`"id": 1, "method": "tools/call", "params": { ${params} }`);

test('a call is compared with its method', () =>
  checkDiagnostics(
    `
    '''jsonl
    { "jsonrpc": "2.0", "method": "book_crosing" }
                                  ^^^^^^^^^^^^^^ warning api/method: "book_crosing" is not a method; did you mean "book_crossing"?
    { "jsonrpc": "2.0", "method": "book_crossing" }
                                  ^^^^^^^^^^^^^^^ warning api/parameter: book_crossing needs the parameters "booking" and "pier"
    { "jsonrpc": "2.0", "method": "book_crossing",
      "params": { "booking": {}, "cabin": 1 } }
      ^^^^^^^^ warning api/parameter: book_crossing needs the parameter "pier"
                                 ^^^^^^^ warning api/parameter: "cabin" is not a parameter of book_crossing
    { "jsonrpc": "2.0", "method": "count_seats",
      "params": {} }
      ^^^^^^^^ warning api/parameter: count_seats takes its parameters in an array
    '''
    `,
    { files },
  ));

test.each([
  book('{ "booking": { "seats": 1 }, "pier": 2, "_meta": {} }'),
  book('{ "pier": 2, ... }'),
  book('{ "pier": 2, "...": "..." }'),
  book('{ ... }'),
  book('[{}, 2]'),
  book('["...", "last"]'),
  rpc('"method": "book_crossing", ...'),
  tool('"name": "count_seats"') + rpc('"id": 1, "result": { "isError": true, "structuredContent": {} }'),
  book('{ ... }') + rpc('"id": 1, "error": { "code": 1, "message": "full" }'),
  fenced('{ "method": "book_crosing" }', 'jsonl'),
])('sound: %j', async (page) => expect(await marked(page)).toEqual([]));

test.each([
  [book('{ "booking": { "seats": "two" }, "pier": 2 }'), 'api/parameter "two"'],
  [book('{ "bookng": {}, "pier": 2 }'), 'api/parameter "bookng"'],
  [book('[{}, "two"]'), 'api/parameter "two"'],
  [book('[{}]'), 'api/parameter "params"'],
  [book('[{}, 2, "a", 4]'), 'api/parameter 4'],
  [tool('"name": "book_crosing"'), 'api/method "book_crosing"'],
  [rpc('"method": "tool/call", "params": { "name": "count_seats" }'), 'api/method "tool/call"'],
  [tool('"name": "book_crossing", "arguments": { "pier": 1 }'), 'api/parameter "arguments"'],
  [tool('"name": "count_seats"') + rpc('"id": 1, "result": { "structuredContent": "x" }'), 'api/body "x"'],
  [fenced('POST /mcp HTTP/1.1\n\n{ "jsonrpc": "2.0", "method": "count_seat" }'), 'api/method "count_seat"'],
  [
    fenced('[{ "jsonrpc": "2.0", "method": "_ping" }, { "jsonrpc": "2.0", "method": "countSeats" }]', ''),
    'api/method "countSeats"',
  ],
  [fenced('jsonrpc: "2.0"\nmethod: count_seat', 'yaml'), 'api/method count_seat'],
])('wrong: %j', async (page, finding) => expect(await marked(page)).toEqual([finding]));

test('a method is renamed, and a parameter added', async () => {
  await checkFix('Change to "count_seats"', rpc('"method": "count_seat"'), rpc('"method": "count_seats"'), { files });
  await checkFix('Add "pier" with a real value', book('{ "booking": {} }'), book('{ "booking": {}, "pier": 1 }'), {
    files,
  });
});

test('a method whose name gives no direction has its parameters read in the one that has their fields', async () => {
  expect(await marked(book('{ "booking": { "number": 4 }, "pier": 1 }'))).toEqual([]);
  expect(await marked(book('{ "booking": { "number": "x" }, "pier": 1 }'))).toEqual(['api/parameter "x"']);
});
