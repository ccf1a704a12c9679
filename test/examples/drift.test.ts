import { describe, expect, test } from 'vitest';
import { checkDiagnostics, checkFix } from '../support/checks';
import { findingsOf } from '../support/findings';
import { block, library, LOAN, SCHEMAS, withScaffold, withSchemas } from '../support/lending-library';

const onLoan = (changes, options = library) => findingsOf(block('schema=lend/loan', { ...LOAN, ...changes }), options);

describe('extensions', () => {
  test.each([
    [
      { delivery: { method: 'pigeon' } },
      'example/extension «"pigeon"»: "method" must be one of "post", "courier" (org.library.delivery)',
    ],
    [
      { delivery: { tracking: 'T1' } },
      'example/extension «"delivery"»: "delivery" lacks the required field "method" (org.library.delivery)',
    ],
    [
      { ucp: { capabilities: { 'org.library.deposit': [] } } },
      'example/extension «{»: the example lacks the required field "deposit" (org.library.deposit)',
    ],
  ])('%j is a warning', async (changes, finding) => {
    expect(await onLoan(changes)).toMatchObject({ status: 'passed', findings: [finding] });
  });

  test('one that does not apply demands nothing, and a placeholder passes its patterns', async () => {
    expect((await onLoan({ delivery: { method: 'post', tracking: '<number>' } })).findings).toEqual([]);
  });

  test("an error in the base is not repeated as an extension's", async () => {
    expect((await onLoan({ id: 1, delivery: { method: 'post' } })).codes).toEqual(['example/invalid']);
  });

  test("a container's shape is extended by the entry of the same name", async () => {
    const sort = {
      $defs: { 'org.library.search': { $defs: { search_request: { properties: { sort: { enum: ['title'] } } } } } },
    };
    const page = block('schema=lend/search op=search direction=request', { query: 'a', sort: 1 });
    expect((await findingsOf(page, withSchemas({ ...SCHEMAS, sort }))).codes).toEqual(['example/extension']);
  });

  test('one that builds on another does not apply through a field that it inherits', async () => {
    const allOf = [
      { $ref: 'lend/delivery.json#/$defs/org.library.loan' },
      { required: ['slot'], properties: { delivery: {}, slot: { type: 'string' } } },
    ];
    const options = withSchemas({ ...SCHEMAS, express: { $defs: { 'org.library.loan': { allOf } } } });
    expect((await onLoan({ delivery: { method: 'post' } }, options)).codes).toEqual([]);
    expect((await onLoan({ slot: 1 }, options)).codes).toEqual(['example/extension']);
  });

  test('a faulty one is reported only where it is needed', async () => {
    const options = withSchemas({
      ...SCHEMAS,
      bad: { $defs: { 'org.library.loan': { properties: { gift: { $ref: 'gone.json' } } } } },
    });
    expect((await onLoan({}, options)).findings).toEqual([]);
    expect((await onLoan({ gift: 1 }, options)).findings).toEqual([
      expect.stringContaining('the extension bad.json was not checked'),
    ]);
  });
});

