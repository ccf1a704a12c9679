import { describe, expect, test } from 'vitest';
import { checkDiagnostics, checkFix, completionsAt, hoverAt } from '../../support/checks';
import { checkJson, tempFolder } from '../../support/disk';
import { findingsOf } from '../../support/findings';
import { languageServer } from '../../support/lsp-client';

const BOOK = {
  type: 'object',
  required: ['id', 'title'],
  properties: {
    id: { type: 'integer', readOnly: true },
    title: { type: 'string', description: 'As on the spine.' },
    state: { enum: ['lent', 'shelved'] },
  },
};
const files = { '/book.json': BOOK };
const schema = { $ref: 'book.json' };
const media = (example, type = 'application/json') => ({ content: { [type]: { schema, example } } });
const found = async (api, more = {}) =>
  (await findingsOf(JSON.stringify({ info: {}, ...api }), { files: { ...files, ...more } }, '/api.json')).findings;
const WRONG = { id: 1, title: 7 };
const ON_TITLE = ['api/example «7»: "title" must be a string, not a number'];

test('a document needs no project, and a shared example is reported once, where it is written', async () => {
  const statuses = await checkDiagnostics(
    `
    //- /api.yaml
    openapi: 3.0.3
    paths:
      /books:
        parameters:
          - { name: limit, in: query, schema: { type: integer }, example: ten }
    //                                                                    ^^^ warning api/example: the example must be an integer, not a string
        post:
          requestBody:
            content:
              application/json:
                schema: { $ref: book.json }
                example: { id: 1, title: Emma }
    //                     ^^ warning example/omitted-field: "id" is omitted from requests
          responses:
            '200': { $ref: '#/components/responses/Book' }
            '201': { $ref: '#/components/responses/Book' }
    components:
      responses:
        Book:
          content:
            application/json:
              schema: { $ref: book.json }
              examples:
                one: { $ref: '#/components/examples/One' }
                two: &two
                  value: { id: 2, title: 1984 }
    //                                   ^^^^ warning api/example: "title" must be a string, not a number
                three: *two
      examples:
        One:
          value:
    //    ^^^^^ warning api/example: the example lacks the required field "id"
            title: Emma
    `,
    { files },
  );
  expect(statuses).toEqual([]);
});

describe('OpenAPI', () => {
  const post = { post: { requestBody: media(WRONG) } };
  const ON_BOTH = [...ON_TITLE, 'example/omitted-field «"id"»: "id" is omitted from requests'].reverse();

  test.each([
    ['a webhook', { webhooks: { lent: post } }, ON_BOTH],
    ['a callback', { paths: { '/a': { get: { callbacks: { done: { '{$url}': post } } } } } }, ON_BOTH],
    ['an unused response', { components: { responses: { A: media(WRONG) } } }, ON_TITLE],
    ['a header', { components: { responses: { A: { headers: { B: { schema, example: WRONG } } } } } }, ON_TITLE],
    ['a schema', { components: { schemas: { A: { items: { ...schema, examples: [WRONG] } } } } }, ON_TITLE],
    ['a schema, for either direction', { components: { schemas: { A: { ...schema, example: { title: 'a' } } } } }, []],
    ['XML as it is sent', { components: { responses: { A: media('<book/>', 'application/xml') } } }, []],
    ['a list as it is sent', { components: { parameters: { A: { schema: { type: 'array' }, example: 'a,b' } } } }, []],
    [
      'a value that is a reference',
      {
        components: { responses: { A: media({ $ref: '#/components/examples/B' }) }, examples: { B: { value: WRONG } } },
      },
      ON_TITLE,
    ],
    ['an extension', { paths: { 'x-draft': post } }, []],
  ])('%s', async (_, api, findings) => {
    expect(await found({ openapi: '3.1.0', ...api })).toEqual(findings);
  });

  test('a fault that stops examples is said once, at its place', async () => {
    const A = { schema: { $ref: '#/gone' }, examples: { a: { value: 1 }, b: { value: 2 } } };
    expect(await found({ openapi: '3.1.0', components: { parameters: { A } } })).toEqual([
      'schema/broken-ref «"#/gone"»: $ref "#/gone" leads nowhere: api.json has no "#/gone"',
    ]);
  });

  test('references in a circle end', async () => {
    const responses = { A: { $ref: '#/components/responses/A' } };
    const callbacks = { B: { '{$url}': { get: { callbacks: { again: { $ref: '#/components/callbacks/B' } } } } } };
    expect(await found({ openapi: '3.1.0', components: { responses, callbacks } })).toEqual([
      'schema/ref-loop «"#/components/responses/A"»: this $ref leads back to itself without end',
    ]);
  });
});

test('Swagger has examples by media type, and parameters that are their own schemas', async () => {
  const parameters = [{ name: 'n', in: 'query', required: true, type: 'integer', 'x-example': 'ten' }];
  const get = { parameters, responses: { 200: { schema, examples: { 'application/json': WRONG } } } };
  expect(await found({ swagger: '2.0', paths: { '/a': { get } } })).toEqual([
    'api/example «"ten"»: the example must be an integer, not a string',
    ...ON_TITLE,
  ]);
});

