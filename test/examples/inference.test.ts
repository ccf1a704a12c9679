import { describe, expect, test } from 'vitest';
import { actionsAt } from '../support/checks';
import { findingsOf } from '../support/findings';
import { fence, number, object, text } from '../support/inference';

const project = (schemas, config = {}) => ({
  files: {
    '/specimen.json': config,
    ...Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [`/schemas/${name}.json`, schema])),
  },
});

const PORT = object(
  { code: text, depth: number, tides: { type: 'array', items: object({ metres: number }, ['metres']) } },
  ['code', 'depth'],
);
const VOYAGE = object({ ship: text, from: PORT, crew: number, state: { enum: ['planned', 'sailing'] } }, [
  'ship',
  'state',
]);
const call = (method, params) => object({ method: { const: method }, params }, ['method']);
const HARBOUR = { port: PORT, voyage: VOYAGE };

/** The titles of the offers on the last block of a page. */
async function offers(page, schemas, path = '/docs/page.md') {
  const at = page.lastIndexOf('~~~json');
  const { offered } = await actionsAt(`//- ${path}\n${page.slice(0, at)}$0${page.slice(at)}`, project(schemas));
  return offered.map(({ title }) => title.replace('Annotate: ', ''));
}
const firstOffer = async (...given) => (await offers(...given))[0];

async function inferred(page, schemas = HARBOUR, path = undefined) {
  const result = await findingsOf(page, project(schemas, { unannotated: 'infer' }), path);
  return { ...result, severities: result.diagnostics.map(({ severity }) => severity) };
}

describe('the first offer is what the author meant', () => {
  test('though a smaller schema, or a corner of the block, would pass', async () => {
    const schemas = { ...HARBOUR, ship: object({ ship: text, from: { type: 'object' } }) };
    const body = {
      ship: 'Eider',
      crew: 'nine',
      state: 'sunk',
      from: { code: 'BGO', depth: 9, tides: [{ metres: 1 }] },
    };
    expect(await firstOffer(fence(body), schemas)).toBe('schema=voyage (finds 2 errors)');
  });

  test('though a name is misspelt', async () =>
    expect(await firstOffer(fence({ cdoe: 'BGO', dpeth: 9 }), HARBOUR)).toBe('schema=port (finds 2 errors)'));

  test('and never a schema that takes anything', async () => {
    const schemas = { ...HARBOUR, bag: { additionalProperties: { type: ['string', 'number'] } } };
    expect(await firstOffer(fence({ code: 'BGO' }), schemas)).toBe('schema=port (finds 1 error)');
  });

  test('by a constant, and a result by the request with its id', async () => {
    const done = object({ berth: number });
    const rpc = {
      $defs: {
        DockRequest: call('dock', PORT),
        LeaveRequest: call('leave', PORT),
        DockResult: done,
        LeaveResult: done,
      },
    };
    const request = (id, method) => fence({ jsonrpc: '2.0', id, method, params: { code: 'BGO', depth: 9 } });
    expect(await firstOffer(request(1, 'leave'), { rpc })).toBe('schema=rpc def=LeaveRequest');
    const exchange = request(1, 'leave') + request(2, 'dock') + fence({ jsonrpc: '2.0', id: 1, result: { berth: 4 } });
    expect(await firstOffer(exchange, { rpc })).toBe('schema=rpc def=LeaveResult extract=$.result');
  });

  test('a payload rather than the envelope around it', async () => {
    const envelope = object({
      jsonrpc: text,
      method: { const: 'log' },
      params: object({ note: text, data: { type: 'object' } }),
    });
    const message = {
      jsonrpc: '2.0',
      method: 'log',
      params: { note: 'n', data: { ship: 'Eider', crew: 'x', state: 'planned' } },
    };
    expect(await firstOffer(fence(message), { ...HARBOUR, envelope })).toBe(
      'schema=voyage extract=$.params.data (finds 1 error)',
    );
  });

  test.each([
    ['its path', '/docs/v1/page.md', ''],
    ['its header', '/docs/page.md', '# Ports\n\n**Version:** 1\n\n'],
    ['its front matter', '/docs/page.md', '---\nversion: v1\n---\n\n'],
  ])('in the version of %s, though another would pass', async (_, path, header) => {
    const schemas = { 'v1/port': PORT, 'v2/port': { ...PORT, required: [] } };
    expect(await firstOffer(header + fence({ code: 'BGO', tides: [] }), schemas, path)).toBe(
      'schema=v1/port (finds 1 error)',
    );
  });

  test.each(['## Home port\n\n', 'The home port:\n\n'])('by the words above it: %j', async (above) => {
    const ports = { $defs: { AwayPort: PORT, HomePort: PORT, NextPort: PORT } };
    expect(await firstOffer(above + fence({ code: 'BGO', depth: 9 }), { ports })).toBe('schema=ports def=HomePort');
  });

  test('an excerpt is offered as one, and as a whole', async () => {
    const log = object({ a: text, b: text, c: text, wind: number, swell: number }, ['a', 'b', 'c']);
    expect((await offers(fence({ wind: 3, swell: 'high' }), { log })).slice(0, 2)).toEqual([
      'schema=log partial (finds 1 error)',
      'schema=log (finds 4 errors)',
    ]);
  });
});

