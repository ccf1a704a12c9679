import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/findings';

const [text, number] = [{ type: 'string' }, { type: 'number' }];
const object = (properties, required = [], more = {}) => ({ type: 'object', properties, required, ...more });
const closed = (properties, required = []) => object(properties, required, { additionalProperties: false });
const fence = (body, info = 'json') =>
  `~~~${info}\n${typeof body === 'string' ? body : JSON.stringify(body, null, 1)}\n~~~\n\n`;

const HIVE = object({ queen: text, frames: number, mood: { enum: ['calm', 'cross'] } }, ['queen']);
const WRONG = fence({ queen: 'Ada', frames: 'ten' });
const SKIPPED = { codes: ['annotation/unmatched'], status: 'skipped' };
const FAILED = { codes: ['example/invalid'], status: 'failed' };

function inferred(page, schemas = { hive: HIVE }, path = undefined, others = {}) {
  const files = Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [`/schemas/${name}.json`, schema]));
  return findingsOf(page, { files: { '/specimen.json': { unannotated: 'infer' }, ...files, ...others } }, path);
}

describe('what the page disowns', () => {
  test.each([
    '**Incorrect:**',
    '❌ Frames as text',
    '## Invalid examples',
    'Before:',
    'The following hive is not valid, as it counts in words:',
  ])('is skipped after %j', async (above) => expect(await inferred(`${above}\n\n${WRONG}`)).toMatchObject(SKIPPED));

  test('is skipped for a comment, a title, or being in a changelog', async () => {
    expect(await inferred(fence('{ "queen": "Ada",\n"frames": "ten" // wrong: a number\n}'))).toMatchObject(SKIPPED);
    expect(await inferred(WRONG.replace('json', 'json title="Bad"'))).toMatchObject(SKIPPED);
    expect(await inferred(WRONG, undefined, '/docs/CHANGELOG.md')).toMatchObject(SKIPPED);
  });

  test.each([
    '## Invalid request',
    'If the key is invalid, the answer is:',
    '## Before you start',
    'An example of an invalid key error:',
  ])('is not what follows %j', async (above) => expect(await inferred(`${above}\n\n${WRONG}`)).toMatchObject(FAILED));
});

describe('a sketch', () => {
  test.each([
    '{ "queen": string }',
    '{ "queen": "Ada", frames?: 1 }',
    '{ "queen": "Ada", "frames": <count> }',
    '{ "mood": "calm" | "cross" }',
  ])('is skipped: %s', async (body) => expect(await inferred(fence(body))).toMatchObject(SKIPPED));

  test('is not a block with a slip, whatever its strings hold', async () =>
    expect((await inferred(fence('{ "queen": "who: <name>", "frames": 1, }'))).codes).toEqual(['example/syntax']));

  test('that parses has its names checked, and not its values', async () => {
    const { findings } = await inferred(fence('queen: string\nframes: int\nmood: Mood\nqeen: string', 'yaml'));
    expect(findings).toEqual([expect.stringMatching(/^example\/stand-in/), expect.stringContaining('«qeen»')]);
    expect(
      (await inferred(fence({ queen: 'her name', frames: 'how many there are', mood: 'how they seem' }))).codes,
    ).toEqual(['example/stand-in']);
  });
});

describe('a block about something else', () => {
  const schemas = {
    apiary: closed(
      { name: text, description: object({ plain: text }), url: text, keeper: text, licence: text, type: text },
      ['keeper'],
    ),
  };

  test.each([
    ['has only commonplace names', fence({ description: 'A server', url: 'https://a.example' })],
    ['is a schema', fence({ type: 'object', name: 'a', licence: 'b', keeper: 'c', properties: { a: text } })],
    [
      'is said to be another file',
      `In \`package.json\`:\n\n${fence({ name: 'a', licence: 'MIT', url: 'b', type: 'module', scripts: {} })}`,
    ],
  ])('is skipped if it %s', async (_, page) => expect(await inferred(page, schemas)).toMatchObject(SKIPPED));

  test('is left alone if it has more faults than likenesses', async () => {
    const job = closed({ job: text, steps: { type: 'array', items: closed({ label: text, run: text }, ['run']) } }, [
      'job',
    ]);
    const page = fence('steps:\n  - uses: a\n  - label: b\n    run: c\n    env: {}', 'yaml');
    expect((await inferred(page, { job })).codes).toEqual([]);
  });

  test('is not made alike by a pattern that its names do not match', async () => {
    const hive = { ...HIVE, additionalProperties: false, patternProperties: { '^x-': {} } };
    expect(await inferred(fence({ queen: 'Ada', frames: 1, king: 1, rook: 2, pawn: 8 }), { hive })).toMatchObject(
      SKIPPED,
    );
  });

  test("is not JSON-RPC's error taken for the specification's own", async () => {
    const page = `## Errors\n\n${fence({ jsonrpc: '2.0', id: 1, error: { code: -1, message: 'No' } })}`;
    expect(await inferred(page, { error: object({ code: text, message: text }, ['code']) })).toMatchObject(SKIPPED);
  });

  test("is not read by the project's schema.json for naming another's", async () => {
    const page = fence({ $schema: 'https://tool.example/schema.json', tabs: true });
    expect(await inferred(page, { schema: HIVE })).toMatchObject(SKIPPED);
  });
});

