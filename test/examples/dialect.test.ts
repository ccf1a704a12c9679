import { annotateFence } from '../../server/src/examples/write-annotation';
import { describe, expect, test } from 'vitest';
import { syntheticAnnotation } from '../../server/src/examples/annotation';
import { checkUnder } from '../../server/src/examples/check/check-block';
import { definition } from '../../server/src/features/navigation';
import { readPage } from '../../server/src/page/read-page';
import { applyEdits } from '../../server/src/text/span';
import { looseSite } from '../../server/src/workspace/fence-sites';
import { fileSite } from '../../server/src/workspace/sites';
import { actionsAt, checkFix, completionsAt, hoverAt } from '../support/checks';
import { findingsOf } from '../support/findings';
import { fixture } from '../support/fixture';

const FERRY = {
  type: 'object',
  required: ['route', 'seats'],
  properties: {
    id: { type: 'string', ucp_request: 'omit' },
    route: { enum: ['north', 'south'], description: 'Which way it sails.' },
    seats: { type: 'integer' },
    stops: { type: 'array', minItems: 2 },
    crew: { type: 'object', required: ['master'], properties: { master: { type: 'string' }, hands: {} } },
  },
};
const files = { '/specimen.json': {}, '/schemas/ferry.json': FERRY, '/schemas/any.json': {} };
const RIGHT = '{ "route": "north", "seats": 40 }';
const WRONG = '{ "route": "north", "seats": "many" }';
const MANY = ['example/invalid «"many"»'];

const fence = (body, language = 'json') => `\`\`\`${language}\n${body}\n\`\`\`\n`;
const block = (body, language = 'json', attributes = '') =>
  `<!-- specimen:example schema=ferry ${attributes} -->\n${fence(body, language)}`;

async function check(page, path = '/docs/page.md') {
  const { status, findings } = await findingsOf(page, { files }, path);
  return [status, ...findings.map((finding) => finding.replace(/»: [^]*/, '»'))];
}

describe.each(['\n', '\r\n'])('with %j line breaks, in a quote', (eol) => {
  const quoted = (page) => check(page.replace(/^(?=[^])/gm, '> ').replaceAll('\n', eol));

  test.each([
    ['json', '"seats": 40,'],
    ['json', '...\n"seats": 40\n\n"seats": 41\n...'],
    ['json', '{ "route": "north", ... }'],
    ['json', '{ "route": "north",\n(...)\n"stops": [..] }'],
    ['json', '{\n... other fields ... // see above\n"seats": 4\n}'],
    ['json', '{ "route": "north", // ... and the rest\n}'],
    ['json', '{ /* ... */ "route": "north" }'],
    ['json', '{ "route": "north", "...": "..." }'],
    ['json', '{ "route": ..., "seats": /* ... */, "crew": {...}, "stops": ["quay", ...] }'],
    ['json', '{ "route": "north", "seats": 4, "stops": [\n"quay"\n// ...\n] }'],
    ['jsonc', '{ "route": "north", /* at most */ "seats": 40, }'],
    ['json5', "{ route: 'n\\x6frth', seats: +0x28, stops: [.5, 5.,], }"],
  ])('%s %j passes', async (language, body) => expect(await quoted(block(body, language))).toEqual(['passed']));

  test.each([
    ['', WRONG],
    ['json', '"seats": "many"'],
    ['json', '{ ...\n"seats": "many" }'],
    ['json', `${RIGHT},\n...\n${WRONG}`],
    ['json', `--> ${RIGHT}\n<-- ${WRONG}`],
    ['', `→ ${WRONG}\n\n← ${RIGHT}`],
    ['ndjson', `${WRONG}\n${RIGHT}`],
    ['json5', 'seats: "many"'],
    ['http', `# Book\nPOST /ferries\n${RIGHT}\n\nResponse:\nHTTP/2 201\nlocation: /1\n\n${WRONG}`],
    ['http', `GET /ferries/1\n\n200 OK\n\n${WRONG}`],
    ['http', `...\nContent-Type: application/json\n\n${WRONG}`],
    ['http', `POST /f\nContent-Type: application/x-www-form-urlencoded\n\na=b\n\nHTTP/1.1 200 OK\n\n${WRONG}`],
    ['http', `HTTP/1.1 200 OK\n\n: hello\nid: 1\ndata: ${RIGHT}\n\ndata: { "route": "north",\ndata: "seats": "many" }`],
    ['', `event: ferry\ndata: ${WRONG}\n\ndata: [DONE]`],
  ])('the mistake in %s %j is found', async (language, body) =>
    expect(await quoted(block(body, language))).toEqual(['failed', ...MANY]),
  );
});

