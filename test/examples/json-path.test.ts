import { describe, expect, test } from 'vitest';
import { providersAt, understand } from '../../server/src/features/providers';
import { fixture } from '../support/fixture';
import { followPaths } from '../../server/src/examples/json-path/follow';
import { checkPath } from '../../server/src/workspace/check';
import { checkFix } from '../support/checks';
import { findingsOf } from '../support/findings';
import { block } from '../support/lending-library';

const text = { type: 'string' };
const listOf = (items) => ({ type: 'array', items });
const object = (properties) => ({ type: 'object', properties });
const FIELDS = {
  loaves: listOf(object({ grain: text, weight: { type: 'number' } })),
  oven: { oneOf: [object({ fuel: text }), object({ watts: text })] },
  prices: { type: 'object', additionalProperties: object({ amount: text }) },
  extra: { type: 'object' },
  remarks: listOf({ $ref: 'remark.json' }),
};
const bakery = (description = 'An RFC 9535 JSONPath to the part in question.', schemas = {}) => ({
  files: {
    '/specimen.json': { allowedFields: ['draft_*'] },
    '/schemas/batch.json': { name: 'org.bakery.batch', ...object(FIELDS) },
    '/schemas/remark.json': object({ at: { ...text, description }, also: { ...listOf(text), description } }),
    '/schemas/glaze.json': {
      $defs: { 'org.bakery.batch': { allOf: [{ $ref: 'batch.json' }, object({ glaze: object({ shine: text }) })] } },
    },
    ...schemas,
  },
});
const onPath = async (at, options = bakery(), attributes = 'schema=batch') =>
  (await findingsOf(block(attributes, { remarks: [{ at }] }), options)).findings.map((finding) =>
    finding.replace('example/json-path ', '').replace('this JSONPath leads nowhere: ', ''),
  );

test.each([
  '$',
  '$.loaves[0].grain',
  "$['loaves'][-1]['weight']",
  '$.loaves[1:3].grain',
  '$.loaves[*].grain',
  "$.loaves[?@.weight > 1 && match(@.grain, 'r.*')].grain",
  '$.oven.watts',
  '$.glaze.shine',
  '$.prices.anything.amount',
  '$.extra.a[0].b',
  '$..shine',
  "$['com.example.note'].a",
  '$.draft_id',
  '$.loaves[{index}]',
])('%s leads somewhere', async (path) => {
  expect(await onPath(path)).toEqual([]);
});

test.each([
  ['$.loaves[0].grian', '«grian»: there is no field "grian"; did you mean "grain"?'],
  ['$["loaves"][0]["grian"]', '«grian»: there is no field "grian"; did you mean "grain"?'],
  ['$.glaze.colour', '«colour»: there is no field "colour"; the fields there are "shine"'],
  ['$.prices.rye.amout', '«amout»: there is no field "amout"; did you mean "amount"?'],
  ['$.loaves[?@.wieght > 1]', '«wieght»: there is no field "wieght"; did you mean "weight"?'],
  ['$.loaves..grian', '«grian»: there is no field "grian"; did you mean "grain"?'],
  ['$.loaves.grain', '«grain»: an array has no field "grain"; pick an item first, as with [0]'],
  ['$.loaves[0].grain.name', '«name»: a string has no field "name"'],
  ['$.glaze[0]', '«0»: an object has no items'],
  ['loaves[0]', '«"loaves[0]"»: "loaves[0]" is not a JSONPath: it must begin with "$"'],
  ['$.loaves[', '«"$.loaves["»: "$.loaves[" is not a JSONPath: unclosed bracketed selection'],
])('%s does not', async (path, finding) => {
  expect(await onPath(path)).toEqual([finding]);
});

test('the items of a list, and a fragment, are followed from the whole payload', async () => {
  const page = block('schema=batch target=$.remarks[0]', { also: ['$.oven', '$.ovn'] });
  expect(await findingsOf(page, bakery())).toMatchObject({
    status: 'passed',
    findings: [expect.stringContaining('«ovn»')],
  });
});

test('a field that the example shows is reported once, as a key', async () => {
  const page = block('schema=batch', { crust: 1, remarks: [{ at: '$.crust' }] });
  expect((await findingsOf(page, bakery())).findings).toEqual([expect.stringMatching(/^example\/unknown-field/)]);
});

test('the fix changes the name alone', async () => {
  const page = (name) =>
    `<!-- ucp:example schema=batch -->\n'''json\n{ "remarks": [{ "at": "$[\\"${name}\\"].fuel" }] }\n'''`;
  await checkFix('Change to "oven"', page('ovn'), page('oven'), bakery());
});