describe('unknown fields', () => {
  test('the right name or level is suggested; an open object gets near misses only', () =>
    checkDiagnostics(
      `
      <!-- ucp:example schema=lend/loan -->
      ~~~json
      {
        "id": "L1", "status": "open", "colour": "red",
        "dleivery": {},
        ^^^^^^^^^^ warning example/unknown-field: "dleivery" is not a field of the example; did you mean "delivery"?
        "reader": { "address_street": "1 Elm", "ucp": { "a": 1 }, "org.other.note": 1 },
      //            ^^^^^^^^^^^^^^^^ warning example/unknown-field: "address_street" is not a field of "reader"; did you mean "street_address"?
        "items": [{ "book": { "isbn": "9780000000002" }, "copies": 1, "title": "Emma", "shelf": 4 }]
      //                                                              ^^^^^^^ warning example/unknown-field: "title" is not a field of item 1 of "items"; it belongs in "book"
      //                                                                               ^^^^^^^ warning example/unknown-field: "shelf" is not a field of item 1 of "items"
      }
      ~~~
      `,
      library,
    ));

  test.each([
    ['a map', { properties: { name: {} }, additionalProperties: { type: 'integer' } }, { nmae: 1 }],
    ['a free-form object', { type: 'object' }, { nmae: 1 }],
    ['a pattern', { properties: { name: {} }, patternProperties: { '^n': {} } }, { nmae: 1 }],
    [
      'a conditional',
      { properties: { a: {} }, if: { required: ['a'] }, then: { properties: { b: {} } } },
      { a: 1, b: 1 },
    ],
    [
      'a branch that an elision leaves open',
      { oneOf: [1, 2].map((n) => ({ properties: { k: { const: n }, [`f${n}`]: {} } })) },
      { k: '...', f2: 1 },
    ],
    ['the reserved member', { properties: { ucp: { properties: { version: {} } } } }, { ucp: { constraints: 1 } }],
    ['what contains declares', { items: { properties: { a: {} } }, contains: { properties: { b: {} } } }, [{ b: 1 }]],
    ['a dependent', { properties: { a: {} }, dependentRequired: { a: ['b'] } }, { a: 1, b: 1 }],
    ['a numbered neighbour', { properties: { line1: {} }, additionalProperties: true }, { line2: 1 }],
  ])('%s is left alone', async (_, a, content) => {
    expect((await findingsOf(block('schema=a', content), withSchemas({ a }))).codes).not.toContain(
      'example/unknown-field',
    );
  });

  test('a field of an alternative that only its value rules out says so', async () => {
    const a = { anyOf: ['a', 'b'].map((name) => ({ properties: { [name]: { type: 'integer' } } })) };
    expect((await findingsOf(block('schema=a', { a: 's' }), withSchemas({ a }))).findings).toEqual([
      'example/unknown-field «"a"»: "a" is a field only of an alternative in which it must be an integer, not a string',
    ]);
  });

  test('a field moves to its level with its text', () =>
    checkFix(
      'Move "copies" to the example',
      `
      <!-- ucp:example schema=lend/types/item -->
      ~~~json
      {
        "book": {
          "isbn": "9780000000002", // thirteen digits
          $0"copies": 2
        }
      }
      ~~~
      `,
      `
      <!-- ucp:example schema=lend/types/item -->
      ~~~json
      {
        "book": {
          "isbn": "9780000000002" // thirteen digits
        },
        "copies": 2
      }
      ~~~
      `,
      library,
    ));
});

describe('omitted, deprecated and badly formatted fields', () => {
  test('an omitted field is a warning, with a fix that removes it', async () => {
    const page = (content) => block('schema=lend/loan op=create direction=request', content);
    expect((await findingsOf(page('{ "id": "L1", "items": [ ... ] }'), library)).findings).toEqual([
      'example/omitted-field «"id"»: "id" is omitted from create requests',
    ]);
    await checkFix('Remove "id"', page('{ "id": "L1", "items": [ ... ] }'), page('{ "items": [ ... ] }'), library);
    await checkFix('Remove "id"', page('{ "items": [ ... ], "id": "L1" }'), page('{ "items": [ ... ] }'), library);
  });

  test('a conditional may declare an omitted field again', async () => {
    const a = {
      properties: { kind: {}, to: { ucp_request: 'omit' } },
      if: { properties: { kind: { const: 'post' } } },
      then: { properties: { to: {} } },
    };
    const codesFor = async (kind) =>
      (await findingsOf(block('schema=a direction=request', { kind, to: 1 }), withSchemas({ a }))).codes;
    expect([await codesFor('post'), await codesFor('desk')]).toEqual([[], ['example/omitted-field']]);
  });

  test("a deprecated field is struck through, with the transition's description", async () => {
    const { diagnostics } = await onLoan({ branch: 'East' });
    expect(diagnostics).toMatchObject([
      { code: 'example/deprecated', message: '"branch" is deprecated: Use "reader" instead.', struckThrough: true },
    ]);
  });

  test('"deprecated" counts behind a $ref', async () => {
    const a = { properties: { old: { $ref: '#/$defs/old' } }, $defs: { old: { deprecated: true } } };
    expect((await findingsOf(block('schema=a', { old: 1 }), withSchemas({ a }))).codes).toEqual(['example/deprecated']);
  });

  test('a bad format is a warning, and a placeholder is not', async () => {
    expect(await onLoan({ due: '2026-02-30' })).toMatchObject({
      status: 'passed',
      findings: ['example/format «"2026-02-30"»: "due" is not a valid date, such as "2026-01-15"'],
    });
    for (const due of ['{date}', '<date>', '2026-...']) expect((await onLoan({ due })).findings).toEqual([]);
  });
});

