import { describe, expect, test } from 'vitest';
import { checkDiagnostics } from '../support/checks';
import { findingsOf } from '../support/findings';

const draft = (number) => `http://json-schema.org/draft-0${number}/schema#`;

async function judged(attributes, value, files, config = {}) {
  const page = `<!-- specimen:example ${attributes} -->\n\`\`\`json\n${JSON.stringify(value)}\n\`\`\`\n`;
  return findingsOf(page, { files: { '/specimen.json': config, ...files } });
}
const statusUnder = async (schema, value) => (await judged('schema=a', value, { '/schemas/a.json': schema })).status;

describe('early drafts', () => {
  test.each([
    [4, { minimum: 1, exclusiveMinimum: true }, 1, 'failed'],
    [4, { minimum: 1, exclusiveMinimum: false }, 1, 'passed'],
    [4, { maximum: 1, exclusiveMaximum: true }, 0.5, 'passed'],
    [4, { type: 'number', const: 2 }, 1, 'passed'],
    [6, { type: 'number', const: 2 }, 1, 'failed'],
    [6, { minimum: 1, exclusiveMinimum: true }, 1, 'error'],
    [6, { type: 'number', if: true, then: false }, 1, 'passed'],
    [7, { type: 'number', if: true, then: false }, 1, 'failed'],
    [4, { allOf: [{ $ref: '#n' }], definitions: { n: { id: '#n', type: 'string' } } }, 1, 'failed'],
    [
      4,
      { items: { id: 'item', items: { $ref: '#/definitions/n' } }, definitions: { n: { type: 'string' } } },
      [[1]],
      'failed',
    ],
    [4, { items: { $ref: draft(4) } }, [{ minimum: 1, exclusiveMinimum: true }], 'passed'],
    [4, { items: { $ref: draft(6) } }, [{ minimum: 1, exclusiveMinimum: true }], 'failed'],
  ])('draft %i: %j on %j has %s', async (number, schema, value, status) => {
    expect(await statusUnder({ $schema: draft(number), ...schema }, value)).toBe(status);
  });

  test('a keyword of a later draft is pointed out', () =>
    checkDiagnostics(`
      //- /specimen.json
      {}
      //- /schemas/a.json
      { "$schema": "${draft(4)}",
        "const": 1 }
        ^^^^^^^ warning schema/unknown-keyword: "const" has no effect in draft 4; it came with draft 6
    `));
});

describe('YAML', () => {
  test('references cross between YAML and JSON, by place and by address', async () => {
    const { findings } = await judged('schema=shelf', [{ pages: 'many' }], {
      '/schemas/shelf.yml': 'items:\n  $ref: book.json\n',
      '/schemas/book.json': { properties: { pages: { $ref: 'urn:example:count' } } },
      '/schemas/count.yaml': '$id: urn:example:count\ntype: integer\n',
    });
    expect(findings).toEqual(['example/invalid «"many"»: "pages" must be an integer, not a string']);
  });

  test('a fault in YAML is a warning there, and an error on the example that reaches it', async () => {
    const files = { '/specimen.json': {}, '/schemas/a.yaml': 'type: object\nproperties:\n  b:\n    $ref: gone.yaml\n' };
    const inSchema = await findingsOf(files['/schemas/a.yaml'], { files }, '/schemas/a.yaml');
    expect(inSchema.findings).toEqual([
      'schema/broken-ref «gone.yaml»: $ref "gone.yaml" leads nowhere: there is no gone.yaml',
    ]);
    expect(inSchema.diagnostics[0].severity).toBe('warning');
    expect((await judged('schema=a', { b: 1 }, files)).status).toBe('error');
  });

  test.each([
    ['a schema that cannot be parsed', 'type: object\nproperties:\n  a: [1\n', ['schema/syntax']],
    ['a failing singular example', 'type: integer\nexample: ten\n', ['schema/example']],
    ['settings', 'site_name: Library\ntype: docs\nnav:\n  - a.md\n', []],
    ['a template', '{{- if .Values.on }}\nkind: Pod\n{{- end }}\n', []],
  ])('among the schemas, %s', async (_, text, codes) => {
    expect((await findingsOf(text, { files: { '/specimen.json': {} } }, '/schemas/a.yaml')).codes).toEqual(codes);
  });

  test('JSON comes before the YAML of the same name', async () => {
    const files = { '/schemas/a.yaml': 'type: string\n', '/schemas/a.json': { type: 'integer' } };
    expect((await judged('schema=a', 1, files)).status).toBe('passed');
  });
});

describe('several folders', () => {
  test('a name is tried in each in turn, and a reference may cross', async () => {
    const files = {
      '/one/a.json': { $ref: '../two/b.json' },
      '/two/a.json': { type: 'string' },
      '/two/b.json': { type: 'integer' },
    };
    const config = { schemaBase: ['one', 'two'] };
    expect((await judged('schema=a', 1, files, config)).status).toBe('passed');
    expect((await judged('schema=b', 'x', files, config)).status).toBe('failed');
  });

  test('the project root lists only what reads as a schema', async () => {
    const files = {
      '/package.json': { name: 'library', type: 'module', dependencies: { swagger: '2.0.0' } },
      '/tsconfig.json': '{ // no comments in JSON\n}',
      '/node_modules/x/schema.json': { type: 'string' },
      '/spec/book.json': { type: 'object' },
      '/spec/loan.yaml': 'type: object\n',
    };
    const { workspace } = await judged('schema=spec/book', { a: 1 }, files, { schemaBase: ['.'] });
    expect(workspace.projects.at('/').schemas.names).toEqual(['spec/book', 'spec/loan']);
    expect(workspace.projects.at('/').holdsSchema('/tsconfig.json')).toBe(false);
  });
});