describe('nothing is said', () => {
  test.each([
    ['A JSONPath, evaluated against the next order.', '$.flour'],
    ['JSONPath of the field in the request.', '$.flour'],
    ['Free text. It is no JSONPath.', '$.flour'],
    ['A JSONPath.', 'loaves[0]'],
    ['An RFC 9535 JSONPath or a JSON Pointer.', '/loaves/0'],
  ])('under %j of %s', async (description, path) => {
    expect(await onPath(path, bakery(description))).toEqual([]);
  });

  test('of a remark on its own', async () => {
    expect((await findingsOf(block('schema=remark', { at: '$.flour' }), bakery())).findings).toEqual([]);
  });

  test('of a payload that only wraps its remarks', async () => {
    const options = bakery(undefined, { '/schemas/failure.json': object({ code: text, remarks: FIELDS.remarks }) });
    expect(await onPath('$.flour', options, 'schema=failure')).toEqual([]);
  });

  test('of a first name that another schema has, where the payload has no name', async () => {
    const options = bakery(undefined, {
      '/schemas/tray.json': object({ rolls: listOf(text), remarks: FIELDS.remarks }),
    });
    expect(await onPath('$.loaves[0]', options, 'schema=tray')).toEqual([]);
    expect(await onPath('$.flour', options, 'schema=tray')).toHaveLength(1);
  });

  test('where a reference on the way is broken', async () => {
    const batch = {
      name: 'org.bakery.batch',
      ...object({ ...FIELDS, oven: { $ref: 'gone.json', ...object({ a: text }) } }),
    };
    expect(await onPath('$.oven.fuel', bakery(undefined, { '/schemas/batch.json': batch }))).toEqual([]);
  });
});

test('a payload inside another is the root of its own paths', async () => {
  const options = bakery(undefined, { '/schemas/day.json': object({ batches: listOf({ $ref: 'batch.json' }) }) });
  const page = block('schema=day', { batches: [{ remarks: [{ at: '$.oven' }, { at: '$.batches' }] }] });
  expect((await findingsOf(page, options)).findings).toEqual([expect.stringContaining('«batches»')]);
});

test('each name has its span and its declarations', async () => {
  const { workspace, document, offset } = fixture(
    block('schema=batch', { remarks: [{ at: '$0$["glaze"].shine' }] }),
    bakery(),
  );
  const [provider] = await providersAt(workspace, document, { start: offset, end: offset });
  const [{ names }] = followPaths(document, (await understand(provider)).match);
  expect(
    names.map(({ start, end, declarations }) => [
      document.text.slice(start, end),
      ...declarations.map(({ file, path }) => `${file.path} ${path.at(-1)}`),
    ]),
  ).toEqual([
    ['glaze', '/schemas/glaze.json glaze'],
    ['shine', '/schemas/glaze.json shine'],
  ]);
});

test("in an API document, a part's example may point into the whole", async () => {
  const at = { ...text, description: 'A JSONPath.' };
  const slice = { ...object({ cuts: listOf(text), remark: object({ at }) }), example: { remark: { at: '$.loaves' } } };
  const batch = { ...object({ loaves: listOf(text), remark: object({ at }) }), example: { remark: { at: '$.loavs' } } };
  const api = { openapi: '3.1.0', info: { title: 'Bakery', version: '1' }, components: { schemas: { slice, batch } } };
  const { workspace } = fixture(`//- /api.json\n${JSON.stringify(api)}`);
  expect((await checkPath(workspace, '/api.json')).diagnostics.map(({ message }) => message)).toEqual([
    'this JSONPath leads nowhere: there is no field "loavs"; did you mean "loaves"?',
  ]);
});

test('the kinds of an open base are all known, and others may exist', async () => {
  const kind = (properties) => ({ allOf: [{ $ref: 'tin.json' }, object(properties)] });
  const options = bakery(undefined, {
    '/schemas/batch.json': { name: 'org.bakery.batch', ...object({ ...FIELDS, tin: { $ref: 'tin.json' } }) },
    '/schemas/tin.json': { ...object({ form: text, size: { type: 'object' } }), additionalProperties: true },
    '/schemas/round.json': kind({ form: { const: 'round' }, size: object({ radius: text }) }),
    '/schemas/lined.json': kind({ lining: text }),
  });
  for (const path of ['$.tin.size.radius', '$.tin.size.length', '$.tin.lining', '$.tin.handle'])
    expect(await onPath(path, options)).toEqual([]);
  for (const path of ['$.tin.size.raduis', '$.tin.linning', '$.tin.form.name'])
    expect(await onPath(path, options)).toHaveLength(1);
});
