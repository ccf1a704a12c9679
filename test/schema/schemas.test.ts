import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/findings';
import { block, library, LOAN, SCHEMAS, withScaffold, withSchemas } from '../support/lending-library';

const statusOf = async (schemas, attributes, content, files?) =>
  (await findingsOf(block(attributes, content), withSchemas(schemas, files))).status;
const text = { type: 'string' };

describe('visibility', () => {
  const items = LOAN.items;
  test.each([
    ['op=create direction=request', { items }, 'passed'],
    ['op=update direction=request', { items }, 'failed'],
    ['op=renew direction=request', { items }, 'failed'],
    ['op=create', { items }, 'failed'],
    ['op=create direction=request', { items, status: 7 }, 'passed'],
  ])('%s with %j is %s', async (view, content, status) => {
    expect(await statusOf(SCHEMAS, `schema=lend/loan ${view}`, content)).toBe(status);
  });

  test('a transition acts as its "from"', async () => {
    const transition = { from: 'required', to: 'optional', description: 'Soon optional.' };
    const a = { properties: { x: { ucp_request: { update: { transition } } } } };
    expect(await statusOf({ a }, 'schema=a op=update direction=request', { y: 1 })).toBe('failed');
    expect(await statusOf({ a }, 'schema=a op=create direction=request', { y: 1 })).toBe('passed');
  });

  test('an annotation spreads to allOf siblings through $ref, the last winning, and never to oneOf siblings', async () => {
    const base = { properties: { x: text } };
    const saying = (ucp_request) => ({ properties: { x: { ucp_request } } });
    const view = 'schema=a direction=request';
    expect(await statusOf({ base, a: { allOf: [{ $ref: 'base.json' }, saying('omit')] } }, view, { x: 1 })).toBe(
      'passed',
    );
    expect(
      await statusOf({ base, a: { allOf: [{ $ref: 'base.json' }, saying('omit'), saying('optional')] } }, view, {
        x: 1,
      }),
    ).toBe('failed');
    expect(await statusOf({ base, a: { oneOf: [{ $ref: 'base.json' }, saying('omit')] } }, view, { x: 1 })).toBe(
      'passed',
    );
  });

  test('an omitted field is an error where the object is closed', async () => {
    const a = { properties: { x: { ucp_request: 'omit' } }, additionalProperties: false };
    expect(
      (await findingsOf(block('schema=a op=create direction=request', { x: 1 }), withSchemas({ a }))).findings,
    ).toEqual(['example/invalid «"x"»: "x" is not allowed in create requests']);
  });
});

describe('references and drafts', () => {
  const draft7 = 'http://json-schema.org/draft-07/schema#';
  const draft2019 = 'https://json-schema.org/draft/2019-09/schema';
  const tree = { $schema: draft2019, $recursiveAnchor: true, properties: { next: { $recursiveRef: '#' } } };
  test.each([
    ['place, when $id disagrees', { a: { $id: 'https://x.example/far/a', $ref: 'sub/b.json' }, 'sub/b': text }, 'x', 1],
    [
      '$id, when place disagrees',
      { a: { $id: 'https://x.example/a', $ref: 'named' }, 'sub/b': { $id: 'https://x.example/named', ...text } },
      'x',
      1,
    ],
    [
      '# in its own file',
      { a: { $ref: 'b.json#/$defs/more' }, b: { ...text, $defs: { more: { allOf: [{ $ref: '#' }] } } } },
      'x',
      1,
    ],
    [
      'anchors and escapes',
      { a: { allOf: [{ $ref: '#s' }, { $ref: '#/$defs/a~1b%20c' }], $defs: { 'a/b c': { $anchor: 's', ...text } } } },
      'x',
      1,
    ],
    [
      'recursion',
      { a: { properties: { n: text, kids: { items: { $ref: '#' } } } } },
      { kids: [{ n: 'x' }] },
      { kids: [{ kids: [{ n: 1 }] }] },
    ],
    ['draft 7 tuples', { a: { $schema: draft7, items: [text], additionalItems: false } }, ['x'], ['x', 1]],
    [
      'draft 7 $ref, which hides its siblings',
      { a: { $schema: draft7, $ref: '#/definitions/s', maxLength: 1, definitions: { s: text } } },
      'xyz',
      1,
    ],
    [
      'draft 7 dependencies',
      { a: { $schema: draft7, dependencies: { a: ['b'], c: { required: ['d'] } } } },
      { a: 1, b: 1 },
      { c: 1 },
    ],
    [
      '2019-09 $recursiveRef',
      { tree, a: { $schema: draft2019, $recursiveAnchor: true, $ref: 'tree.json', required: ['n'] } },
      { n: 1, next: { n: 2 } },
      { n: 1, next: { m: 2 } },
    ],
    [
      'unevaluatedProperties',
      { a: { allOf: [{ properties: { a: {} } }], unevaluatedProperties: false } },
      { a: 1 },
      { b: 1 },
    ],
    [
      'the meta-schema',
      { a: { $ref: 'https://json-schema.org/draft/2020-12/schema' } },
      { items: text },
      { items: { type: 5 } },
    ],
    ['multipleOf in decimals', { a: { items: { multipleOf: 0.01 } } }, [19.99, 12345678.99], [19.995]],
    ['multipleOf past the range of a double', { a: { multipleOf: 0.123456789 } }, 0, 1e308],
  ])('%s', async (_, schemas, good, bad) => {
    const statuses = [good, bad].map((value) => statusOf(schemas, 'schema=a', JSON.stringify(value)));
    expect(await Promise.all(statuses)).toEqual(['passed', 'failed']);
  });

  test('a half-typed schema is blamed, not the reference to its $id', async () => {
    const options = withSchemas({ a: { $ref: 'https://x.example/b' }, b: '{ "$id": "https://x.example/b", "type": ' });
    expect((await findingsOf(block('schema=a', [1]), options)).findings[0]).toMatch(
      /^schema\/syntax .* a fault in b\.json/,
    );
  });

  test('schemaMap finds an address in another folder', async () => {
    const files = {
      '/specimen.json': { schemaMap: { 'https://up.example/v1/': 'vendor' } },
      '/vendor/b.json': { $ref: 'c.json' },
      '/vendor/c.json': text,
    };
    expect(await statusOf({ a: { $ref: 'https://up.example/v1/b.json' } }, 'schema=a', '1', files)).toBe('failed');
  });

  test('a finding points at the line in the schema', async () => {
    const { workspace, diagnostics } = await findingsOf(
      block('schema=lend/types/item', { book: { isbn: '9780000000002' }, copies: 0 }),
      library,
    );
    const [place] = diagnostics[0].related;
    expect([place.path, workspace.files.document(place.path).slice(place)]).toEqual([
      '/schemas/lend/types/item.json',
      '"minimum"',
    ]);
  });
});