describe('an unannotated block, under "unannotated": "infer"', () => {
  test('is judged as an annotated one, naming its schema, but an excerpt may leave a field out', async () => {
    const { findings, severities, status } = await inferred(fence({ ship: 'Eider', crew: 'nine' }));
    expect(findings).toEqual([
      'example/missing-required «{»: the example lacks the required field "state"; it is taken for an excerpt (read as voyage)',
      'example/invalid «"nine"»: "crew" must be a number, not a string (read as voyage)',
    ]);
    expect([severities, status]).toEqual([['info', 'error'], 'failed']);
  });

  test.each([
    ['YAML', fence('code: BGO\ndepth: deep', 'yaml')],
    ['HTTP', fence('HTTP/1.1 200 OK\n\n{ "code": "BGO", "depth": "deep" }', 'http')],
    ['bare members', fence('"from": { "code": "BGO", "depth": "deep" }')],
    ['no language', fence('{ "code": "BGO", "depth": "deep" }', '')],
  ])('may be in %s', async (_, page) => expect((await inferred(page)).codes).toEqual(['example/invalid']));

  test.each([
    ['shares a name by chance', { code: 7, message: 'No berth', retry: true }],
    ['has other kinds of value', { code: { type: 'string' }, depth: { type: 'number' } }],
    ['names a schema from elsewhere', { $schema: 'https://elsewhere.example/lock.json', code: 'BGO', depth: 'x' }],
  ])('is skipped if it %s', async (_, body) =>
    expect(await inferred(fence(body))).toMatchObject({
      codes: ['annotation/unmatched'],
      severities: ['info'],
      status: 'skipped',
    }),
  );

  test('is left alone if it is not JSON and matches nothing', async () => {
    const page = fence('jobs: [build', 'yaml') + fence('GET /health HTTP/1.1', 'http') + fence('+--+', '');
    expect(await inferred(page)).toMatchObject({ codes: [], status: 'skipped' });
  });

  test('fails for a slip in its syntax, but not for being a sketch', async () => {
    expect((await inferred(fence('{ "a": 1\n"b": 2 }'))).status).toBe('failed');
    expect(await inferred(fence('{ "a": <number> }'))).toMatchObject({ severities: ['info'], status: 'skipped' });
  });

  test('is not passed while one of its values goes unchecked', async () =>
    expect((await inferred(fence('{ "code": "BGO", "depth": 9 }\n\n{ "gulls": 3 }'))).status).toBe('skipped'));

  test("is not faulted for placeholders, or for JSON-RPC's own members", async () => {
    const schemas = { ...HARBOUR, dock: { ...call('dock', PORT), additionalProperties: false } };
    const page =
      fence({ ship: 'Eider', crew: '<count>', state: 'planned | sailing' }) +
      fence({ jsonrpc: '2.0', id: 1, method: 'dock', params: { code: 'BGO', depth: 9 } });
    expect(await inferred(page, schemas)).toMatchObject({ codes: ['example/stand-in'], status: 'passed,passed' });
  });

  test('has a JSONPath checked only if it is more than a fragment', async () => {
    const notes = { type: 'array', items: object({ remark: text, about: { ...text, description: 'A JSONPath.' } }) };
    const schemas = { voyage: { ...VOYAGE, name: 'voyage', properties: { ...VOYAGE.properties, notes } } };
    const fragment = { notes: [{ remark: 'Shallow', about: '$.depth' }] };
    expect(await inferred(fence(fragment), schemas)).toMatchObject({ codes: [], status: 'passed' });
    const whole = await inferred(fence({ ship: 'Eider', state: 'planned', ...fragment }), schemas);
    expect(whole.codes).toEqual(['example/json-path']);
  });

  test('has the JSON-RPC message around its payload checked', async () => {
    const { findings } = await inferred(
      fence({ jsonrpc: '2', id: 1, result: { ship: 'Eider', crew: 9, state: 'planned' } }),
    );
    expect(findings).toEqual(['example/json-rpc «"2"»: "jsonrpc" must be "2.0" (read as voyage)']);
  });

  test.each([
    [{ id: 1, reslt: {} }, '«"reslt"»: "reslt" is not a member of a JSON-RPC message; did you mean "result"?'],
    [{ method: 'sail', args: { ship: 'Eider', crew: 9, state: 'planned' } }, 'its payload goes in "params"'],
    [{ id: 1, data: { tabs: true } }, 'its payload goes in "result" or "error"'],
  ])('has a misnamed JSON-RPC member reported: %j', async (members, finding) =>
    expect((await inferred(fence({ jsonrpc: '2.0', ...members }))).findings).toContainEqual(
      expect.stringContaining(finding),
    ),
  );

  describe('keeps its schema, and shows its mistake,', () => {
    const LOG = { type: 'array', items: object({ knots: number, heading: number, remark: text }, ['knots']) };
    const rpc = {
      anyOf: ['Anything', 'LogResult'].map((name) => ({ $ref: `#/$defs/${name}` })),
      $defs: {
        Anything: { type: 'object', additionalProperties: {} },
        LogRequest: call('log', object({ since: text })),
        LogResult: object({ entries: LOG, more: text }, ['entries']),
      },
    };
    const entries = [{ knots: 9, heading: 270, remark: 'Fair' }];

    test.each([
      ['though a union with a catch-all would pass', { enties: entries }, '"enties"'],
      ['though such a union hides an inner mistake', { entries: [{ knots: 'nine', heading: 270 }] }, '"nine"'],
      ['though one of its two fields is renamed', { entries, cursor: 'a' }, '"cursor"'],
      ['though only its method is right', { jsonrpc: '2.0', id: 1, method: 'log', params: { after: 'a' } }, '"after"'],
    ])('%s', async (_, body, token) =>
      expect((await inferred(fence(body), { rpc })).findings).toEqual([expect.stringContaining(`«${token}»`)]),
    );

    test('though what lies under a misspelt key is a whole example of something else', async () => {
      const schemas = {
        ...HARBOUR,
        call: object({ harbour: PORT, ship: text, day: text }, ['harbour', 'ship', 'day']),
      };
      const { findings } = await inferred(
        fence({ harbor: { code: 'BGO', depth: 9, tides: [{ metres: 1 }] } }),
        schemas,
      );
      expect(findings).toEqual([expect.stringContaining('did you mean "harbour"?')]);
    });

    test('though the page is named after another schema, if that is one slip', async () => {
      const page = fence({ ship: 'Eider', stat: 'planned' });
      expect((await inferred(page, HARBOUR, '/docs/port.md')).findings).toEqual([expect.stringContaining('«"stat"»')]);
    });
  });

  test('is read by the schema that an API gives its route', async () => {
    const body = (name) => ({ content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } } });
    const api = {
      openapi: '3.1.0',
      paths: { '/plans': { post: { requestBody: body('Draft'), responses: { 201: body('Voyage') } } } },
      components: {
        schemas: { Voyage: VOYAGE, Draft: object({ ship: text, state: text }, [], { additionalProperties: false }) },
      },
    };
    const { findings } = await inferred(
      fence('POST /plans\n\n{ "ship": "Eider", "state": "planned", "crew": 9 }', 'http'),
      { api },
    );
    expect(findings).toEqual(['example/invalid «"crew"»: "crew" is not allowed in the example (read as Draft in api)']);
  });

  test('shows a habit of the page three times, and still fails every block', async () => {
    const { diagnostics, status } = await inferred(fence({ code: 'BGO', depth: '9m' }).repeat(30));
    expect(diagnostics).toHaveLength(3);
    expect(diagnostics[2].message).toMatch(/; likewise in 27 more places on this page$/);
    expect(status).toBe(Array(30).fill('failed').join());
  });

  test('gets no fix that would be applied unasked, unless its schema is plain', async () => {
    const { diagnostics } = await inferred(fence('{ "gulls": 3, }'));
    expect(diagnostics.flatMap(({ fixes = [] }) => fixes.map(({ title, certain }) => [title, certain]))).toEqual([
      ['Remove the trailing comma', false],
    ]);
  });
});
