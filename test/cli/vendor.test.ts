import fs from 'node:fs';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { isPublic } from '../../server/src/node/vendor/admission';
import { gather, VENDOR_LIMITS } from '../../server/src/node/vendor/gather';
import { Places } from '../../server/src/node/vendor/places';
import { checkJson, specimen, tempFolder } from '../support/disk';

/** A server on loopback. A route is a body, or a function that answers for itself. */
async function serve(routes) {
  const asked = [];
  const server = http.createServer((request, response) => {
    asked.push(request.url);
    const route = routes[request.url] ?? routes['*'];
    if (typeof route === 'function') route(response, request);
    else if (route === undefined) response.writeHead(404).end();
    else response.end(typeof route === 'string' ? route : JSON.stringify(route));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return { origin: `http://127.0.0.1:${port}`, host: `127.0.0.1_${port}`, asked, routes };
}

const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const example = (schema, value) => `<!-- specimen:example schema=${schema} -->\n\`\`\`json\n${value}\n\`\`\`\n`;
const gathered = (href, limits?) =>
  gather([new URL(href)], new Places(() => true), () => false, undefined, { ...VENDOR_LIMITS, ...limits });
const filesIn = (root) => fs.readdirSync(root, { recursive: true }).sort();

test("a project's remote references are fetched with what they refer to, and then checked with no fetch", async () => {
  const { origin, host, asked, routes } = await serve({
    '/v1/shelf.json': {
      properties: { size: { $ref: 'units.yaml#/$defs/cm' }, mark: { $ref: '/marks?kind=dewey' } },
      examples: [{ $ref: 'only-data.json' }],
    },
    '/v1/units.yaml': '$defs:\n  cm: { type: integer }\n',
    '/marks?kind=dewey': redirect('/elsewhere/mark'),
    '/elsewhere/mark': { $ref: 'text.json' },
    '/elsewhere/text.json': (response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('{ "type": "string" }')),
  });
  const { root, read } = tempFolder({
    'specimen.json': '{\r\n\t"docs": "docs"\r\n}\r\n',
    'schemas/room.json': {
      properties: {
        shelf: { $ref: `${origin}/v1/shelf.json` },
        plan: { $ref: 'http://json-schema.org/draft-07/schema#' },
      },
    },
    'docs/a.md': example('room', '{ "shelf": { "size": "wide", "mark": 7 } }'),
  });
  expect(await specimen(root, ['vendor'])).toMatchObject({
    exit: 0,
    stdout: expect.stringMatching(/^Fetched 4 schemas/),
  });
  expect(read('specimen.json')).toContain(
    `"docs": "docs",\r\n\t"schemaMap": {\r\n\t\t"${origin}/": "vendored-schemas/${host}",\r\n`,
  );
  expect(asked).not.toContain('/v1/only-data.json');

  asked.length = 0;
  expect((await checkJson(root)).diagnostics.map(({ message }) => message)).toEqual([
    '"size" must be an integer, not a string',
    '"mark" must be a string, not a number',
  ]);
  expect(asked).toEqual([]);

  routes['/v1/units.yaml'] = '$defs:\n  cm: {}\n';
  expect((await specimen(root, ['vendor'])).stdout).toBe(
    `Fetched 4 schemas. Commit these:\n  vendored-schemas/${host}/v1/units.yaml\n`,
  );
});

test('an annotation can name a vendored address, in a folder that had no project', async () => {
  const { origin } = await serve({ '/workflow': { properties: { jobs: { type: 'object' } } } });
  const { root } = tempFolder({ 'README.md': example(`${origin}/workflow`, '{ "jobs": [] }') });
  expect((await specimen(root, ['vendor', `${origin}/workflow#`, '--folder', 'third-party'])).exit).toBe(0);
  expect(await checkJson(root)).toMatchObject({ exit: 1, diagnostics: [{ code: 'example/invalid' }] });
});

test('a failure leaves what was there', async () => {
  const { origin, host, routes } = await serve({ '/a.json': { title: 'first' } });
  const { root, at, read } = tempFolder({ 'specimen.json': {} });
  await specimen(root, ['vendor', `${origin}/a.json`]);
  const state = () => [filesIn(root), read('specimen.json'), read(`vendored-schemas/${host}/a.json`)];

  routes['/a.json'] = { $ref: 'parts/b.json' };
  let before = state();
  const { exit, stderr } = await specimen(root, ['vendor', `${origin}/a.json`]);
  expect(exit).toBe(1);
  expect(stderr).toContain(`/parts/b.json, to which ${origin}/a.json refers: ${origin} answered HTTP 404`);
  expect(state()).toEqual(before);

  routes['/parts/b.json'] = {};
  fs.writeFileSync(at(`vendored-schemas/${host}/parts`), 'in the way');
  before = state();
  expect((await specimen(root, ['vendor', `${origin}/a.json`])).exit).toBe(2);
  expect(state()).toEqual(before);
});

test('nothing is written through a link, or outside the project', async () => {
  const { origin, host } = await serve({ '*': {} });
  const [{ root, at }, outside] = [tempFolder({ 'specimen.json': {}, 'vendored-schemas/keep': '' }), tempFolder()];
  fs.symlinkSync(outside.root, at(`vendored-schemas/${host}`));
  const vendor = (...args) => specimen(root, ['vendor', `${origin}/a.json`, ...args]);
  expect(await vendor()).toMatchObject({ exit: 2, stderr: expect.stringMatching(/symbolic link/) });
  expect(await vendor('--folder', outside.root)).toMatchObject({
    exit: 2,
    stderr: expect.stringMatching(/not a place within the project/),
  });
  expect(filesIn(outside.root)).toEqual([]);
});

test('a fetched document leads to no private address that the user did not name', async () => {
  const other = await serve({ '*': {} });
  const { origin } = await serve({
    '/refers.json': { $ref: `${other.origin}/a.json` },
    '/based.json': { $id: `${other.origin}/`, $ref: 'a.json' },
    '/moved.json': redirect(`${other.origin.replace('127.0.0.1', 'localhost')}/a.json`),
  });
  for (const name of ['refers', 'based', 'moved'])
    await expect(gathered(`${origin}/${name}.json`)).rejects.toThrow('is a private address');
  expect(other.asked).toEqual([]);
});

test('addresses are told apart as public or not', () => {
  const kept = ['10.1.2.3', '172.31.0.1', '192.168.0.1', '169.254.0.1', '100.64.0.1', '0.0.0.0', '127.9.9.9'];
  const keptV6 = ['::1', '::', 'fd00::1', 'fe80::1', '::ffff:10.0.0.1', '64:ff9b::a00:1', '2002:a00:1::'];
  expect([...kept, ...keptV6].filter(isPublic)).toEqual([]);
  expect(['203.0.113.7', '2001:db8::7', '64:ff9b::cb00:7107'].map(isPublic)).toEqual([true, true, true]);
});

test.each([
  ['over 3 files', { files: 3 }, (response, { url }) => response.end(JSON.stringify({ $ref: `${url}x` }))],
  ['larger than 99 bytes', { bytes: 99 }, (response) => response.end(`{${' '.repeat(200)}}`)],
  [
    'come to over 50 bytes',
    { totalBytes: 50 },
    (response, { url }) => response.end(JSON.stringify({ $ref: `${url}x` })),
  ],
  ['redirected more than 5 times', {}, redirect('/again')],
  ['did not answer in full', { milliseconds: 50 }, (response) => response.write('{')],
  ['the whole took over', { totalMilliseconds: 50 }, (response) => response.write('{')],
  ['a web page', {}, '<!doctype html><title>Sign in</title>'],
  ['cannot be read (line 1', {}, '{ "type": '],
  ['no schema in JSON or YAML', {}, 'Not Found'],
])('refused: %s', async (cause, limits, route) => {
  const { origin } = await serve({ '*': route });
  await expect(gathered(`${origin}/a`, limits)).rejects.toThrow(cause);
});

test('every address has a file of its own inside the folder', () => {
  const places = new Places(() => true);
  const tails = [
    'a.json',
    'A.json',
    'a.json?v=2',
    'a.json/b.json',
    '..%2f..%2fx.json',
    '%2e%2e/%5c..%5cx.json',
    '',
    'con.json',
  ];
  const paths = [...tails, '.git/config', 'specimen.json', 'c:/x.json', 'x'.repeat(400)].map(
    (tail) => places.of(new URL(`https://schemas.example/${tail}`), 'json').path,
  );
  expect(paths[0]).toBe('schemas.example/a.json');
  for (const path of paths.slice(1)) expect(path).toMatch(/^schemas\.example\/\w[\w.-]{0,80}-[\da-f]{6}\.json$/);
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
});
