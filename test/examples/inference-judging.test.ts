import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/findings';

const [text, number] = [{ type: 'string' }, { type: 'number' }];
const object = (properties, required = [], more = {}) => ({ type: 'object', properties, required, ...more });
const fence = (body, info = 'json') =>
  `~~~${info}\n${typeof body === 'string' ? body : JSON.stringify(body, null, 1)}\n~~~\n\n`;

const SUPER = object({ super_tag: text, comb_depth: number, wax_grams: number }, ['super_tag', 'comb_depth']);
const HIVE = object(
  {
    queen_name: text,
    stand_code: text,
    frame_count: number,
    keeper_id: { type: 'string', format: 'uuid' },
    ring_code: { type: 'string', pattern: '^[0-9a-f]{8}$' },
    temper: { enum: ['calm', 'cross'] },
    supers: { type: 'array', items: SUPER, minItems: 1 },
    feeder: object({ syrup_litres: number }),
    smoker_fuel: { type: 'string', deprecated: true },
  },
  ['queen_name', 'stand_code', 'frame_count'],
);
const WHOLE = { queen_name: 'Ada', stand_code: 'N4', frame_count: 9 };
const YAML = 'queen_name: Ada\nstand_code: N4\nframe_count: 9\n';

/** Each finding as `severity code «text»`. The block must have been read by the hive. */
async function judged(page, path = undefined, hive = HIVE) {
  const files = { '/specimen.json': { unannotated: 'infer', docs: '.' }, '/schemas/hive.json': hive };
  const { diagnostics, document, status } = await findingsOf(page, { files }, path);
  const said = diagnostics.map((each) => `${each.severity} ${each.code.split('/')[1]} «${document.slice(each)}»`);
  return { said, status, diagnostics };
}
const said = async (...args) => (await judged(...args)).said;

describe('what a block leaves out', () => {
  const excerpt = fence({ queen_name: 'Ada', temper: 'calm', feeder: { syrup_litres: 2 } });

  test('is no fault of an excerpt', async () =>
    expect(await judged(excerpt)).toMatchObject({ said: [], status: 'passed' }));

  test('is noted if it is a single field', async () =>
    expect(await said(fence({ queen_name: 'Ada', stand_code: 'N4', temper: 'calm' }))).toEqual([
      'info missing-required «{»',
    ]));

  test.each(['A complete hive:', '## Full example', 'Here is a minimal hive record.'])(
    'is one warning after %j',
    async (above) => {
      const { diagnostics } = await judged(`${above}\n\n${excerpt}`);
      expect(diagnostics).toMatchObject([
        { severity: 'warning', message: expect.stringContaining('"stand_code" and "frame_count"') },
      ]);
    },
  );

  test.each(['Once the count is complete, send:', 'See the full list of tempers in the table. For instance:'])(
    'is still no fault after %j',
    async (above) => expect(await said(`${above}\n\n${excerpt}`)).toEqual([]),
  );

  test('is a warning deep in a block whose top is complete', async () =>
    expect(await said(fence({ ...WHOLE, supers: [{ super_tag: 'a' }] }))).toEqual(['warning missing-required «{»']));

  test('is a warning in a request', async () =>
    expect(
      await said(fence('POST /hives\n\n{ "queen_name": "Ada", "stand_code": "N4", "temper": "calm" }', 'http')),
    ).toEqual(['warning missing-required «{»']));

  test('is told with the stray field that stands in its place', async () => {
    const { diagnostics } = await judged(fence({ queen_name: 'Ada', stand_code: 'N4', temper: 'calm', combs: 9 }));
    expect(diagnostics).toHaveLength(1);
    expect(diagnostics[0].message).toContain(
      '"combs" is not a field of the example, which lacks the required field "frame_count"',
    );
    expect(diagnostics[0].fixes[0].title).toBe('Rename to "frame_count"');
  });

  test('is no fault of a chunk of a stream, whose values are still checked', async () => {
    const chunk = (count) =>
      `data: ${JSON.stringify({ ...WHOLE, frame_count: count, supers: [{ super_tag: 'a', part: 'b' }] })}`;
    expect(await said(fence(`${chunk(9)}\n\n${chunk(true)}`, ''))).toEqual(['error invalid «true»']);
  });
});