describe('OpenRPC', () => {
  const params = [
    { name: 'title', required: true, schema: { type: 'string' } },
    { name: 'days', schema: { type: 'integer' } },
  ];
  const given = (...pairs) => ({ params: pairs.map(([name, value]) => ({ name, value })) });

  test.each([
    ['by name', given(['days', 3], ['title', 'Emma']), []],
    [
      'by place',
      given(['a novel', 'Emma'], ['a while', 'x']),
      ['api/example «"x"»: the example must be an integer, not a string'],
    ],
    ['one too few', given(['days', 3]), ['api/example «"params"»: this example lacks the required parameter "title"']],
    [
      'one too many',
      given(['a', 'Emma'], ['b', 3], ['c', 4]),
      ['api/example «"c"»: this value is for none of the 2 parameters of "lend"'],
    ],
    ['a result', { ...given(['title', 'Emma']), result: { value: WRONG } }, ON_TITLE],
  ])('%s', async (_, pairing, findings) => {
    const methods = [{ name: 'lend', params, result: { name: 'book', schema }, examples: [pairing] }];
    expect(await found({ openrpc: '1.3.2', methods })).toEqual(findings);
  });
});

describe('a document in several files', () => {
  const checkFiles = async (tree, folder = '.') => {
    const { diagnostics } = await checkJson(tempFolder(tree).at(folder));
    return diagnostics.map(({ file, code }) => `${file} ${code}`).sort();
  };
  const SPLIT = {
    'openapi.yaml': 'openapi: 3.0.3\npaths:\n  /books:\n    $ref: books.json\n',
    'books.json': {
      get: {
        responses: {
          200: {
            content: {
              '*/*': {
                schema: { $ref: 'title.yaml' },
                examples: { a: { value: null }, b: { value: 7 }, c: { externalValue: 'c.json' } },
              },
            },
          },
        },
      },
    },
    'title.yaml': 'type: string\nnullable: true\nexample: 8\n',
    'c.json': '9',
  };

  test('has each mistake reported in the file that holds it', async () => {
    expect(await checkFiles(SPLIT)).toEqual(['books.json api/example', 'c.json api/example', 'title.yaml api/example']);
  });

  test('has a part among the schemas read by its dialect', async () => {
    const project = {
      'specimen.json': { apis: 'openapi.yaml' },
      'openapi.yaml': 'openapi: 3.0.3\ncomponents:\n  schemas:\n    A: { $ref: schemas/a.yaml }\n',
      'schemas/a.yaml': 'type: integer\nnullable: true\nminimum: 0\nexclusiveMinimum: true\nexamples: [null, 0]\n',
    };
    expect(await checkFiles(project)).toEqual(['schemas/a.yaml schema/example']);
  });

  test('has a part checked that lies among the schemas, and a broken one reported once', async () => {
    const examples = { a: { externalValue: 'a.json' }, b: { externalValue: 'b.json' } };
    const api = { openapi: '3.1.0', components: { headers: { A: { schema: { type: 'string' }, examples } } } };
    const project = {
      'specimen.json': {},
      'schemas/api.json': api,
      'schemas/a.json': '9',
      'schemas/b.json': '{ "type": }',
    };
    expect(await checkFiles(project)).toEqual(['schemas/a.json api/example', 'schemas/b.json schema/syntax']);
  });

  test('may not leave the working folder', async () => {
    const tree = {
      'outside.json': { type: 'string' },
      'in/api.json': { openapi: '3.1.0', components: { schemas: { A: { $ref: '../outside.json', example: 1 } } } },
    };
    expect(await checkFiles(tree, 'in')).toEqual(['api.json schema/broken-ref']);
  });

  test('is checked again when a part is edited', async () => {
    const api = 'openapi: 3.1.0\ncomponents:\n  schemas:\n    A: { $ref: a.yaml, example: 1 }\n';
    for (const project of [{}, { 'specimen.json': {} }]) {
      const server = await languageServer(tempFolder({ ...project, 'api.yaml': api, 'a.yaml': 'type: string\n' }).root);
      const codes = async () => (await server.diagnostics('api.yaml')).map(({ code }) => code);
      await server.open('api.yaml', api);
      expect(await codes()).toEqual(['api/example']);
      await server.open('a.yaml', 'type: integer\n');
      expect(await codes()).toEqual([]);
    }
  });
});

describe('in the editor', () => {
  const around = (lines) => `
    //- /api.yaml
    openapi: 3.1.0
    components:
      schemas:
        A:
          $ref: book.json
          example:
            ${lines.join('\n            ')}
  `;
  const without = (text) => text.replace('//- /api.yaml\n    ', '');

  test('hover', async () => {
    expect(await hoverAt(around(['ti$0tle: Emma']), { files })).toContain('As on the spine');
  });

  test('completion of a value, and of a key that is half typed', async () => {
    expect((await completionsAt(around(['title: Emma', 'state: $0']), { files })).labels.join()).toMatch(
      /lent.*shelved/,
    );
    expect((await completionsAt(around(['title: Emma', 'sta$0']), { files })).labels).toContain('state');
    const json =
      '//- /api.json\n{ "openapi": "3.1.0", "components": { "schemas": { "A": { "$ref": "book.json", "example": { "ti$0 } } } } }';
    expect((await completionsAt(json, { files })).labels).toContain('title');
  });

  test('a misspelt key is renamed', () =>
    checkFix('Rename to "title"', around(['titel: Emma # first']), without(around(['title: Emma # first'])), {
      files,
    }));

  test('a missing field is added', () =>
    checkFix('Add "title" with a real value', around(['id: 1']), without(around(['id: 1', 'title: title_1'])), {
      files,
    }));
});
