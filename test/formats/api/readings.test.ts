import { dump } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../support/findings';

const whole = { type: 'integer' };
const BOOK = { type: 'object', required: ['title'], properties: { title: { type: 'string' }, pages: whole } };
const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const checked = (api, files = {}) =>
  findingsOf(JSON.stringify({ openapi: '3.2.0', info: {}, ...api }), { files }, '/api.json');
const found = async (api, files = {}) => (await checked(api, files)).findings;
const messages = async (api, files = {}) => (await checked(api, files)).diagnostics.map(({ message }) => message);
const body = (media, type = 'application/json') => ({ content: { [type]: media } });
const answering = (media, type = undefined, more = {}) => ({
  components: { responses: { A: body(media, type) }, ...more },
});
const schemas = (all, openapi = '3.2.0') => ({ openapi, components: { schemas: all } });
const WRONG = { schema: whole, example: 'ten' };
const NOT_TEN = ['api/example «"ten"»: the example must be an integer, not a string'];

test.each([
  ['x-webhooks', { 'x-webhooks': { lent: { post: { requestBody: body(WRONG) } } } }],
  [
    'an operation beside a $ref',
    { paths: { '/a': { $ref: '#/x-item', put: { requestBody: body(WRONG) } } }, 'x-item': {} },
  ],
  ['additionalOperations', { paths: { '/a': { additionalOperations: { COPY: { requestBody: body(WRONG) } } } } }],
  ['paths that is a $ref', { paths: { $ref: '#/x-all' }, 'x-all': { '/a': { put: { requestBody: body(WRONG) } } } }],
  ['mediaTypes', { components: { mediaTypes: { A: WRONG } } }],
  ["an item's header", answering({ itemEncoding: { headers: { B: WRONG } } }, 'multipart/mixed')],
  [
    'an anchor in place',
    answering({ schema: { $ref: '#n', $defs: { n: { $anchor: 'n', ...whole } } }, example: 'ten' }),
  ],
  [
    "the document's own address",
    { $self: 'https://a.example/api', 'x-n': whole, ...answering({ ...WRONG, schema: { $ref: 'api#/x-n' } }) },
  ],
])('an example is found through %s', async (_, api) => {
  expect(await found(api)).toEqual(NOT_TEN);
});

test("another document is found by its $self, whatever its file's name", async () => {
  const other = { openapi: '3.2.0', $self: 'https://a.example/shared', components: { schemas: { N: whole } } };
  const api = answering({ ...WRONG, schema: { $ref: 'shared#/components/schemas/N' } });
  expect(await found({ $self: 'https://a.example/api', ...api }, { '/lib/b.json': other })).toEqual(NOT_TEN);
});

test('properties may be a $ref', async () => {
  const A = { properties: { $ref: 'fields.json', title: {} }, example: { title: 1, pages: 'ten' } };
  expect(await messages(schemas({ A }), { '/fields.json': { pages: whole } })).toEqual([
    '"pages" must be an integer, not a string',
  ]);
});

test.each([
  ['indented', '# A\n  openapi: 3.0.3\n  components:\n    schemas:\n      A: { type: integer, example: ten }\n', 1],
  ['in flow style', '{ openapi: 3.0.3, components: { schemas: { A: { type: integer, example: ten } } } }', 1],
  ['JSON after a stray comment', '// A\n{\n  "openapi": "3.0.3",\n  "paths": {}\n}\n', 1],
  ['a ytt template', '#@ load("a.yml", "b")\nopenapi: 3.0.3\npaths:\n  /a: { $ref: gone.yaml }\n', 0],
  ['a Helm template', 'openapi: 3.0.3\npaths:\n{{- range .Values.paths }}\n  /a: { $ref: gone.yaml }\n{{- end }}\n', 0],
  ['broken, with braces elsewhere', 'openapi: 3.0.3\ninfo:\n  title: a {{ b }}\npaths: {}\nx: 1\ny: 2\nz: "\n', 1],
  ['a setting that is named like the version', 'tools:\n  swagger: 2.1\npaths: "\n', 0],
])('a root that is %s', async (_, text, count) => {
  expect((await findingsOf(text, {}, '/api.yaml')).findings).toHaveLength(count);
});