describe('a stand-in', () => {
  test.each([
    ['frame_count', '1 or 2'],
    ['keeper_id', 'keeper_123'],
    ['keeper_id', 'keeper-uuid'],
    ['keeper_id', '3f2b8c1e-***'],
    ['ring_code', 'X'],
    ['ring_code', ''],
    ['frame_count', 'FRAME_COUNT'],
    ['temper', 'how the colony seems'],
  ])('for %s, %j, is said to be unchecked', async (name, value) =>
    expect(await said(fence({ ...WHOLE, [name]: value }))).toEqual([`info stand-in «"${value}"»`]),
  );

  test.each([
    ['keeper_id', '3f2b8c1e-5d4a-4e6f-9a7b', 'warning format'],
    ['ring_code', '($rings | length) == 5', 'error invalid'],
    ['ring_code', '0a1b2c3', 'error invalid'],
    ['temper', 'CALM', 'error invalid'],
  ])('is not a slip in %s such as %j', async (name, value, kind) =>
    expect(await said(fence({ ...WHOLE, [name]: value }))).toEqual([`${kind} «"${value}"»`]),
  );

  test('is what a list left empty is, and a key such as foo', async () =>
    expect(await said(fence({ ...WHOLE, temper: 'calm', supers: [], foo: 1 }))).toEqual(['info stand-in «"supers"»']));

  test('is what a bare YAML key is, unless its members lost their indentation', async () => {
    expect(await said(fence(`${YAML}feeder:\nsupers:`, 'yaml'))).toEqual([expect.stringMatching(/^info stand-in/)]);
    const { diagnostics } = await judged(fence(`${YAML}feeder:\nsyrup_litres: 2`, 'yaml'));
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('if "syrup_litres" belongs under it'),
    ]);
  });

  test.each(['{ "expires": UNIX_TIME }', 'const hive = { "a": 1 }', '{\n"a": 1, ?\n"b": 2\n}'])(
    'makes a sketch of %j',
    async (body) => expect(await said(fence(body))).toEqual(['info unmatched «~~~json»']),
  );

  test("is not Python's True", async () =>
    expect((await said(fence('{ "expires": True }'))).join()).toContain('syntax'));
});

describe('a repeated key', () => {
  test.each([
    ['temper: calm\ntemper: cross', 'info'],
    ['feeder:\n  syrup_litres: 1\n# In autumn\nfeeder:\n  syrup_litres: 4', 'info'],
    ['temper: calm\ntemper: calm', 'warning'],
    ['supers:\n  - super_tag: a\n    comb_depth: 1\n    super_tag: b', 'warning'],
  ])('in %j is an %s', async (more, severity) =>
    expect(await said(fence(YAML + more, 'yaml'))).toEqual([expect.stringContaining(`${severity} duplicate-key`)]),
  );

  test('in JSON shows alternatives only by a comment', async () => {
    const body = (between) =>
      `{ "queen_name": "Ada", "stand_code": "N4", "frame_count": 9,${between}\n"frame_count": 8 }`;
    expect(await said(fence(body('')))).toEqual(['warning duplicate-key «"frame_count"»']);
    expect(await said(fence(body(' // or')))).toEqual(['info duplicate-key «"frame_count"»']);
  });
});

describe('a field that an open schema lacks', () => {
  const having = (name) => fence({ ...WHOLE, temper: 'calm', [name]: 'a' });

  test.each([
    ['', 'altitude', 'warning'],
    ['', 'geo:place', 'info'],
    ['# The altitude extension\n\n', 'altitude', 'info'],
    ['# The altitude extension\n\n', 'ring_cod', 'warning'],
    ['`altitude` is deprecated.\n\n', 'altitude', 'info'],
  ])('after %j, %s, is an %s', async (above, name, severity) =>
    expect(await said(above + having(name))).toEqual([`${severity} unknown-field «"${name}"»`]),
  );

  test('is welcome where the schema lists a placeholder for any other', async () => {
    const hive = { ...HIVE, properties: { ...HIVE.properties, '<any other>': text } };
    expect(await said(having('altitude'), undefined, hive)).toEqual([]);
  });
});

