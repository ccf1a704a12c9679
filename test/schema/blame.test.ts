import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';

const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const closed = (properties) => ({ type: 'object', properties, additionalProperties: false });

async function messages(schema, value, annotation = 'specimen') {
  const page = `<!-- ${annotation}:example schema=a -->\n\`\`\`json\n${JSON.stringify(value)}\n\`\`\`\n`;
  const { diagnostics } = await findingsOf(page, { files: { '/specimen.json': {}, '/schemas/a.json': schema } });
  return diagnostics.map(({ message }) => message);
}

test('a catch-all branch is not blamed for the mistakes of the one that a constant picks', async () => {
  const oneOf = [
    closed({ job: { const: 'mow' }, with: closed({ height: whole, passes: whole }) }),
    closed({ job: { not: { const: 'mow' } }, with: {} }),
  ];
  expect(await messages({ oneOf }, { job: 'mow', with: { height: 'low', passes: 'two' } })).toEqual([
    '"height" must be an integer, not a string',
    '"passes" must be an integer, not a string',
  ]);
});

test.each([
  [[['a'], ['b'], ['a', 'b']], 'the example needs one of "a" or "b"'],
  [[['a', 'b'], ['c']], 'the example needs either "c", or "a" and "b"'],
])('an anyOf of the required lists %j names every choice', async (lists, message) =>
  expect(await messages({ anyOf: lists.map((required) => ({ required })) }, { z: 1 })).toEqual([message]),
);

test("a oneOf is told apart by format, except under UCP's contract", async () => {
  const schema = closed({ at: { oneOf: [{ const: 'dawn' }, { ...text, format: 'time' }] } });
  expect(await messages(schema, { at: 'dawn' })).toEqual([]);
  expect(await messages(schema, { at: 'dawn' }, 'ucp')).toEqual([expect.stringContaining('exactly one')]);
  expect(await messages(closed({ at: { oneOf: [{ const: 'dawn' }, text] } }), { at: 'dawn' })).toHaveLength(1);
});

describe('a nullable that is ignored', () => {
  const $ref = '#/components/schemas/Crop';
  const api = (openapi, crop) => ({
    openapi,
    info: { title: 'Farm', version: '1' },
    paths: {},
    components: { schemas: { Crop: text, Plot: { type: 'object', properties: { crop }, example: { crop: null } } } },
  });
  const yamlOf = (value, indent = '') =>
    Object.entries(value)
      .map(([name, part]) =>
        part?.constructor === Object && Object.keys(part).length > 0
          ? `${indent}${name}:\n${yamlOf(part, `${indent}  `)}`
          : `${indent}${name}: ${JSON.stringify(part)}\n`,
      )
      .join('');
  const check = (source, path) => findingsOf(source, { files: { '/specimen.json': { apis: [path.slice(1)] } } }, path);

  test.each([
    ['3.1.0', { ...text, nullable: true }, 'since OpenAPI 3.1, so add "null" to "type"'],
    ['3.1.0', { ...text, enum: ['leek'], nullable: true }, 'since OpenAPI 3.1, so add "null" to "type"'],
    ['3.1.0', { $ref, nullable: true }, 'since OpenAPI 3.1, so allow the type "null" by "anyOf"'],
    ['3.0.3', { $ref, nullable: true }, 'beside "$ref" before OpenAPI 3.1, so move the "$ref" into an "allOf"'],
    ['3.0.3', { ...text, 'x-nullable': true }, 'in OpenAPI 3.0, so write "nullable"'],
    ['3.0.3', { ...text, enum: ['leek'], nullable: true }, 'by "enum", so add null to "enum"'],
  ])('in %s, %j, is explained, and its fix admits null', async (version, crop, hint) => {
    const document = api(version, crop);
    for (const [path, source] of [
      ['/api.json', JSON.stringify(document, null, 2)],
      ['/api.yaml', yamlOf(document)],
    ]) {
      const { diagnostics } = await check(source, path);
      expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(`is ignored ${hint}`)]);
      expect((await check(applyEdits(source, diagnostics[0].fixes[0].edits), path)).findings).toEqual([]);
    }
  });
});

test('an object that is written out is not told to be a reference', async () => {
  const oneOf = [{ required: ['$ref'] }, { required: ['kind', 'scheme'] }];
  expect((await messages({ oneOf }, { oauth: [] })).join()).toMatch(/^[^$]*"kind"[^$]*$/);
});