describe('faults in schemas', () => {
  const property = (schema) => ({ $id: 'a', properties: { x: schema } });
  const transition = (fields) => property({ ucp_response: { transition: fields } });
  const faults = [
    ['{ "type": "object", }', 'schema/syntax «,»: a trailing comma is not allowed in JSON'],
    [
      property({ $ref: 'gone.json' }),
      'schema/broken-ref «"gone.json"»: $ref "gone.json" leads nowhere: there is no gone.json',
    ],
    [
      property({ $ref: '#/$defs/gone' }),
      'schema/broken-ref «"#/$defs/gone"»: $ref "#/$defs/gone" leads nowhere: a.json has no "#/$defs/gone"',
    ],
    [
      property({ $ref: '../specimen.json' }),
      'schema/broken-ref «"../specimen.json"»: $ref "../specimen.json" leads out of the schema folder',
    ],
    [
      property({ $ref: 'urn:far:b' }),
      'schema/broken-ref «"urn:far:b"»: $ref "urn:far:b" names no local schema, and nothing is downloaded; map it with "schemaMap" in specimen.json',
    ],
    [
      property({ $ref: '#/properties/x' }),
      'schema/ref-loop «"#/properties/x"»: this $ref leads back to itself without end',
    ],
    [property({ required: 'a' }), 'schema/invalid «"a"»: "required" must be an array of field names, not "a"'],
    [property({ pattern: '(' }), 'schema/invalid «"("»: "(" is not a regular expression: Unterminated group'],
    [
      property({ ucp_response: 'omitted' }),
      'schema/visibility «"omitted"»: ucp_response must be "omit", "optional" or "required", or an object of those by operation, not "omitted"; did you mean "omit"?',
    ],
    [
      property({ ucp_response: { read: 1 } }),
      'schema/visibility «1»: ucp_response.read must be "omit", "optional" or "required", not 1',
    ],
    [
      transition({ from: 'omit', to: 'omit', description: 'a' }),
      `schema/visibility «"omit"»: a transition's "from" and "to" must differ`,
    ],
    [
      transition({ from: 'optional', to: 'omit' }),
      'schema/visibility «"transition"»: a transition needs a "description" that says why',
    ],
    [
      {
        $id: 'a',
        allOf: [{ required: ['x'], properties: { x: {} } }, { properties: { x: { ucp_response: 'optional' } } }],
      },
      'schema/visibility «"optional"»: "x" is required by another allOf branch, so ucp_response cannot make it "optional"',
    ],
    [
      { allOf: [{ properties: { x: text } }, { properties: { x: { type: 'array' } } }] },
      'schema/type-conflict «"array"»: "x" has type array here but string in another allOf branch',
    ],
  ];

  test.each(faults)('%j is reported in its file', async (a, finding) => {
    const options = withSchemas({ a });
    const source = typeof a === 'string' ? a : JSON.stringify(a);
    expect((await findingsOf(source, options, '/schemas/a.json')).findings).toEqual([finding]);
  });

  test.each(faults)('%j stops the example that needs it, and no other', async (a, finding) => {
    const page = block('schema=a', { x: 'y' }) + block('schema=b', { x: 'y' });
    const { status, diagnostics } = await findingsOf(page, withSchemas({ a, b: { type: 'object' } }));
    expect(status).toBe('error,passed');
    expect(diagnostics).toMatchObject([
      {
        code: finding.split(' ')[0],
        message: expect.stringContaining('a.json'),
        related: [{ path: '/schemas/a.json' }],
      },
    ]);
  });

  const extension = (requires) => ({ requires, $defs: { 'a.b.c': {} } });
  test.each([
    [
      { type: 'integer', examples: [1, 'two'] },
      'error schema/example: this example fails its own schema: item 2 of "examples" must be an integer, not a string',
    ],
    [
      { name: 'org.library.thing' },
      'warning schema/missing-id: a UCP schema needs an "$id", so that others can refer to it by address',
    ],
    [extension([]), 'error schema/requires: "requires" must be an object'],
    [extension({ protocol: { max: '2026-01-01' } }), 'error schema/requires: "protocol" needs "min"'],
    [extension({ protocol: { min: '1.0' } }), 'error schema/requires: "min" must be a version of the form YYYY-MM-DD'],
    [
      extension({ capabilities: { 'x.y.z': { min: '2026-01-01' } } }),
      'error schema/requires: "x.y.z" is required but not extended: $defs has no such entry',
    ],
    [
      extension({ protocol: { min: '2026-02-01', max: '2026-01-01' } }),
      'warning schema/requires: no version fits: "min" 2026-02-01 is after "max" 2026-01-01',
    ],
    [
      extension({ tools: {} }),
      'warning schema/requires: "tools" means nothing here; the keys are "protocol" and "capabilities"',
    ],
  ])('%j', async (schema, expected) => {
    const { diagnostics } = await findingsOf(JSON.stringify(schema), library, '/schemas/a.json');
    expect(diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`)).toEqual([expected]);
  });

  test.each(Object.keys(SCHEMAS))('%s is sound', async (name) => {
    expect((await findingsOf(JSON.stringify(SCHEMAS[name]), library, `/schemas/${name}.json`)).findings).toEqual([]);
  });
});

describe('scaffolds', () => {
  test('one never supplies a required field', async () => {
    expect((await findingsOf(block('schema=lend/loan', { id: 'L1', status: 'open' }), withScaffold)).codes).toEqual([
      'example/missing-required',
    ]);
  });

  const parcel = {
    properties: { kind: text, size: {} },
    if: { required: ['kind'], properties: { kind: { const: 'box' } } },
    then: { properties: { size: { type: 'integer' } } },
  };
  test('one decides a conditional deep in the example', async () => {
    const schemas = { parcel, order: { properties: { parcel: { $ref: 'parcel.json' } } } };
    const withKind = (kind) =>
      statusOf(
        schemas,
        'schema=order',
        { parcel: { size: 'big' } },
        { '/scripts/scaffolds/order.json': { parcel: { kind } } },
      );
    expect([await withKind('bag'), await withKind('box')]).toEqual(['passed', 'failed']);
  });

  test.each([
    ['schema=parcel target=$.size', '"big"'],
    ['schema=parcel', { size: 'big' }],
  ])('the most specific one decides a conditional for %s', async (attributes, content) => {
    const general = { '/scripts/scaffolds/parcel.json': { kind: 'bag' } };
    expect(await statusOf({ parcel }, attributes, content, general)).toBe('passed');
    expect(
      await statusOf({ parcel }, attributes, content, {
        ...general,
        '/scripts/scaffolds/parcel_response_read.json': { kind: 'box' },
      }),
    ).toBe('failed');
  });

  test.each([
    [
      JSON.stringify({ ...LOAN, id: 7 }),
      'scaffold/invalid «7»: in the scaffold lend_loan.json, "id" must be a string, not a number',
    ],
    ['{ "id": ', 'scaffold/invalid «:»: in the scaffold lend_loan.json, a JSON value is missing'],
  ])('a fault in one is reported against it, and the example is still checked', async (scaffold, finding) => {
    const path = '/scripts/scaffolds/lend_loan.json';
    expect((await findingsOf(scaffold, library, path)).findings).toEqual([finding]);
    const page =
      block('schema=lend/loan target=$.status', '"open"') + block('schema=lend/loan target=$.status', '"lost"');
    expect((await findingsOf(page, withSchemas(SCHEMAS, { [path]: scaffold }))).status).toBe('passed,failed');
  });
});
