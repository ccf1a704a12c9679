import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';
import { block, withSchemas } from '../support/lending-library';

const text = { type: 'string' };
const $schema = 'http://json-schema.org/draft-07/schema#';

function lint(schema, others = {}, name = 'a') {
  const source = typeof schema === 'string' ? schema : JSON.stringify(schema);
  return findingsOf(source, withSchemas(others), `/schemas/${name}.json`);
}

/** The schema after the fix of its one finding, which must be left to the author and must settle it. */
async function fixed(schema, others?) {
  const { diagnostics, document } = await lint(schema, others);
  expect(diagnostics).toMatchObject([{ severity: 'warning' }]);
  const [fix] = diagnostics[0].fixes;
  expect(fix.certain).toBeUndefined();
  const after = applyEdits(document.text, fix.edits);
  expect((await lint(after, others)).findings).toEqual([]);
  return JSON.parse(after);
}

describe('misplaced keywords', () => {
  test.each([
    ['array', 'minLength', 'minItems'],
    ['string', 'maxItems', 'maxLength'],
  ])('on the type %s, %s becomes %s', async (type, written, meant) =>
    expect(await fixed({ type, [written]: 3 })).toEqual({ type, [meant]: 3 }),
  );

  test.each([
    [{ type: 'object', items: text }, '«"items"»: "items" is for arrays, so it has no effect on the type object'],
    [{ type: 'object', shelf: text }, '«"shelf"»: "shelf" declares no field here; move it into "properties"'],
    [{ type: 'object', properties: {}, required: ['shelf'], shelf: text }, '«"shelf"»: "shelf" declares no field'],
    [{ type: 'object', additonalProperties: text }, 'did you mean "additionalProperties"?'],
  ])('%j gets one warning', async (schema, finding) =>
    expect((await lint(schema)).findings).toEqual([expect.stringContaining(finding)]),
  );

  test('a length on a number is not taken for a bound', async () =>
    expect((await lint({ type: 'integer', maxLength: 4 })).diagnostics).toMatchObject([
      { code: 'schema/no-effect', fixes: [] },
    ]));

  test.each([
    { type: ['string', 'array'], minLength: 1, minItems: 1 },
    { type: 'object', example: { type: 'string' }, 'x-shelf': text },
    { type: 'object', properties: {}, widget: text },
    { type: 'object', shelf: text, additionalProperties: { $ref: '#/shelf' } },
  ])('%j gets none', async (schema) => expect((await lint(schema)).findings).toEqual([]));
});

describe('misspelt keywords', () => {
  const holding = (x) => ({ $id: 'a', properties: { x }, $defs: { text } });

  test.each([
    ['requried', 'required', ['id']],
    ['requires', 'required', ['id']],
    ['maxlength', 'maxLength', 3],
    ['min_items', 'minItems', 1],
    ['ref', '$ref', '#/$defs/text'],
    ['$type', 'type', 'string'],
    ['item', 'items', text],
    ['additionalproperties', 'additionalProperties', false],
    ['descripton', 'description', 'A shelf.'],
    ['ucp_reqest', 'ucp_request', 'omit'],
  ])('%s becomes %s', async (written, meant, value) => {
    expect(await fixed(holding({ [written]: value }))).toEqual(holding({ [meant]: value }));
  });

  test.each([
    { 'x-required': ['id'], 'x-type': 'string', _enum: [1], '@type': 'object', 'meta:enum': [1] },
    { example: [1], id: 'shelf', comment: 'old', nullable: true, discriminator: {}, enumNames: ['A'] },
    { note: 'see below', requires: { protocol: {} }, ref: 'RFC 3339', schema: 'v2', types: ['novel'] },
    { properties: { requried: text }, default: { maxlength: 1 }, enum: [{ ref: '#/a' }, { maxlength: 1 }] },
  ])('%j is deliberate', async (schema) => {
    expect((await lint(holding(schema))).findings).toEqual([]);
  });

  test("a section of the author's own is no slip, and is read where a $ref leads into it", async () => {
    const { findings } = await lint({ item: { minlength: 1 } }, { b: { $ref: 'a.json#/item' } });
    expect(findings).toEqual([
      'schema/unknown-keyword «"minlength"»: "minlength" is not a keyword, so it has no effect; did you mean "minLength"?',
    ]);
  });
});

describe('misspelt operations', () => {
  const omitting = (...ops) => ({
    $id: 'a',
    properties: Object.fromEntries(ops.map((op, i) => [`p${i}`, { ucp_request: { [op]: 'omit' } }])),
  });

  test('a slip for a usual operation, or for one that the schemas use more', async () => {
    expect(await fixed(omitting('udpate'))).toEqual(omitting('update'));
    expect(await fixed(omitting('renew', 'renew', 'rneew'))).toEqual(omitting('renew', 'renew', 'renew'));
  });

  test("operations of the author's own pass", async () => {
    expect((await lint(omitting('renew', 'lend', 'lent'))).findings).toEqual([]);
    expect((await lint(omitting('ready'), { b: { $defs: { ready_request: text } } })).findings).toEqual([]);
  });
});

