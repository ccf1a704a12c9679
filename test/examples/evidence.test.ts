import { expect, test } from 'vitest';
import { allReadings } from '../../server/src/examples/infer/choice';
import { evidenceFor, tableOf } from '../../server/src/examples/infer/evidence/table';
import { sceneOf } from '../../server/src/examples/infer/infer';
import { trialsOf } from '../../server/src/examples/infer/trial';
import { closed, fence, lastBlock, listOf, number, object, text } from '../support/inference';

const KILN = object(
  {
    name: text,
    peak_heat: number,
    fuel: { enum: ['gas', 'wood'] },
    kind: { const: 'kiln' },
    edition: { const: 'kiln.v2' },
    serial: { ...text, pattern: '^K\\d+$' },
    door: object({ hinge: text, bricks: listOf(number) }, ['hinge']),
  },
  ['name'],
);
const kiln = { kiln: KILN };
const EAST = { name: 'east', peak_heat: 1200, fuel: 'gas' };
const [east, stranger] = [fence(EAST), fence({ tabs: true })];
const rpc = (members) => fence({ jsonrpc: '2.0', id: 1, ...members });
const defs = ($defs) => ({ all: { $defs } });
const FIRE = object({ cone: number });
const json = (schema) => ({ content: { 'application/json': { schema } } });
const api = {
  openapi: '3.1.0',
  paths: { '/firings': { post: { requestBody: json({ $ref: '#/components/schemas/Kiln' }), responses: {} } } },
  components: { schemas: { Kiln: object({ ...KILN.properties, built: { ...text, readOnly: true } }) } },
};
const NONE = 'no schema';