describe('a page that does not speak for today', () => {
  const block = fence({ ...WHOLE, frame_count: true, temper: 'sleepy', ring_cod: '0a1b2c3d' });
  const page = `A hive may be \`sleepy\`.\n\n${block}`;

  test.each(['/docs/blog/spring.md', '/docs/proposals/tempers.md'])(
    '%s keeps its slips, and fails no run',
    async (path) =>
      expect(await said(page, path)).toEqual([
        'warning invalid «true»',
        'info invalid «"sleepy"»',
        'warning unknown-field «"ring_cod"»',
      ]),
  );

  test('proposes nothing that its text never names', async () =>
    expect(await said(block, '/docs/proposals/tempers.md')).toContain('warning invalid «"sleepy"»'));

  test('is not read at all if it is vendored', async () =>
    expect(await judged(page, '/docs/third_party/a/README.md')).toMatchObject({ said: [], status: 'skipped' }));
});

describe('a mark of a counter-example', () => {
  const wrong = fence({ ...WHOLE, frame_count: true });

  test.each(['Lost swarms show a ❌ in the list.', 'Before: light the smoker.'])('is not %j', async (above) =>
    expect(await said(`${above}\n\n${wrong}`)).toEqual(['error invalid «true»']),
  );

  test.each(['### Invalid Hive Settings Example', 'Counted in words ❌', '**Before** (v1):', '{{< tab "Before" >}}'])(
    'is %j',
    async (above) => expect(await said(`${above}\n\n${wrong}`)).toEqual(['info unmatched «~~~json»']),
  );

  test('in a comment covers only what the comment speaks of', async () => {
    const body = `${YAML}\n# Deprecated: use a number\nfeeder: large\n\n# The mood\ntemper: 7`;
    expect(await said(fence(body, 'yaml'))).toEqual(['error invalid «7»']);
  });
});

test('a fence that runs into the next is reported on its opening', async () =>
  expect(await said(`~~~yaml\n${YAML}\n## Next\n\nSome text.\n\n${fence(YAML, 'yaml')}`)).toEqual([
    'warning unclosed-fence «~~~yaml»',
  ]));

test('every place that breaks one line of a schema has the same cause', async () => {
  const page = ['Ada', 'Bea'].map((name) =>
    fence({ ...WHOLE, queen_name: name, frame_count: null, altitude: 4, temper: 'calm' }),
  );
  const ids = (await judged(page.join(''))).diagnostics.map(({ cause }) => cause.id);
  expect(ids).toHaveLength(4);
  expect(ids.slice(0, 2)).toEqual(ids.slice(2));
  expect(ids[0]).not.toBe(ids[1]);
});

test.each([
  ['apiary.hive.1.2', 'warning stale-version'],
  ['apiary.hiv.2.0', 'error invalid'],
])('the constant %s, for apiary.hive.2.0, is %s', async (kind, expected) => {
  const hive = { ...HIVE, properties: { ...HIVE.properties, kind: { const: 'apiary.hive.2.0' } } };
  const page = fence({ ...WHOLE, temper: 'calm', feeder: { syrup_litres: 1 }, kind });
  expect(await said(page, undefined, hive)).toEqual([`${expected} «"${kind}"»`]);
});

test.each([
  ['\n  // and so on\n', 'info'],
  [' // in spring\n', 'error'],
])('a last comma before %j is an %s', async (rest, severity) =>
  expect(await said(fence(`${JSON.stringify(WHOLE).slice(0, -1)},${rest}}`))).toEqual([`${severity} syntax «,»`]),
);