describe('an example composed from samples', () => {
  const files = {
    '/base.json': { title: 'Emma', shelf: 3 },
    '/long.json': { $ref: 'base.json', pages: 'many' },
    '/both.json': { allOf: [{ $ref: 'base.json' }, { pages: 1 }] },
    '/loop.json': { $ref: 'loop.json', pages: 1 },
  };
  const shelf = (...example) => answering({ schema: { type: 'array', items: BOOK }, example });

  test.each([
    [{ $ref: 'base.json' }, []],
    [{ $ref: 'long.json', pages: 1 }, []],
    [{ $ref: 'both.json' }, []],
    [{ $ref: 'loop.json' }, []],
    [{ $ref: 'base.json', pages: 'x' }, ['api/example «"x"»: "pages" must be an integer, not a string']],
    [{ $ref: 'long.json' }, ['api/example «"long.json"»: "pages" must be an integer, not a string (from long.json)']],
    [{ $ref: 'gone.json' }, ['schema/broken-ref «"gone.json"»: $ref "gone.json" leads nowhere: there is no gone.json']],
  ])('%j', async (item, findings) => {
    expect(await found(shelf(item), files)).toEqual(findings);
  });

  test.each([
    ['/api.json', JSON.stringify],
    ['/api.yaml', dump],
  ])('has no fix in %s for what a sample or a text holds', async (path, write) => {
    const schema = { items: { ...BOOK, required: ['isbn', 'titel'], additionalProperties: false } };
    const examples = { a: { value: [{ $ref: 'long.json' }] }, b: { serializedValue: '[{"shelf":1,"pages":"2"}]' } };
    const text = write({ openapi: '3.2.0', ...answering({ schema, examples }) });
    const { codes, diagnostics } = await findingsOf(text, { files }, path);
    expect(new Set(codes)).toEqual(new Set(['api/example']));
    expect(diagnostics.filter(({ message }) => /"shelf" is not allowed|"pages" must be/.test(message))).toHaveLength(4);
    expect(diagnostics.flatMap(({ fixes }) => fixes ?? [])).toEqual([]);
  });

  test('is taken as written where the schema declares $ref', async () => {
    const schema = { items: { properties: { $ref: { type: 'string' } } } };
    expect(await found(answering({ schema, example: [{ $ref: 'gone.json' }] }))).toEqual([]);
  });

  test('stops where samples multiply', async () => {
    const level = (n) => [`/${n}.json`, n === 9 ? 1 : Array(9).fill({ $ref: `${n + 1}.json` })];
    const bomb = Object.fromEntries([...Array(10).keys()].map(level));
    expect((await checked(answering({ schema: {}, example: [{ $ref: '0.json' }] }), bomb)).codes).toEqual([
      'input/limit',
    ]);
  });
});

describe('how examples are set out', () => {
  test('a bare value where an Example Object belongs is told once', async () => {
    const examples = { a: { title: 'Emma' }, b: { title: 'Kim' } };
    expect(await messages(answering({ schema: BOOK, examples }))).toEqual([
      'this example has no "value", so it shows nothing; put "title" under "value" (and 1 more like it in this file)',
    ]);
  });

  test('a caption alone is only noted', async () => {
    const { diagnostics } = await checked(answering({ schema: BOOK, examples: { a: { summary: 'No body' } } }));
    expect(diagnostics.map(({ severity }) => severity)).toEqual(['info']);
  });

  test.each([
    ['a list for a map', answering({ schema: whole, examples: ['ten'] })],
    ['a map for a list', schemas({ A: { ...whole, examples: { a: { value: 'ten' } } } })],
  ])('%s is told, and still checked', async (_, api) => {
    expect((await checked(api)).codes).toEqual(['api/example-form', 'api/example']);
  });

  test("a habit of schemas' own examples is told once, and looked through", async () => {
    const quoting = (pages) => ({ ...BOOK, example: JSON.stringify({ title: 'a', pages }) });
    expect(await messages(schemas({ A: quoting(1), B: quoting('x') }))).toEqual([
      'the example must be an object, not a string; it is JSON in a string (and 1 more like it in this file)',
      '"pages" must be an integer, not a string',
    ]);
  });
});