/** A page, its schemas, a candidate for its last block, and the reason that each row gives for that candidate. */
const CASES = [
  [
    fence({ tabs: 1, rulers: 2, spare: { peak_heat: 1 } }),
    kiln,
    'schema=kiln extract=$.spare',
    { 'small corner': 'most of the block would go unchecked' },
  ],
  [
    fence({ ...EAST, kind: 'kiln', edition: 'kiln.v1', serial: 'K7', door: { hinge: 'left' } }),
    kiln,
    'schema=kiln',
    {
      declared: 'it declares "name", "peak_heat", "fuel", "kind" and 3 more',
      'declared within': 'further in, it declares "hinge"',
      compound: 'few schemas would have "peak_heat" by chance',
      uncommon: 'most projects have no "peak_heat", "fuel", "edition", "serial" and 2 more',
      constant: 'it fixes the value of "kind" as the block has it',
      'near constant': 'it fixes the value of "edition" nearly as the block has it',
      choice: 'it lists the value of "fuel"',
      familiar: 'its patterns or examples have the value of "serial"',
      'top of a file': 'it is a whole schema, and not a part of one',
    },
  ],
  [
    fence({ peak_haet: 1, kind: 'oven', serial: [], lid: { latch: 1 }, door: { bricks: 4, knob: 1 } }),
    kiln,
    'schema=kiln',
    {
      misspelt: 'it declares something very like "peak_haet"',
      'other constant': 'it fixes another value for "kind"',
      'other kind': 'it has another kind of value at "serial"',
      'other kind within': 'further in, it has another kind of value at "bricks"',
      stray: 'it does not declare "lid"',
      'stray within': 'further in, it does not declare "knob"',
      'share declared': 'it knows 80% of the outermost keys',
      'share unread': 'it says nothing of "latch"',
    },
  ],
  [
    fence({ peak_heat: 1, door: {} }),
    kiln,
    'schema=kiln',
    {
      lacks: 'the block lacks 1 field that it requires',
      'lacks within': 'further in, the block lacks 1 required field',
    },
  ],
  [
    fence({ door: { hinge: 'left' } }),
    kiln,
    'schema=kiln extract=$.door target=$.door',
    { 'only a path': 'the block would show nothing but its "door"' },
  ],
  [
    `# Kilns\n\n${fence({ hinge: 'left' })}`,
    { ...kiln, fire: FIRE },
    'schema=kiln target=$.door',
    {
      part: 'the block would be only the part at $.door',
      holder: 'the page names the schema that it is a part of',
      'one key of a part': 'many parts of a schema may have "hinge"',
    },
  ],
  [
    fence({ ...EAST, lid: 1 }),
    { kiln: { ...KILN, additionalProperties: true, name: 'dev.kiln' } },
    'schema=kiln',
    {
      extra: 'it only has room for "lid"',
      capability: 'it is published under a name of its own',
    },
  ],
  [
    fence({ east: EAST }),
    { yard: { additionalProperties: KILN } },
    'schema=yard',
    { mapped: 'it would take other keys as well as "east"' },
  ],
  [
    fence({ peak_heat: 1, kind: 'kiln' }),
    { any: { anyOf: [KILN, { type: 'object' }] } },
    'schema=any',
    {
      alternatives: 'it is a choice of 2 shapes',
      'loose choice': 'it is, or lies in, a choice of shapes, of which one takes any object',
      'let through': 'it would pass the block by a looser alternative, without checking "peak_heat", "kind" and "name"',
    },
  ],
  [
    `# Kilns\n\n## A kiln's fuel\n\nThis kiln, as in \`kiln.json\`:\n\n${east}`,
    kiln,
    'schema=kiln',
    {
      heading: 'the heading "A kiln\'s fuel" names it',
      'outer heading': 'a heading further up names it',
      caption: 'the words above the block name it',
      page: "the page's path names it",
      'documented key': 'the heading names "fuel", which it declares',
      'labelled as its file': 'it is the schema of "kiln.json"',
    },
    { path: '/docs/kilns.md' },
  ],
  [
    fence('[tool.kiln]\nname = "east"', 'toml'),
    kiln,
    'schema=kiln extract=$.tool.kiln',
    {
      'named by key': 'it is named for the key "kiln"',
      'picked out': 'it would read only $.tool.kiln of the block',
    },
  ],
  [
    fence({ spare: EAST }),
    kiln,
    'schema=kiln extract=$.spare',
    { 'under other keys': 'nothing says that it belongs under "spare"' },
  ],
  [
    fence('# ci.yml\nname: east', 'yaml'),
    kiln,
    'schema=kiln',
    { 'labelled as another file': 'the block is labelled "ci.yml", which it is not named for' },
  ],
  [
    `In \`package.json\`:\n\n${east}`,
    kiln,
    'schema=kiln',
    { 'said to be another file': 'the words above the block name "package.json", which it is not named for' },
  ],
  [
    `Request:\n\n${east}`,
    defs({ KilnRequest: KILN }),
    'schema=all def=KilnRequest',
    { 'same direction': 'it is named as a request, and so is the block' },
  ],
  [
    `Response:\n\n${east}`,
    defs({ KilnRequest: KILN }),
    'schema=all def=KilnRequest',
    { 'other direction': 'it is named as a request, and the block is not one' },
  ],
  [
    fence({ name: 3 }),
    { 'v1/kiln': KILN },
    'schema=v1/kiln',
    {
      'other version': 'the page is about version v2',
      'fails another version': 'the block does not pass, and the page is filed under v2, which it may not be of',
    },
    { path: '/docs/v2/page.md' },
  ],
  [
    fence({ fule: 1 }),
    defs({ Kiln: KILN }),
    'schema=all def=Kiln',
    { 'no key of its own': "it declares none of the block's keys" },
  ],
  [
    fence({ type: 'object', name: 'a', properties: {} }),
    kiln,
    'schema=kiln',
    { 'a schema itself': 'the block is itself a JSON Schema, which it does not describe' },
  ],
  [fence({ $schema: 'kiln.json' }), kiln, 'schema=kiln', { 'own $schema': 'the block\'s "$schema" is "kiln.json"' }],
  [
    fence({ $schema: 'lock.json', tabs: 1 }),
    kiln,
    NONE,
    {
      'foreign $schema': 'the block\'s "$schema", "lock.json", is not in the project',
      'unknown keys': 'no schema here has "$schema" and "tabs"',
      'many names': 'the schemas declare 9 names, so some match by chance',
    },
  ],
  [fence([1, 2]), kiln, NONE, { 'no keys': 'the block has no key to go by' }],

  [
    stranger + fence(EAST, 'json title="a.json"').repeat(2),
    kiln,
    'schema=kiln',
    {
      'page shows the file': 'its file fits 1 of 2 other blocks on this page',
      'page shows the schema': 'it or a part of it fits 1 of 2 other blocks on this page',
      'folder shows the place': 'it fits 2 of 2 other blocks in this folder',
      'next block': 'it fits the block before or after this one',
      'same label': 'its file fits another block that is labelled "a.json"',
    },
    { files: { '/docs/other.md': east + east } },
  ],
  [
    stranger + east + fence('name: a', 'yaml'),
    kiln,
    NONE,
    {
      'page shows nothing': 'no schema fits 1 of 2 other blocks on this page',
      'folder shows nothing': 'no schema fits 1 of 1 other block in this folder',
      'other notation': 'the examples around it are seldom in YAML',
    },
    { files: { '/docs/other.md': stranger } },
  ],

  [
    fence('POST /firings\n\n{ "name": "east", "built": "May" }', 'http'),
    { api, ...kiln },
    'schema=api def=Kiln direction=request',
    {
      route: 'the API gives it to POST /firings',
      'repeated in an API': 'it is in an API document, and a schema file has one of the same name',
      omitted: 'its request leaves out "built"',
    },
  ],
  [
    `## \`POST /firings\`\n\nResponse:\n\n${east}`,
    { api },
    'schema=api def=Kiln direction=request',
    {
      'other view': 'the block is not a request',
      'unnamed view': 'no request names the "read" request',
    },
  ],
  [
    `## \`POST /firings\`\n\n${east}`,
    { api },
    'schema=api def=Kiln',
    { 'route nearby': 'the API gives it to POST /firings, the last request that the page names' },
  ],

  [
    rpc({ method: 'fire', params: {} }),
    defs({ Start: { ...FIRE, 'x-method': 'fire' } }),
    'schema=all def=Start extract=$.params',
    { 'method marked': 'it says that it belongs to "fire"' },
  ],
  [
    rpc({ method: 'kiln/fire', params: {} }),
    defs({ FireKilnRequest: FIRE }),
    'schema=all def=FireKilnRequest extract=$.params',
    { 'method named': 'it is named after "kiln/fire"' },
  ],
  [
    rpc({ method: 'go' }) + rpc({ result: {} }),
    defs({ FireRequest: object({ method: { const: 'go' } }), FireResult: FIRE }),
    'schema=all def=FireResult extract=$.result',
    { 'answers the method': 'it is named as the answer to "go"' },
  ],
  [
    rpc({ result: { cone: 6 } }),
    defs({ FireRequest: FIRE }),
    'schema=all def=FireRequest extract=$.result',
    { 'other side of a call': 'the block is a JSON-RPC response, and it is a request' },
  ],
  [
    rpc({ method: 'log', params: { data: EAST } }),
    kiln,
    'schema=kiln extract=$.params.data',
    { 'carried within': 'it knows what the message only passes on, as "data"' },
  ],
  [
    rpc({ result: { tabs: 6 } }),
    { reply: object({ id: number, result: { anyOf: [FIRE, {}] } }) },
    'schema=reply',
    { 'any message': 'it is an envelope that would let anything pass' },
  ],
  [
    rpc({ error: { code: -1 } }),
    { fault: closed({ code: text }) },
    'schema=fault extract=$.error',
    { 'not an RPC error': 'its "code" is a string, and that of a JSON-RPC error is a number' },
  ],
  [
    rpc({ method: 'go' }),
    { go: object({ method: { const: 'go' } }) },
    NONE,
    {
      'known method': "a schema here has the message's method",
      'no JSON-RPC here': 'no schema here describes a JSON-RPC message',
    },
  ],
  [
    rpc({ method: 'cool' }),
    defs({ Start: { ...FIRE, 'x-method': 'fire' } }),
    NONE,
    { 'unknown method': 'the schemas say which methods they belong to, and none has "cool"' },
  ],
];

