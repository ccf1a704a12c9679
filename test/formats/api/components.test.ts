import { expect, test } from 'vitest';
import { findingsOf } from '../../support/findings';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const openapi = (version, schemas) => ({ openapi: version, info: {}, components: { schemas } });

async function judged(api, value, attributes = '', files = {}) {
  const page = `<!-- specimen:example ${attributes.includes('schema=') ? '' : 'schema=api def=A'} ${attributes} -->\n\`\`\`json\n${JSON.stringify(value)}\n\`\`\`\n`;
  return findingsOf(page, { files: { '/specimen.json': {}, '/schemas/api.json': api, ...files } });
}

const TEXT = { type: 'string' };

test.each([
  ['3.0.3', { type: 'string', nullable: true }, null, 'passed'],
  ['3.1.0', { type: 'string', nullable: true }, null, 'failed'],
  ['3.0.3', { type: 'string', nullable: true, enum: ['a'] }, null, 'failed'],
  ['3.0.3', { nullable: true, allOf: [ref('Text')] }, null, 'passed'],
  ['3.0.3', { nullable: true, ...ref('Text') }, null, 'failed'],
  ['3.0.3', { minimum: 0, exclusiveMinimum: true }, 0, 'failed'],
  ['3.1.0', { exclusiveMinimum: 0 }, 0, 'failed'],
  ['3.1.0', { $schema: 'http://json-schema.org/draft-04/schema#', minimum: 0, exclusiveMinimum: true }, 0, 'failed'],
  ['3.0.3', { ...ref('Text'), maxLength: 1 }, 'long', 'passed'],
  ['3.1.0', { ...ref('Text'), maxLength: 1 }, 'long', 'failed'],
  ['3.1.0', { $id: 'urn:example:a', items: ref('Text') }, [1], 'failed'],
])('OpenAPI %s: %j on %j has %s', async (version, A, value, status) => {
  expect((await judged(openapi(version, { A, Text: TEXT }), value)).status).toBe(status);
});

test('a definition of Swagger, and a component of OpenRPC', async () => {
  const swagger = { swagger: '2.0', info: {}, definitions: { A: { type: 'string', 'x-nullable': true } } };
  expect((await judged(swagger, null)).status).toBe('passed');
  expect((await judged(swagger, 1)).status).toBe('failed');
  expect((await judged({ openrpc: '1.3.2', components: { schemas: { A: TEXT } } }, 1)).status).toBe('failed');
});

test('the document itself is no schema', async () => {
  expect((await judged(openapi('3.1.0', { A: TEXT }), 1, 'schema=api')).findings).toEqual([
    'annotation/invalid «api»: api.json is an API document; pick A with def=',
  ]);
});

const READER = {
  type: 'object',
  required: ['card', 'pin'],
  properties: { card: { type: 'string', readOnly: true }, pin: { type: 'string', writeOnly: true } },
};

test.each([
  ['request', { pin: '1' }, []],
  ['response', { card: 'c' }, []],
  ['request', { card: 'c', pin: '1' }, ['example/omitted-field «"card"»: "card" is omitted from requests']],
  ['response', { card: 'c', pin: '1' }, ['example/omitted-field «"pin"»: "pin" is omitted from responses']],
])('a %s of %j', async (direction, value, findings) => {
  expect((await judged(openapi('3.0.3', { A: READER }), value, `direction=${direction}`)).findings).toEqual(findings);
});

test.each([
  [{ allOf: [ref('Reader'), { required: ['card'] }] }],
  [{ allOf: [ref('Reader')], required: ['card'] }],
  [{ allOf: [ref('Reader'), { required: ['card'], properties: { card: TEXT } }] }],
  [{ required: ['card'], properties: { card: ref('Card'), pin: TEXT } }],
])('a read-only field is not demanded of a request by %j', async (A) => {
  const api = openapi('3.0.3', { A, Reader: READER, Card: READER.properties.card });
  expect((await judged(api, { pin: '1' }, 'direction=request')).findings).toEqual([]);
  expect((await judged(api, { other: 1 }, 'direction=response')).codes).toContain('example/missing-required');
});

test('a closed object says why it refuses a write-only field', async () => {
  const api = openapi('3.1.0', { A: { allOf: [READER], unevaluatedProperties: false } });
  expect((await judged(api, { card: 'c', pin: '1' })).findings).toEqual([
    'example/invalid «"pin"»: "pin" is not allowed in responses',
  ]);
});

test('what a document leads to is read by its rules, and keeps its plain meaning when named', async () => {
  const files = {
    '/schemas/outer.json': { $schema: 'https://json-schema.org/draft/2020-12/schema', $ref: 'reader.json' },
    '/schemas/reader.json': READER,
  };
  const api = openapi('3.1.0', { A: { $ref: 'outer.json' } });
  expect((await judged(api, { pin: '1' }, 'direction=request', files)).status).toBe('passed');
  expect((await judged(api, { pin: '1' }, 'schema=outer direction=request', files)).status).toBe('failed');
});

const kind = (field) => ({ properties: { kind: TEXT, [field]: { type: 'integer' } } });
const discriminator = { propertyName: 'kind', mapping: { disc: '#/components/schemas/Film' } };
const subtype = (field) => ({ allOf: [ref('A'), kind(field)] });
const oneOf = [ref('Book'), ref('Film')];

test.each([
  ['listed', { A: { oneOf, discriminator }, Book: kind('pages'), Film: kind('minutes') }],
  [
    'inheriting',
    { A: { properties: { kind: TEXT }, discriminator }, Book: subtype('pages'), Film: subtype('minutes') },
  ],
  ['listed and inheriting', { A: { oneOf, discriminator }, Book: subtype('pages'), Film: subtype('minutes') }],
])('a discriminator picks among %s subtypes', async (_, schemas) => {
  const api = openapi('3.0.3', schemas);
  expect((await judged(api, { kind: 'Book', pages: 90 })).findings).toEqual([]);
  expect((await judged(api, { kind: 'Book', pages: 90 }, 'schema=api def=Book')).findings).toEqual([]);
  expect((await judged(api, { kind: 'disc', minutes: 'long' })).findings).toEqual([
    'example/invalid «"long"»: "minutes" must be an integer, not a string',
  ]);
});