test.each([
  ['json', '{ "route": "north", "seats": 4, }', 'example/syntax «,»'],
  ['json', '{ "route": "north", /* a */ "seats": 4 }', 'example/syntax «/* a */»'],
  ['jsonc', '{ route: "north", "seats": 4 }', 'example/syntax «route»'],
  ['json5', "{ route: '\\1', seats: 4 }", "example/syntax «'\\1'»"],
  ['json', '"seats": 4\n"route": "north"', 'example/syntax «"route"»'],
  ['', 'route: north', 'example/syntax «route»'],
  ['json', '{ ..., "crew": { "hands": 2 } }', 'example/missing-required «"crew"»'],
  ['json', '"crew": { "hands": 2 }', 'example/missing-required «"crew"»'],
  ['json', '{ "route": "north" // and so on ...\n}', 'example/missing-required «{»'],
])('%s %j fails', async (language, body, finding) =>
  expect(await check(block(body, language))).toEqual(['failed', finding]),
);

test('a JSON5 string goes on over an escaped line break', async () => {
  const page = block("{ route: 'nor\\\nth', seats: 4 }", 'json5');
  expect([await check(page), await check(page.replaceAll('\n', '\r\n'))]).toEqual([['passed'], ['passed']]);
});

test('a value that cannot be read leaves the next one checked', async () =>
  expect(await check(block(`{ "route" 1 2 }\n${WRONG}`))).toEqual(['failed', 'example/syntax «"route"»', ...MANY]));

