import { expect, test } from 'vitest';
import { holdsSchemas, showsData } from '../../client/src/demand/could-help';
import { tempFolder } from '../support/disk';

const SCHEMA = { type: 'object', properties: {} };
const many = (name) => Object.fromEntries(Array.from({ length: 250 }, (_, i) => [name(i), {}]));

test.each([
  [true, { 'model/a.json': SCHEMA }],
  [true, { 'a.yaml': '$schema: https://json-schema.org/draft/2020-12/schema' }],
  [true, { 'rest.yml': Buffer.from('\ufeffopenapi: 3.1.0\r\n', 'utf16le') }],
  [true, { 'docs/rest.yml': 'openapi: 3.1.0' }],
  [true, { ...many((i) => `a${i}/a.json`), 'z/a.json': {}, 'spec/deep/er/a.json': SCHEMA }],
  [false, { ...many((i) => `a${i}.json`), 'z.json': SCHEMA }],
  [false, { 'package.json': { type: 'module' }, 'b.json': { $schema: 'https://example.com/b.json' } }],
  [false, { 'node_modules/a/schema.json': SCHEMA, 'test/schema.json': SCHEMA, '.cache/schema.json': SCHEMA }],
])('a short search for schemas says %s of folder %#', async (expected, files) => {
  expect(await holdsSchemas(tempFolder(files).root)).toBe(expected);
});

test.each([
  [true, '```json\n{}\n```'],
  [true, '~~~ YAML\na: 1\n~~~'],
  [true, '```\n{ "a": 1 }\n```'],
  [true, '```sh\n$ curl -X POST https://example.com/a\n```'],
  [false, '```sh\nmake\n```\n[A link](a.md)'],
])('a page shows data: %s for %j', (expected, page) => {
  expect(showsData(page)).toBe(expected);
});
