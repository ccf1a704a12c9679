import { describe, expect, test } from 'vitest';
import { exampleSymbols } from '../../server/src/examples/features/symbols';
import { actions } from '../../server/src/features/actions';
import { applyEdits } from '../../server/src/text/span';
import { actionsAt, checkFix } from '../support/checks';
import { findingsOf } from '../support/findings';
import { fixture } from '../support/fixture';
import { block, library, LOAN, SCHEMAS, withSchemas } from '../support/lending-library';

const loose = (language, body, attributes = 'schema=anything') =>
  `<!-- specimen:example ${attributes} -->\n~~~${language}\n${body}\n~~~\n`;
const titlesAt = async (text, options = library) => (await actionsAt(text, options)).offered.map(({ title }) => title);

describe('Format example', () => {
  test.each([
    ['json', '{"a":1.0,"b":{},"c":[1,"\\u00e9"]}', '{\n  "a": 1.0,\n  "b": {},\n  "c": [1, "\\u00e9"]\n}'],
    ['json', '{"a":{...},"b":[...],"c":"...", ...}', '{\n  "a": { ... },\n  "b": [ ... ],\n  "c": "...",\n  ...\n}'],
    ['json', '{ // one\n"a":1, // two\n\n\n// ...\n}', '{ // one\n  "a": 1, // two\n\n  // ...\n}'],
    ['json', '{"v":"{{ ucp_version }}","n":{{ n }}}', '{\n  "v": "{{ ucp_version }}",\n  "n": {{ n }}\n}'],
    ['json', '"a":[{"b":1}],"c":2', '"a": [\n  {\n    "b": 1\n  }\n],\n"c": 2'],
    ['json', '{\n\t"a":{"b":1}}', '{\n\t"a": {\n\t\t"b": 1\n\t}\n}'],
    ['json5', "{a:'b',/* c\n  d */e:0x1,}", "{\n  a: 'b', /* c\n  d */\n  e: 0x1,\n}"],
    [
      'http',
      'PUT /a  HTTP/1.1\nX:  {"y":1}\n\n{"a":1}\n\nHTTP/1.1 200 OK\n\n{"b":2}',
      'PUT /a  HTTP/1.1\nX:  {"y":1}\n\n{\n  "a": 1\n}\n\nHTTP/1.1 200 OK\n\n{\n  "b": 2\n}',
    ],
    [
      'yaml',
      'a:    "b:  c" # one\nd:\n     # two\n     -   e: ...\n         f: |\n              g\n                h\n         ...\ni: 1',
      'a: "b:  c" # one\nd:\n  # two\n  - e: ...\n    f: |\n      g\n        h\n    ...\ni: 1',
    ],
  ])('lays out %s: %j', async (language, before, after) => {
    const options = { ...withSchemas(SCHEMAS, { '/specimen.json': { variables: { n: 7 } } }), eol: '\r\n' };
    await checkFix('Format example', `$0${loose(language, before)}`, loose(language, after), options);
    expect(await titlesAt(`$0${loose(language, after)}`, options)).not.toContain('Format example');
  });

  test.each([
    ['json', '{"a":1'],
    ['jsonl', '{"a":1}\n{"a":2}'],
    ['http', 'HTTP/1.1 200 OK\n\ndata: {"a":1}\n\ndata: {"a":2}'],
    ['http', 'POST /a\nContent-Type: text/plain\n\nsome  text'],
  ])('leaves alone %s: %j', async (language, body) => {
    expect(await titlesAt(`$0${loose(language, body)}`)).not.toContain('Format example');
  });

  test('is not offered in a page that has nothing to do with Specimen', async () => {
    for (const language of ['json', 'yaml']) expect(await titlesAt(`~~~${language}\n{$0"a":  1}\n~~~`, {})).toEqual([]);
  });
});