test('what is not checked does not pass', async () => {
  expect((await check(block('{}')))[0]).toBe('failed');
  expect(await check(block('GET /ferries', 'http'))).toEqual(['skipped']);
  expect(await check(block(RIGHT, 'js'))).toEqual(['', expect.stringContaining('annotation/dangling')]);
  expect(await check(block(RIGHT, 'http').replace(/```\n$/, ''))).toEqual(['failed', 'example/syntax «```http»']);
});

test('in a UCP checkout, {} stands for no body under either name', async () =>
  expect((await findingsOf(block('{}'), { files: { '/source/schemas/ferry.json': FERRY } })).status).toBe('passed'));

test("a fence that only the looser dialect reads gets its name, whatever the page's habit", async () => {
  const page = `<!-- ucp:example skip reason="a" -->\n${fence('1')}${fence(RIGHT)}${fence('"seats": 4')}${fence(RIGHT, 'http')}`;
  const { workspace, document } = await findingsOf(page, { files });
  const { fences, otherFences } = readPage(document);
  const nameFor = (fence, attributes = 'schema=ferry') =>
    annotateFence(fileSite(workspace, document), fence, attributes).text.split(' ')[1];
  expect(nameFor(fences[1])).toBe('ucp:example');
  expect([nameFor(fences[1], 'schema=ferry partial'), nameFor(fences[2]), nameFor(otherFences[0])]).toEqual(
    Array(3).fill('specimen:example'),
  );
});

test('a request and its response are each read in their own direction, unless direction= picks one', async () => {
  const body = '{ "id": "f1", "route": "north", "seats": 40 }';
  const exchange = (response) => `POST /ferries\n\n${body}\n\nHTTP/1.1 201 Created\n\n${response}`;
  const omitted = ['passed', 'example/omitted-field «"id"»'];
  expect(await check(block(exchange(body), 'http'))).toEqual(omitted);
  expect(await check(block(exchange(WRONG), 'http', 'direction=request'))).toEqual(omitted);
  expect(await check(block(exchange(WRONG), 'http', 'direction=response'))).toEqual(['failed', ...MANY]);
});

test('partial excuses missing fields at any depth, and nothing else', async () => {
  expect(await check(block('{ "crew": { "hands": 2 } }', 'json', 'partial'))).toEqual(['passed']);
  expect(await check(block('{ "seats": "many" }', 'json', 'partial'))).toEqual(['failed', ...MANY]);
});

test('each value of a counter-example must break the schema', async () => {
  const accepted = ['failed', 'example/not-invalid «{»'];
  expect(await check(block(`${WRONG}\n{}`, 'json', 'invalid'))).toEqual(['passed']);
  expect(await check(block(`${WRONG}\n${RIGHT}`, 'json', 'invalid'))).toEqual(accepted);
  expect(await check(block('{ "route": "north" }', 'json', 'invalid partial'))).toEqual(accepted);
  expect(await check(block(WRONG, 'json', 'invalid').replace('ferry', 'any'))).toEqual(accepted);
  expect(await check(block('{ "route" }', 'json', 'invalid'))).toEqual(['failed', 'example/syntax «"route"»']);
});

test("UCP's annotation takes none of this", async () => {
  const strict = async (...written) => (await check(block(...written).replace('specimen:', 'ucp:')))[0];
  expect(await strict('"seats": 4')).toBe('failed');
  expect(await strict(`${RIGHT}\n${RIGHT}`)).toBe('failed');
  expect(await strict('{ "route": "north", "...": "..." }')).toBe('failed');
  expect(await strict('{ "route": "north", "seats": 4, }', 'jsonc')).toBe('failed');
  expect(await strict(RIGHT, 'json', 'partial')).toBe('error');
  const page = block(RIGHT, 'http');
  await checkFix('Change to specimen:example', page.replace('specimen:', 'ucp:'), page, { files });
});

test("outside the docs, only UCP's annotation makes the page's other JSON need one", async () => {
  const page = block(RIGHT) + fence('1');
  expect(await check(page, '/README.md')).toEqual(['passed']);
  expect(await check(page.replace('specimen:', 'ucp:'), '/README.md')).toEqual([
    'passed,error',
    'annotation/missing «```json»',
  ]);
});

test('fences in other languages need no annotation, and can be checked under one that is not written', async () => {
  const page =
    fence(`HTTP/1.1 200 OK\nETag: "7"\n\n${WRONG}`, 'http title="Reply"') + fence('a', '') + fence('a', 'sh');
  expect(await check(page)).toEqual(['']);
  const { workspace, document } = await findingsOf(page, { files });
  const { otherFences } = readPage(document);
  expect(otherFences.map(({ info }) => info)).toEqual(['http title="Reply"', '']);
  const site = looseSite(fileSite(workspace, document), otherFences[0]);
  const { spans, headers } = site.http;
  expect([spans.status, headers[0].nameSpan, headers[0].valueSpan].map((span) => document.slice(span))).toEqual([
    '200',
    'ETag',
    '"7"',
  ]);
  const under = (attributes) => checkUnder(site, syntheticAnnotation(attributes, site.fence.openingLine)).findings;
  expect(under('schema=ferry').map((finding) => document.slice(finding))).toEqual(['"many"']);
  expect(under('schema=fery')).toMatchObject([{ ...site.fence.openingLine, fixes: [] }]);
});

describe.each([
  ['json', (value) => `${RIGHT}\n\n${value}`],
  ['http', (value) => `POST /a\n\n${RIGHT}\n\nHTTP/1.1 200 OK\n\ndata: ${RIGHT}\n\ndata: ${value}`],
])('in the last value of a %s block', (language, after) => {
  const page = (value, attributes?) => block(after(value), language, attributes);

  test.each(['', 'partial'])('hover, completion and navigation work (%s)', async (attributes) => {
    const onKey = page('{ "ro$0ute": "north" }', attributes);
    expect(await hoverAt(onKey, { files })).toContain('Which way it sails');
    const { workspace, document, offset } = fixture(onKey, { files });
    expect(await definition(workspace, document, offset)).toMatchObject([{ path: '/schemas/ferry.json' }]);
    expect((await completionsAt(page('{ "route": "$0" }', attributes), { files })).labels).toEqual([
      '"north"',
      '"south"',
    ]);
    expect((await completionsAt(page('{ "seats": 1, "$0" }', attributes), { files })).labels[0]).toBe('route');
  });

  test('a missing field is added', () =>
    checkFix('Add "route" with a real value', page('{ "seats": 4 }'), page('{ "seats": 4, "route": "north" }'), {
      files,
    }));
});

test('a fix leaves a block comment with its member', () =>
  checkFix(
    'Add "route" with a real value',
    block('{\n  "seats": 4 /* at most */,\n}', 'jsonc'),
    block('{\n  "seats": 4 /* at most */,\n  "route": "north",\n}', 'jsonc'),
    { files },
  ));

test('completion sees the comma after a block comment', async () => {
  const { accept } = await completionsAt(block('{ "seats": 4 /* at most */, "$0" }', 'jsonc'), { files });
  expect(accept('route')).toContain('{ "seats": 4 /* at most */, "route":  }');
});

describe('MDX', () => {
  const mdx = (page) => check(page, '/docs/page.mdx');

  test.each(['{/* specimen:example schema=ferry */}', '{ /* ucp:example schema=ferry*/ }'])(
    '%s is read in a component',
    async (comment) =>
      expect(
        await mdx(`<Tabs>\n<Tab>\n${`${comment}\n${fence(WRONG)}`.replace(/^(?=.)/gm, '      ')}</Tab>\n</Tabs>`),
      ).toEqual(['failed', ...MANY]),
  );

  test('a rule is silenced from above or below the annotation', async () => {
    const lines = ['{/* specimen:ignore example/invalid */}', '{/* specimen:example schema=ferry */}'];
    expect(await mdx(`${lines.join('\n')}\n${fence(WRONG)}`)).toEqual(['passed']);
    expect(await mdx(`${lines.toReversed().join('\n')}\n${fence(WRONG)}`)).toEqual(['passed']);
  });

  test.each([
    '{/* specimen-example schema=ferry */}',
    '{/_ specimen:example schema=ferry _/}',
    '{/\\* specimen:example schema=ferry \\*/}',
    '/* specimen:example schema=ferry */',
    '<!-- specimen:exmaple schema=ferry -->',
  ])('%s is a near miss', (comment) =>
    checkFix(
      'Make it an annotation',
      `//- /docs/a.mdx\n${comment}\n${fence(RIGHT, 'http')}`,
      `{/* specimen:example schema=ferry */}\n${fence(RIGHT, 'http')}`,
      { files },
    ),
  );

  test('the comment and its attributes complete', async () => {
    const at = (text) => completionsAt(`//- /docs/a.mdx\n${text}`, { files });
    for (const typed of ['{/$0}', '<!-$0'])
      expect((await at(typed)).accept('specimen:example')).toBe('{/* specimen:example schema= */}\n');
    expect((await at('{/* specimen:example schema=ferry $0 */}')).labels).toEqual(
      expect.arrayContaining(['op', 'partial', 'invalid']),
    );
    expect((await at('{/* ucp:example schema=ferry $0 */}')).labels).not.toContain('partial');
  });
});

describe('a fix writes', () => {
  const skipped = (name) => `<!-- ${name}:example skip reason="a" -->\n${fence('1')}`;
  const checkout = { '/source/schemas/ferry.json': FERRY };

  test.each([
    ['<!-- specimen:example', 'where there is no annotation yet', 'a.md', RIGHT, files],
    ['{/* specimen:example', 'in MDX', 'a.mdx', RIGHT, files],
    ['<!-- ucp:example', 'in a UCP checkout', 'a.md', RIGHT, checkout],
    ['<!-- ucp:example', 'where other pages do', 'a.md', RIGHT, { ...files, '/docs/b.md': skipped('ucp') }],
    ['{/* ucp:example', 'in MDX, where other pages do', 'a.mdx', RIGHT, { ...files, '/docs/b.md': skipped('ucp') }],
    [
      '<!-- specimen:example',
      'in a checkout that uses it',
      'a.md',
      RIGHT,
      { ...checkout, '/docs/b.md': skipped('specimen') },
    ],
  ])('%s %s', async (opening, _, name, body, files) => {
    const { document, offered } = await actionsAt(`//- /docs/${name}\n${fence(body)}`, { files });
    expect(applyEdits(document.text, offered[0].edits)).toContain(`${opening} schema=ferry `);
  });
});