const ROWS = CASES.flatMap(([page, schemas, candidate, reasons, options]) =>
  Object.entries(reasons).map(([row, reason]) => ({ row, reason, page, schemas, candidate, options })),
);

test.each(ROWS)('$row: $reason', async ({ row, reason, page, schemas, candidate, options }) => {
  const scene = await sceneOf(lastBlock(page, schemas, options).values[0]);
  const trials = allReadings(scene).flatMap((reading) => trialsOf(reading, scene));
  expect([NONE, ...trials.map(({ attributes }) => attributes)]).toContain(candidate);
  const trial = trials.find(({ attributes }) => attributes === candidate);
  const evidence = evidenceFor(trial, scene).find(({ name }) => name === row);
  expect(evidence?.reason()).toBe(reason);
  expect(Math.abs(evidence.weight)).toBeGreaterThan(0.1);
});

test('every row has a case above, and a trial only ever counts against a reading', async () => {
  const table = tableOf((await sceneOf(lastBlock(east, kiln).values[0])).catalogue);
  const names = Object.values(table).flatMap((rows) => rows.map(({ name }) => name));
  expect(names.sort()).toEqual(ROWS.map(({ row }) => row).sort());
  expect(table.trial.filter(({ weight }) => weight > 0)).toEqual([]);
});