describe('a value as it is sent', () => {
  const list = { type: 'array', items: whole };
  const NOT_WHOLE = /must be an integer/;
  const sent = (parameter, example) =>
    messages({ components: { parameters: { A: { name: 'n', ...parameter, example } } } });

  test.each([
    [{ in: 'query', schema: whole }, 'n=5', 'n=x'],
    [{ in: 'header', schema: whole }, '5', 'x'],
    [{ in: 'path', style: 'matrix', schema: whole }, ';n=5', ';n=x'],
    [{ in: 'path', style: 'matrix', explode: true, schema: list }, ';n=5;n=6', ';n=5;n=x'],
    [{ in: 'path', style: 'label', schema: list }, '.5.6', '.5.x'],
    [{ in: 'query', schema: list }, 'n=5&n=6', 'n=5&n=x'],
    [{ in: 'query', explode: false, schema: list }, '5, 6', '5%2C6'],
    [{ in: 'query', style: 'pipeDelimited', schema: list }, 'n=5%7C6', '5|x'],
    [{ in: 'query', schema: BOOK }, 'title=7&pages=5', 'title=a&pages=x'],
    [{ in: 'header', schema: BOOK }, 'title,a,pages,5', 'title,a,pages,x'],
    [{ in: 'query', style: 'deepObject', schema: BOOK }, 'n%5Btitle%5D=a', 'n[title]=a&n[pages]=x'],
    [{ in: 'query', ...body({ schema: list }) }, 'n=%5B5%5D', '["x"]'],
    [
      { in: 'querystring', ...body({ schema: BOOK }, 'application/x-www-form-urlencoded') },
      'title=a+b',
      'title=a&pages=x',
    ],
  ])('%j takes %s and not %s', async (parameter, good, bad) => {
    expect(await sent(parameter, good)).toEqual([]);
    expect(await sent(parameter, bad)).toEqual([expect.stringMatching(NOT_WHOLE)]);
  });

  const event = { properties: { event: { enum: ['lent'] }, retry: whole } };
  test.each([
    ['application/json', { schema: BOOK }, '{"title":"a"}', '{"title":"a","pages":"x"}', NOT_WHOLE],
    ['application/json', { schema: BOOK }, '{"title":"a"}', '{"title":', /not valid JSON/],
    ['application/jsonl', { itemSchema: whole }, '1\n2\n', '1\n"x"\n', NOT_WHOLE],
    ['application/x-ndjson', { schema: whole }, '1\n2\n', '1\n"x"\n', NOT_WHOLE],
    ['application/json-seq', { schema: list }, '\x1e1\n\x1e2\n', '\x1e"x"\n', NOT_WHOLE],
    [
      'text/event-stream',
      { itemSchema: event },
      ': hi\nevent: lent\nretry: 5\n\n',
      'event: lent\n\nretry: x\n',
      NOT_WHOLE,
    ],
    ['text/plain', { schema: whole }, '5\n', 'x', NOT_WHOLE],
  ])('serializedValue in %s', async (type, media, good, bad, complaint) => {
    const showing = (serializedValue) => messages(answering({ ...media, examples: { a: { serializedValue } } }, type));
    expect(await showing(good)).toEqual([]);
    expect(await showing(bad)).toEqual([expect.stringMatching(complaint)]);
  });

  test('two mistakes in one text are both told', async () => {
    const examples = { a: { serializedValue: '{"title":1,"pages":"x"}' } };
    expect(await messages(answering({ schema: BOOK, examples }))).toHaveLength(2);
  });

  test('dataValue is never text, and itemSchema holds for each of its items', async () => {
    const parameters = { A: { in: 'header', schema: whole, examples: { a: { dataValue: '5' } } } };
    const api = answering({ itemSchema: whole, examples: { a: { dataValue: [1, 'ten'] } } }, 'application/jsonl', {
      parameters,
    });
    expect(await found(api)).toEqual([...NOT_TEN, 'api/example «"5"»: the example must be an integer, not a string']);
  });

  test('XML on a schema is left alone', async () => {
    expect(await found(schemas({ A: { ...BOOK, example: '<book/>' } }))).toEqual([]);
  });
});

test.each([
  ['int32', [2147483647, -2147483648, '7'], [2147483648, 1.5, 'seven']],
  ['int64', [2147483648, '9223372036854775807'], [1e19, '9223372036854775808']],
  ['byte', ['RW1tYQ==', '<base64>'], ['Emma, by Austen']],
])('the format %s', async (format, good, bad) => {
  const { codes } = await checked(schemas({ Good: { format, examples: good }, Bad: { format, examples: bad } }));
  expect(codes).toEqual(bad.map(() => 'api/format'));
});

test('a stand-in id is spared, and a bare host name is no URI', async () => {
  const api = schemas({ A: { format: 'uuid', example: 'loan_123' }, B: { format: 'uri', example: 'example.com' } });
  expect((await checked(api)).findings).toEqual([expect.stringMatching(/^example\/format «"example.com"»/)]);
});

test("a default is checked, on Swagger's parameters too", async () => {
  const parameters = { B: { name: 'n', in: 'query', ...whole, default: 'x' } };
  const api = { openapi: undefined, swagger: '2.0', definitions: { A: { ...whole, default: 'y' } }, parameters };
  expect((await checked(api)).codes).toEqual(['schema/default', 'schema/default']);
});