describe('versions', () => {
  const schemas = {
    'v1.0/hive': { $defs: { hive: object({ queen: text, frames: text }) } },
    'v2.0/hive': { $defs: { Hive: HIVE } },
  };

  test('a page for 2.0.3 is read by 2.0, though 1.0 would pass it', async () =>
    expect((await inferred(WRONG, schemas, '/docs/2.0.3.md')).findings).toEqual([
      expect.stringContaining('(read as Hive in v2.0/hive)'),
    ]));

  test('a page for a version that has no schema is not faulted', async () =>
    expect(await inferred(fence({ queen: 1, frames: true }), schemas, '/docs/v3/a.md')).toMatchObject(SKIPPED));

  test('of pages in several versions, only the latest answer to a schema that has none', async () => {
    const pages = { '/docs/version-1.9/b.md': '', '/docs/version-1.10/b.md': '' };
    expect(await inferred(WRONG, undefined, '/docs/version-1.9/a.md', pages)).toMatchObject(SKIPPED);
    expect(await inferred(WRONG, undefined, '/docs/version-1.10/a.md', pages)).toMatchObject(FAILED);
  });
});

describe('a mistake is found', () => {
  test.each([
    [
      'in a list that has no schema',
      fence([
        { queen: 'Bea', frames: 9 },
        { queen: 'Ada', frames: 'ten' },
      ]),
    ],
    ['in an event stream', fence('event: hive\ndata: { "queen": "Ada", "frames": "ten" }', '')],
  ])('%s', async (_, page) => expect(await inferred(page)).toMatchObject(FAILED));

  test('after a # comment', async () =>
    expect((await inferred(fence('{ "queen": "Ada", # marked\n"frames": "ten" }'))).codes).toEqual([
      'example/syntax',
      'example/invalid',
    ]));

  test('beside a $ref to the network, and without one the block still does not pass', async () => {
    const hive = { allOf: [{ $ref: 'https://maps.example/place.json' }, HIVE] };
    expect((await inferred(WRONG, { hive })).codes).toEqual(['schema/remote-ref', 'example/invalid']);
    expect(await inferred(fence({ queen: 'Ada', frames: 9, latitude: 60 }), { hive })).toMatchObject({
      codes: ['schema/remote-ref'],
      status: 'skipped',
    });
  });

  test.each([
    ['a keyword', 'Opening', { 'x-method': 'hive/open' }],
    ['its name', 'OpenHive', {}],
  ])('in a payload whose definition is tied to its method by %s', async (_, name, mark) => {
    const [request, response] = [
      object({ hive: text, smoke: number }, ['hive', 'smoke'], mark),
      object({ mood: HIVE.properties.mood }, [], mark),
    ];
    const $defs = {
      [`${name}Request`]: request,
      [`${name}Response`]: response,
      CloseHiveRequest: object({ hive: text }, ['hive']),
      Weather: object({ mood: text }),
      Call: object({ id: number, method: text, params: { anyOf: [request, object({ hive: text }), {}] } }),
    };
    const page =
      fence({ jsonrpc: '2.0', id: 1, method: 'hive/open', params: { hive: 'a' } }) +
      fence({ jsonrpc: '2.0', id: 1, result: { mood: 'sunny' } });
    expect((await inferred(page, { all: { $defs } })).findings).toEqual([
      expect.stringContaining(`"smoke" (read as ${name}Request in all)`),
      expect.stringContaining(`"cross" (read as ${name}Response in all)`),
    ]);
  });
});

describe('one habit', () => {
  test('under many schemas, or with many values, is shown three times', async () => {
    const kinds = ['brood', 'honey', 'pollen', 'drone', 'wax', 'propolis'];
    const schemas = Object.fromEntries(
      kinds.map((kind) => [kind, object({ [kind]: text, grams: number, stamp: text }, ['stamp'])]),
    );
    const { codes } = await inferred(kinds.map((kind, i) => fence({ [kind]: 'a', grams: `${i}g` })).join(''), schemas);
    expect(codes.toSorted()).toEqual([
      ...Array(3).fill('example/invalid'),
      ...Array(3).fill('example/missing-required'),
    ]);
  });

  test('of bare keys is one finding in a block, with one fix for all', async () => {
    const { diagnostics } = await inferred(fence('{ queen: "Ada", frames: 9, mood: "calm" }'));
    expect(diagnostics.map(({ message, fixes }) => [message, fixes[0].edits.length])).toEqual([
      ['the key queen needs double quotes, and 2 more like it in this block', 3],
    ]);
  });
});

test('braces around one member only say where it belongs', async () => {
  const apiary = object({ keeper: text, hives: { type: 'array', items: HIVE } }, ['keeper']);
  const { findings } = await inferred(fence('hives:\n  - frames: 9\n    mood: calm', 'yaml'), { apiary });
  expect(findings).toEqual([expect.stringContaining('"queen"')]);
});

test('a block that lacks far more than it shows is not matched', async () => {
  const swarm = object({ scouts: number, queen: text, site: text, day: text }, ['queen', 'site', 'day']);
  const schemas = { apiary: object({ swarms: { type: 'array', items: swarm } }) };
  expect(await inferred(fence([{ scouts: 1 }, { scouts: 2 }]), schemas)).toMatchObject(SKIPPED);
});

test.each(['{% include "a.json" %}', '{{#include ../a.json}}', 'eyJhbGciOi.eyJzdWIi'])(
  'a JSON fence that holds %s is skipped',
  async (body) => expect(await inferred(fence(body))).toMatchObject(SKIPPED),
);

test.each(['{ tabs: true "a" }', "{ 'tabs': 1 1 }", '[1 2]'])('but %s is broken JSON', async (body) =>
  expect((await inferred(fence(body))).codes).toContain('example/syntax'),
);

test('a very long line that is not JSON is skipped', async () =>
  expect(await inferred(fence(`x${',"a"'.repeat(200_000)}`))).toMatchObject(SKIPPED));