describe('an annotation with no block', () => {
  test('gets one with a valid example, level with it', async () => {
    const comment = '> <!-- ucp:example schema=lend/search op=search direction=request -->';
    const after = `${comment}\n> '''json\n> {\n>   "query": "query_1"\n> }\n> '''\n> Text`;
    await checkFix('Insert a block with a valid example', `${comment}\n> Text`, after, { ...library, eol: '\r\n' });
  });

  test('gets an empty one, with the cursor in it, if it names no schema', async () => {
    const { document, offered } = await actionsAt('<!-- ucp:example skip reason="why" -->', library);
    const after = applyEdits(document.text, offered[0].edits);
    expect(after.slice(offered[0].select.start - 1)).toBe('{}\n```\n');
    expect((await findingsOf(after, library)).findings).toEqual([]);
  });
});

test.each([
  ['json', JSON.stringify(LOAN).replace('open', 'op$0en')],
  ['yaml', 'id: L1\nstatus: op$0en\nitems:\n  - book: { isbn: "9780000000002" }\n    copies: 1'],
  ['http', `HTTP/1.1 200 O$0K\n\n${JSON.stringify(LOAN)}`],
])('an unannotated %s block is annotated from inside', async (language, body) => {
  const fence = `~~~${language}\n${body}\n~~~\n`;
  await checkFix(
    'Annotate: schema=lend/loan',
    fence,
    loose(language, body.replace('$0', ''), 'schema=lend/loan'),
    library,
  );
});

test('YAML that fits no schema is offered nothing', async () => {
  expect(await titlesAt('~~~yaml\nsite_name: Do$0cs\n~~~\n')).toEqual([]);
});

describe('a missing field and an unknown one', () => {
  const item = (members) => block('schema=lend/types/item', `{ "book": { ... }, ${members} }`);

  test.each([item('"$0amount": 30'), item('"amount": 30').replace('{', '$0{')])(
    'are joined by a rename: %j',
    (before) => checkFix('Rename "amount" to "copies"', before, item('"copies": 30'), library),
  );

  test.each(['"amount": "3"', '"amount": [ ... ]', '"amount": 3, "copies": 1'])('are not, in %j', async (members) => {
    expect((await titlesAt(item(members))).filter((title) => title.startsWith('Rename'))).toEqual([]);
  });

  test('get one rename, where the names are alike', async () => {
    expect((await titlesAt(item('"copise": 3'))).filter((title) => title.startsWith('Rename'))).toHaveLength(1);
  });
});

test('over a selection of many blocks, a failing one at the end still gets its repairs', async () => {
  const { workspace, document } = fixture(
    block('schema=lend/loan', LOAN).repeat(50) + block('schema=lend/types/item', { copies: 1 }),
    library,
  );
  const offered = await actions(workspace, document, { start: 0, end: document.text.length });
  expect(offered.map(({ title }) => title)).toContain('Add "book", elided');
});

test('the symbols of a page are its examples', async () => {
  const page = `# Title\n${block('schema=lend/loan op=read', LOAN)}${block('skip reason="a sketch"', {})}~~~json\n{}\n~~~\n~~~sh\nls\n~~~\n`;
  const symbolsOf = async (text, options) => {
    const { workspace, document } = fixture(text, options);
    return (await exampleSymbols(workspace, document)).map(({ name, detail, start }) => [
      name,
      detail,
      document.positionAt(start).line,
    ]);
  };
  expect(await symbolsOf(page, library)).toEqual([
    ['lend/loan example · read', 'passed', 1],
    ['json example · a sketch', 'skipped', 16],
  ]);
  expect(await symbolsOf('# Notes\n~~~json\n{}\n~~~\n', {})).toEqual([]);
});

test('a YAML text of several lines has the same value in a page with CRLF', async () => {
  const page = loose('yaml', 'a: >-\n  b\n  c', 'schema=a').replaceAll('\n', '\r\n');
  const options = withSchemas({ a: { properties: { a: { const: 'b c' } } } });
  expect(await findingsOf(page, options)).toMatchObject({ status: 'passed', findings: [] });
});
