import { describe, expect, test } from 'vitest';
import { checkPath } from '../../../server/src/workspace/check';
import { completionsAt, hoverAt } from '../../support/checks';
import { findingsOf } from '../../support/findings';
import { fixture } from '../../support/fixture';
import { block } from '../../support/lending-library';

const text = { type: 'string' };
const object = (properties, required = []) => ({ type: 'object', properties, required });
const registry = object({ capabilities: { additionalProperties: { items: { $ref: 'entry.json' } } } });
const configured = (config) => ({ allOf: [{ $ref: 'entry.json' }, object({ config }, ['config'])] });
const ferry = {
  files: {
    '/specimen.json': {},
    '/schemas/entry.json': object({ version: text, schema: text, extends: text, config: { type: 'object' } }),
    '/schemas/lone.json': { $defs: { business_schema: { $ref: 'entry.json' } } },
    '/schemas/ucp.json': {
      $defs: { members: object({ order: { type: 'array', description: 'Keys, in turn.', ucp_request: 'omit' } }) },
    },
    '/schemas/profile.json': {
      $defs: Object.fromEntries(
        ['business_schema', 'platform_schema', 'card'].map((side) => [side, object({ ucp: registry })]),
      ),
    },
    '/schemas/crossing.json': {
      $id: 'https://ferry.org/crossing.json',
      name: 'org.ferry.crossing',
      ...object({ ucp: registry, deck: object({ name: text }), fares: { additionalProperties: text } }),
      $defs: {
        'org.ferry.crossing': {
          business_schema: configured(object({ lanes: { type: 'integer', description: 'For cars.' } })),
        },
      },
    },
    '/schemas/timetable.json': { name: 'org.ferry.timetable', $defs: { search_response: object({ ucp: registry }) } },
    '/schemas/tides.json': { name: 'org.ferry.tides', $defs: { 'org.ferry.timetable': object({ tide: text }) } },
    '/schemas/winds.json': {
      name: 'org.ferry.winds',
      $defs: { 'org.ferry.timetable': { $defs: { search_response: object({ wind: text }) } } },
    },
  },
};
const on = async (attributes, payload) => {
  const { status, findings } = await findingsOf(block(attributes, payload), ferry);
  expect(status).toBe('passed');
  return findings;
};
const listing = (entry) => ({ ucp: { capabilities: { 'org.ferry.crossing': [entry] } } });
const page = (attributes, json) => `<!-- ucp:example ${attributes} -->\n'''json\n${json}\n'''`;

describe("a capability's entry", () => {
  const wrong = { config: { lanes: 'four' } };
  const finding = 'example/capability-entry «"four"»: "lanes" must be an integer, not a string (org.ferry.crossing)';

  test('has the shape for the side that publishes it', async () => {
    expect(await on('schema=profile def=business_schema', listing(wrong))).toEqual([finding]);
    expect(await on('schema=profile def=business_schema', listing({}))).toEqual([expect.stringContaining('"config"')]);
    expect(await on('schema=profile def=platform_schema', listing(wrong))).toEqual([]);
  });

  test('is found in a fragment', async () => {
    const attributes = 'schema=profile def=business_schema target=$.ucp.capabilities';
    expect(await on(attributes, listing(wrong).ucp.capabilities)).toEqual([finding]);
  });

  test('is known by its address when it stands alone', async () => {
    const entry = { schema: 'https://ferry.org/crossing.json', ...wrong };
    expect(await on('schema=lone def=business_schema', entry)).toEqual([finding]);
  });

  test('is judged only by what it shows where the side is unknown', async () => {
    expect(await on('schema=profile def=card', listing(wrong))).toEqual([finding]);
    expect(await on('schema=profile def=card', listing({ version: '1' }))).toEqual([]);
  });

  test('is known to hover and completion', async () => {
    const at = (key) =>
      page('schema=profile def=business_schema', JSON.stringify(listing({ config: { [key]: 4 } }), null, 2));
    expect(await hoverAt(at('la$0nes'), ferry)).toContain('For cars.');
    expect((await completionsAt(at('$0'), ferry)).labels).toContain('lanes');
  });
});

describe('the reserved member', () => {
  const finding = 'example/reserved-member «1»: "order" must be an array, not a number (reserved by UCP)';

  test('is checked in any structured object, declared or not', async () => {
    expect(await on('schema=crossing', { deck: { ucp: { order: 1 } } })).toEqual([finding]);
    expect(await on('schema=crossing', { ucp: { order: 1 } })).toEqual([finding]);
    expect(await on('schema=crossing', { deck: { ucp: { order: [], later: 1 } } })).toEqual([]);
  });

  test('follows the direction', async () => {
    expect(await on('schema=crossing op=create direction=request', { deck: { ucp: { order: [] } } })).toEqual([
      'example/omitted-field «"order"»: "order" is omitted from create requests',
    ]);
  });

  test('is data in a dictionary, and within itself', async () => {
    expect(await on('schema=crossing', { fares: { ucp: 'free' }, ucp: { ucp: 1 } })).toEqual([]);
  });

  test('is known to hover and completion', async () => {
    expect(await hoverAt(page('schema=crossing', '{ "deck": { "ucp": { "or$0der": [] } } }'), ferry)).toContain(
      'in turn',
    );
    expect((await completionsAt(page('schema=crossing', '{ "deck": { "ucp": { $0 } } }'), ferry)).labels).toContain(
      'order',
    );
  });
});

describe('a payload that ucp-schema refuses', () => {
  const inFile = async (payload) => {
    const { workspace } = fixture(`//- /reply.json\n${JSON.stringify(payload)}`, ferry);
    const { diagnostics, examples } = await checkPath(workspace, '/reply.json');
    return [...examples.map(({ status }) => status), ...diagnostics.map((d) => `${d.severity} ${d.code}`)];
  };
  const refused = 'warning payload/refused';

  test('for listing no capability is not counted as passed', async () => {
    expect(await inFile({ ucp: { capabilities: {} }, deck: {} })).toEqual([refused]);
    expect(await inFile({ ucp: { version: '2026-04-08' }, deck: {} })).toEqual([refused]);
  });

  test.each([
    { ucp: { version: '2026-04-08', status: 'error' }, messages: [] },
    { ucp: { version: '2026-04-08', services: {}, capabilities: {} } },
    { ucp: { port: 80 } },
  ])('is not %j', async (payload) => {
    expect(await inFile(payload)).toEqual([]);
  });

  test.each([
    ['https://ferry.org/crossing.json', []],
    ['https://Crossing.Ferry.org.:8443/a.json', []],
    ['https://cdn.ferry.org/crossing.json', [refused]],
    ['https://fer.org/crossing.json', [refused]],
    ['https://ferry.org@boats.example/crossing.json', [refused]],
  ])('for its host: %s', async (schema, expected) => {
    expect(await inFile(listing({ schema }))).toEqual(['passed', ...expected]);
  });

  test('for extending a container as a whole', async () => {
    const extended = (name) => ({
      ucp: { capabilities: { 'org.ferry.timetable': [{}], [name]: [{ extends: 'org.ferry.timetable' }] } },
    });
    expect(await inFile(extended('org.ferry.tides'))).toEqual(['passed', refused]);
    expect(await inFile(extended('org.ferry.winds'))).toEqual(['passed']);
  });
});