describe('beside $ref', () => {
  const [$ref, definitions] = ['#/definitions/text', { text }];

  test('the fix makes draft 7 heed the constraint', async () => {
    expect(await fixed({ $schema, $ref, maxLength: 3, definitions })).toEqual({
      $schema,
      allOf: [{ $ref }],
      maxLength: 3,
      definitions,
    });
  });

  test.each([
    { $ref, maxLength: 3, definitions },
    { $schema, $ref, description: 'A name.', default: '', definitions },
    { $schema, $ref, type: 'string', definitions },
  ])('%j loses nothing', async (schema) => {
    expect((await lint(schema)).findings).toEqual([]);
  });
});

describe('closed objects', () => {
  const book = { properties: { isbn: text }, required: ['isbn'] };
  const closed = { properties: { shelf: text }, additionalProperties: false };
  const $ref = 'book.json';

  test.each([{ $ref }, { allOf: [{ $ref }] }])('one that cannot see through %j', async (base) => {
    expect(await fixed({ ...base, ...closed }, { book })).toEqual({
      ...base,
      properties: closed.properties,
      unevaluatedProperties: false,
    });
  });

  test('draft 7 is not told of a keyword that it lacks', async () => {
    expect((await lint({ $schema, allOf: [{ $ref }], ...closed }, { book })).findings).toEqual([
      'schema/closed-object «"additionalProperties"»: no object can satisfy this schema: "additionalProperties": false forbids the required "isbn", as it cannot see through "$ref" or "allOf"; add it to the "properties" beside it',
    ]);
  });

  test('extending a closed schema is reported once, where the two meet', async () => {
    const extended = { allOf: [{ $ref: 'closed.json' }, book] };
    const { diagnostics } = await lint({ allOf: [extended, { type: 'object' }] }, { closed });
    expect(diagnostics).toMatchObject([
      { code: 'schema/closed-object', related: [{ path: '/schemas/closed.json' }, { path: '/schemas/a.json' }] },
    ]);
  });

  test.each([
    { $ref, properties: { isbn: true }, additionalProperties: false },
    { $ref, patternProperties: { '^is': true }, additionalProperties: false },
    { allOf: [{ properties: book.properties }], ...closed },
    { anyOf: [{ $ref }, closed] },
  ])('%j can be satisfied', async (schema) => {
    expect((await lint(schema, { book })).findings).toEqual([]);
  });
});

describe('a schema that asserts nothing', () => {
  const using = (attributes, a) => findingsOf(block(attributes, '"x"'), withSchemas({ a, b: { title: 'B' }, text }));

  test.each([
    [
      'schema=a',
      { title: 'A', shapes: { text } },
      '«a»: schema=a asserts nothing, so any example passes; JSON Schema does not read its "shapes"',
    ],
    ['schema=a', { allOf: [{ $ref: 'b.json' }] }, '«a»: schema=a asserts nothing, so any example passes'],
    ['schema=a', { $schema, $ref: 'b.json', ...text }, '«a»: schema=a asserts nothing, so any example passes'],
    ['schema=a def=later', { $defs: { later: {} } }, '«later»: def=later asserts nothing, so any example passes'],
  ])('%s with %j', async (attributes, a, finding) => {
    expect((await using(attributes, a)).findings).toEqual([`annotation/empty-schema ${finding}`]);
  });

  test.each([
    [{ allOf: [{ $ref: 'text.json' }] }, []],
    [{ $ref: 'gone.json' }, ['schema/broken-ref']],
    [false, ['example/invalid']],
  ])('%j is not one', async (a, codes) => {
    expect((await using('schema=a', a)).codes).toEqual(codes);
  });
});

describe('data among the schemas', () => {
  const novel = { type: 'novel', author: 'Anon', required: true };

  test.each([
    novel,
    [novel],
    { $schema: '../book.json', type: 'novel' },
    { type: 'Feature', geometry: null, properties: { name: 'Branch' } },
    { isbn: '1', format: 'pdf', items: [1], examples: [2] },
    '{ "isbn": "1", "type": "novel", }',
  ])('%j is left alone', async (data) => {
    expect((await lint(data)).findings).toEqual([]);
  });

  test.each([
    [{ type: 'strng' }, {}],
    [{ $schema, ...novel }, {}],
    [{ ...novel, properties: { isbn: text } }, {}],
    [novel, { b: { $ref: 'a.json' } }],
  ])('%j is a faulty schema beside %j', async (schema, others) => {
    expect((await lint(schema, others)).codes).toEqual(['schema/invalid']);
  });

  test('a file that shows neither way is taken for what its neighbours are', async () => {
    expect((await lint('{', { 'more/good/b': novel }, 'more/bad/a')).codes).toEqual([]);
    expect((await lint('{', { 'more/b': text }, 'more/a')).codes).toEqual(['schema/syntax']);
    expect((await lint('{', { b: novel })).codes).toEqual(['schema/syntax']);
  });
});

test('a bad examples entry is an error only among UCP schemas', async () => {
  const severities = async (others) =>
    (await lint({ ...text, examples: [1] }, others)).diagnostics.map((d) => d.severity);
  expect(await severities({})).toEqual(['warning']);
  expect(await severities({ b: { name: 'org.library.loan' } })).toEqual(['error']);
});