describe('elisions', () => {
  test.each([
    [{ id: '...' }, library, ['«"..."»']],
    [{ id: '...' }, withScaffold, []],
    [{ due: '...' }, library, []],
    [{ items: ['...'] }, library, []],
    [{ items: [{ '...': '...' }] }, withScaffold, ['«{']],
    [{ items: [{ book: { '...': '...' }, copies: '...' }] }, withScaffold, ['«"..."»']],
  ])("%j is told apart as UCP's checker would", async (changes, options, spans) => {
    const { status, findings } = await onLoan(changes, options);
    expect([status, ...findings]).toEqual([
      'passed',
      ...spans.map((span) => expect.stringContaining(`example/unportable-elision ${span}`)),
    ]);
  });

  test('an unportable one can be given a real value', () => {
    const page = (copies) => block('schema=lend/types/item', `{ "book": { ... }, "copies": ${copies} }`);
    return checkFix('Put in a real value', page('"..."'), page(1), library);
  });

  test('escaped dots are data', async () => {
    expect(
      (await findingsOf(block('schema=lend/loan target=$.status', '"\\u002e\\u002e\\u002e"'), library)).status,
    ).toBe('failed');
  });

  test('the wrong brackets and the ellipsis character are pointed out', async () => {
    expect((await onLoan({ reader: ['...'], status: '…', id: '…' })).findings).toEqual([
      'example/elision-form «"…"»: the single ellipsis character (…) does not elide; use three dots',
      'example/invalid «"…"»: the single ellipsis character (…) does not elide; use three dots',
      expect.stringMatching(/^example\/elision-form .*"reader" is elided as an array, but must be an object$/s),
    ]);
  });
});

describe('rule settings', () => {
  const configured = (rules) => withSchemas(SCHEMAS, { '/specimen.json': { rules } });

  test('a severity can be raised or turned off', async () => {
    expect((await onLoan({ due: 'soon' }, configured({ 'example/format': 'error' }))).status).toBe('failed');
    expect(await onLoan({ id: 1 }, configured({ 'example/invalid': 'off' }))).toMatchObject({
      status: 'passed',
      findings: [],
    });
  });

  test.each([
    ['annotation/invalid', block('schema=gone', LOAN)],
    ['example/syntax', block('schema=lend/loan', '{ oops')],
  ])('what went unchecked does not pass because %s is off', async (code, page) => {
    expect((await findingsOf(page, configured({ [code]: 'off' }))).status).toBe('skipped');
  });

  test('a comment that names no rule says so', async () => {
    const { findings } = await findingsOf(
      `<!-- specimen:ignore example/fromat -->\n${block('schema=lend/loan', LOAN)}`,
      library,
    );
    expect(findings).toEqual([expect.stringMatching(/^config\/unknown .*did you mean "example\/format"/)]);
  });

  test('a comment silences a rule for one block', async () => {
    const wrong = block('schema=lend/loan', { ...LOAN, due: 'soon', branch: 'East' });
    expect((await findingsOf(`<!-- specimen:ignore example/format -->\n${wrong}${wrong}`, library)).codes).toEqual([
      'example/deprecated',
      'example/format',
      'example/deprecated',
    ]);
  });
});

describe('self-describing payloads', () => {
  const version = '2026-04-08';
  const root = { 'org.library.loan': [{ version }] };
  const delivery = (parent = 'org.library.loan') => ({ 'org.library.delivery': [{ version, extends: parent }] });
  const check = (capabilities, changes = {}, ucp = {}) =>
    findingsOf(
      JSON.stringify({ ucp: { version, capabilities, ...ucp }, ...LOAN, ...changes }),
      library,
      '/samples/loan.json',
    );

  test.each([
    ['passed', [], { ...root, ...delivery() }, { delivery: { method: 'post' } }],
    ['failed', ['example/invalid'], { ...root, ...delivery() }, { delivery: { method: 'pigeon' } }],
    ['failed', ['example/invalid'], root, { status: '...' }],
    ['passed', [], { 'example.library.renamed': [{ version, schema: SCHEMAS['lend/loan'].$id }] }, {}],
    ['failed', ['payload/capabilities'], { ...root, 'org.library.search': [{ version }] }, {}],
    ['failed', ['payload/capabilities'], { ...root, ...delivery('org.library.gone') }, {}],
    [
      'error',
      ['payload/unknown-capability'],
      { ...root, 'com.far.gift': [{ version, extends: 'org.library.loan' }] },
      {},
    ],
    [
      'passed',
      [],
      { 'org.library.search': [{ version }] },
      { hits: [], id: undefined, status: undefined, items: undefined },
    ],
  ])('%s with %j', async (status, codes, capabilities, changes) => {
    expect(await check(capabilities, changes)).toMatchObject({ status, codes });
  });

  test("an extension's requires is held to", async () => {
    expect((await check({ ...root, ...delivery() }, {}, { version: '2025-01-01' })).findings[0]).toContain(
      'requires the protocol at version 2026-01-01 or later',
    );
  });

  test('a discovery profile is not a payload', async () => {
    const profile = { ucp: { version, services: {}, capabilities: { ...root, 'org.library.search': [{ version }] } } };
    expect(await findingsOf(JSON.stringify(profile), library, '/profile.json')).toMatchObject({
      status: '',
      findings: [],
    });
  });
});
