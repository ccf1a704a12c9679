import { describe, expect, test } from 'vitest';
import { statusOf } from '../../../../server/src/features/status';
import { unshownOperations } from '../../../../server/src/formats/api/envelopes/unshown';
import { Document } from '../../../../server/src/text/document';
import { checkPath } from '../../../../server/src/workspace/check';
import { fileSite } from '../../../../server/src/workspace/sites';
import { checkDiagnostics } from '../../../support/checks';
import { fixture, fixtureText } from '../../../support/fixture';
import { fenced, FERRIES, json, marked, REST, rpc } from './ferry';

const WRONG = fenced('POST /bookings\n\n{ "name": "Ida", "seats": "two" }');
const annotated = (attributes: string, block: string) => `<!-- specimen:example ${attributes} -->\n${block}`;

describe('beside an annotation', () => {
  test('a mistake that both would find is reported once', async () => {
    const seats = { '/schemas/seats.json': { properties: { name: {}, seats: { type: 'number' } } } };
    for (const attributes of ['schema=booking op=create direction=request', 'schema=seats'])
      expect(await marked(annotated(attributes, WRONG), seats)).toEqual(['example/invalid "two"']);
  });

  test('what the annotation does not see is a warning, and the example still passes', async () => {
    const statuses = await checkDiagnostics(
      `
      <!-- ucp:example schema=message -->
      '''json
      { "jsonrpc": "2.0", "method": "book_crossing", "params": [{}, 1.5] }
                                                                    ^^^ warning api/parameter: "pier" must be an integer, not 1.5
      '''
      `,
      { files: FERRIES },
    );
    expect(statuses).toEqual(['passed']);
  });

  test("a field of the annotation's own schema is not unknown", async () => {
    const cabin = { '/schemas/cabin.json': { properties: { cabin: { type: 'integer' } } } };
    expect(await marked(annotated('schema=cabin', fenced('POST /bookings\n\n{ "cabin": 4 }')), cabin)).toEqual([]);
  });

  test('a skipped block, a counter-example and an excerpt are taken as such', async () => {
    expect(await marked(annotated('skip reason="old"', WRONG))).toEqual([]);
    expect(await marked(annotated('schema=booking invalid', WRONG))).toEqual([]);
    const call = rpc('"method": "book_crossing", "params": { "pier": 1 }');
    expect(await marked(annotated('schema=message partial', call))).toEqual([]);
  });
});

test('specimen:ignore and the rules silence a finding, and no rule on examples makes it an error', async () => {
  expect(await marked(`<!-- specimen:ignore api/body -->\n${WRONG}${WRONG}`)).toEqual(['api/body "two"']);
  const stray = fenced('POST /bookings\n\n{ "colour": 1 }');
  const under = (rules: object) => marked(stray, { '/specimen.json': { apis: ['api'], rules } });
  expect(await under({ 'example/unknown-field': 'error' })).toEqual(['api/field "colour"']);
  expect(await under({ 'example/unknown-field': 'off' })).toEqual([]);
  expect(await under({ 'api/field': 'off' })).toEqual([]);
});

describe('with several versions', () => {
  const version = (name: string, type: string, more = {}) => ({
    ...REST,
    info: { title: 'Ferries', version: name },
    paths: { '/trips': { post: { requestBody: json({ properties: { pier: { type } } }), responses: {} }, ...more } },
  });
  const files = {
    '/api/v1/trips.json': version('1.4.0', 'integer', { delete: { responses: {} } }),
    '/api/draft/trips.json': version('2026-03-01', 'string'),
  };
  const trip = (pier: string, header = '') => fenced(`POST /trips\n${header}\n{ "pier": ${pier} }`);

  test('a block may fit any', async () => {
    expect(await marked(trip('1') + trip('"a"') + fenced('DELETE /trips'), files)).toEqual([]);
    expect(await marked(trip('true'), files)).toEqual(['api/body true']);
  });

  test.each([
    ['//- /docs/v1/page.md\n', '"a"'],
    ['//- /docs/draft/page.md\n', '1'],
    ['# Trips\n\n**Version:** 2026-03-01\n\n', '1'],
    ['//- /docs/draft/page.md\n---\napi_version: v1.4\n---\n\n', '"a"'],
  ])('%j chooses', async (top, wrong) =>
    expect(await marked(top + trip('1') + trip('"a"'), files)).toEqual([`api/body ${wrong}`]),
  );

  test("the block's own header comes first", async () =>
    expect(await marked(`//- /docs/v1/page.md\n${trip('1', 'Api-Version: 2026-03-01\n')}`, files)).toEqual([
      'api/body 1',
    ]));
});