describe('a discriminator', () => {
  const kinds = (discriminator, example, isListed) => {
    const kind = { properties: { kind: {} } };
    const Base = { discriminator: { propertyName: 'kind', ...discriminator }, ...kind, example };
    const subtype = (field) => ({ allOf: [isListed ? kind : to('Base'), { properties: { [field]: whole } }] });
    const oneOf = isListed ? [to('Novel'), to('Atlas')] : undefined;
    return messages(schemas({ Base: { ...Base, oneOf }, Novel: subtype('pages'), Atlas: subtype('maps') }));
  };

  describe.each([true, false])('with its kinds listed: %s', (isListed) => {
    test.each([
      [{}, { kind: 'Novel', pages: 1 }, []],
      [{ mapping: { n: 'Novel' } }, { kind: 'n', pages: 'x' }, ['"pages" must be an integer, not a string']],
      [{ defaultMapping: 'Atlas' }, { kind: 'odd', maps: 'x' }, ['"maps" must be an integer, not a string']],
      [{ defaultMapping: 'Atlas' }, { maps: 'x' }, ['"maps" must be an integer, not a string']],
      [
        {},
        { kind: 'Novell', pages: 1 },
        ['"Novell" names none of the schemas that "kind" tells apart; did you mean "Novel"?'],
      ],
    ])('%j on %j', async (discriminator, example, said) => {
      expect(await kinds(discriminator, example, isListed)).toEqual(said);
    });
  });
});

test.each([
  ['by-name', 'titel', ['api/example-name']],
  [undefined, 'titel', ['api/example-name']],
  ['by-name', 'Title', ['api/example-name']],
  [undefined, 'Title', []],
  ['by-position', 'titel', []],
  ['by-name', 'a novel', []],
])('under OpenRPC parameters %s, an example named %s', async (paramStructure, name, codes) => {
  const params = [{ name: 'title', required: true, schema: {} }];
  const methods = [{ name: 'lend', paramStructure, params, examples: [{ params: [{ name, value: 1 }] }] }];
  expect((await checked({ openapi: undefined, openrpc: '1.3.2', methods })).codes).toEqual(codes);
});

describe('a $ref to a web address', () => {
  const referring = ($ref) => {
    const A = { properties: { far: { $ref }, near: whole }, examples: [{ far: 'x', near: 'x' }, { far: 'x' }] };
    return schemas({ A });
  };

  test('is noted once, and the rest is checked', async () => {
    const { diagnostics } = await checked(referring('https://far.example/a.json'));
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([
      'info schema/remote-ref',
      'warning api/example',
    ]);
  });

  test.each([
    ['by its folder and name', 'https://far.example/v1/types/n.json', { '/types/n.json': whole }, true],
    ['by its name and fragment', 'https://far.example/n.json#/$defs/n', { '/n.json': { $defs: { n: whole } } }, true],
    [
      'by an $id that differs only in form',
      'http://far.example/n',
      { '/n.json': { $id: 'https://far.example/n.json', ...whole } },
      true,
    ],
    ['not by its name alone', 'https://far.example/n.json', { '/n.json': whole }, false],
    [
      'not against its $id',
      'https://far.example/types/n.json',
      { '/types/n.json': { $id: 'https://b.example/n', ...whole } },
      false,
    ],
  ])('finds a local file %s', async (_, address, files, isFound) => {
    const { codes } = await checked(referring(address), files);
    expect(codes).toEqual(isFound ? Array(3).fill('api/example') : ['schema/remote-ref', 'api/example']);
  });

  test("is the author's fault if it all but names a schema of the project's", async () => {
    const files = { '/specimen.json': {}, '/schemas/loan.json': { $id: 'https://a.example/loan.json' } };
    const { findings } = await findingsOf('{ "$ref": "https://a.example/laon.json" }', { files }, '/schemas/a.json');
    expect(findings).toEqual([
      expect.stringMatching(/^schema\/broken-ref.*did you mean "https:\/\/a.example\/loan.json"/),
    ]);
  });
});

test('samples that extend one another are not taken for schemas', async () => {
  const files = {
    '/specimen.json': {},
    '/schemas/samples/event.json': { type: 'library.event' },
    '/schemas/samples/same.json': { $ref: 'event.json' },
    '/schemas/samples/both.json': { allOf: [{ $ref: 'same.json' }, { type: 'library.loan' }] },
  };
  for (const path of Object.keys(files).slice(1))
    expect((await findingsOf(JSON.stringify(files[path]), { files }, path)).findings).toEqual([]);
});