test('in an open page, findings follow their block, its request and the API document', async () => {
  const { workspace, document } = fixture('', { files: FERRIES });
  const after = async (page: string) => {
    const edited = new Document(document.path, fixtureText(page));
    workspace.edit(edited);
    return (await checkPath(workspace, edited.path)).diagnostics.map((each) => edited.slice(each));
  };
  const exchange = (method: string) => fenced(`${method} /bookings`) + fenced('HTTP/1.1 200 OK');
  expect(await after(exchange('POST'))).toEqual(['200']);
  expect(await after(`Moved down.\n\n${exchange('POST')}`)).toEqual(['200']);
  expect(await after(exchange('GET') + exchange('POST'))).toEqual(['200']);
  expect(await after(exchange('GET'))).toEqual([]);
  workspace.edit(new Document('/api/rest.json', JSON.stringify(REST).replace('"200"', '"206"')));
  expect(await after(exchange('GET'))).toEqual(['200']);
});

test('the operations that no example shows', () => {
  const page =
    WRONG +
    fenced('GET /bookings/7\nPOST /bookings/search') +
    annotated('skip reason="old"', fenced('GET /bookings')) +
    rpc('"method": "tools/call", "params": { "name": "count_seats" }');
  const { workspace, document } = fixture(page, { files: FERRIES });
  const labels = unshownOperations([fileSite(workspace, document)]).map(
    ({ label, isSkipped }) => label + (isSkipped ? ', skipped' : ''),
  );
  expect(labels).toEqual(['GET /bookings, skipped', 'POST /port-calls/{name}:close', 'book_crossing']);
});

test('an extension applies to a body whose schema speaks of a discriminator only in words', async () => {
  const files = {
    '/schemas/booking.json': {
      name: 'test.ferries.booking',
      description: 'Has no discriminator.',
      properties: { name: {} },
    },
    '/schemas/pets.json': {
      name: 'test.ferries.pets',
      $defs: {
        'test.ferries.booking': { allOf: [{ $ref: 'booking.json' }, { properties: { pets: { type: 'integer' } } }] },
      },
    },
  };
  expect(await marked(fenced('POST /bookings\n\n{ "pets": "a dog" }'), files)).toEqual(['api/body "a dog"']);
});

test('the status of a page with only messages says what is done with them', async () => {
  const files = { '/specimen.json': { apis: ['api'] }, '/api/rest.json': REST };
  const { workspace, document } = fixture(fenced('GET /bookings'), { files });
  const reason = expect.stringContaining('compared with the API documents');
  expect(await statusOf(workspace, document)).toEqual({ checked: false, relevant: true, reason });
});

describe.each([
  ['names no draft', {}, {}],
  ['has readOnly', { $schema: 'https://json-schema.org/draft/2020-12/schema' }, { id: { readOnly: true } }],
])('a schema that %s, and so is read again for the API', (_, head, more) => {
  const files = {
    '/schemas/voyage.json': {
      ...head,
      name: 'example.voyage',
      properties: { berth: { $ref: 'berth.json' }, ...more },
    },
    '/schemas/berth.json': { ...head, properties: { kind: { type: 'string' }, ...more } },
    '/schemas/cabin.json': {
      ...head,
      allOf: [{ $ref: 'berth.json' }, { properties: { kind: { const: 'cabin' }, deck: { type: 'string' } } }],
    },
    '/schemas/pets.json': {
      ...head,
      name: 'example.pets',
      $defs: { 'example.voyage': { allOf: [{ $ref: 'voyage.json' }, { properties: { pets: { type: 'integer' } } }] } },
    },
    '/api/voyages.json': {
      openrpc: '1.3.2',
      info: { title: 'Voyages', version: '1' },
      methods: [{ name: 'sail', params: [{ name: 'voyage', schema: { $ref: '../schemas/voyage.json' } }] }],
    },
  };
  const sail = (voyage: string) => marked(rpc(`"method": "sail", "params": { "voyage": ${voyage} }`), files);

  test('keeps its extensions', async () => {
    expect(await sail('{ "pets": 1 }')).toEqual([]);
    expect(await sail('{ "pets": "one" }')).toEqual(['api/parameter "one"']);
  });

  test('keeps its subtypes', async () => {
    expect(await sail('{ "berth": { "kind": "cabin", "deck": "B" } }')).toEqual([]);
    expect(await sail('{ "berth": { "kind": "cabin", "deck": 2 } }')).toEqual(['api/parameter 2']);
  });
});
