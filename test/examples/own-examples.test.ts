import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/findings';

const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const $schema = 'https://json-schema.org/draft/2020-12/schema';
const PLOT = {
  type: 'object',
  properties: { crop: text, rows: whole },
  required: ['crop'],
  additionalProperties: false,
};

async function lint(source, path = '/schemas/farm.json', others = {}) {
  const written = typeof source === 'string' ? source : JSON.stringify({ $schema, properties: source }, null, 1);
  const { diagnostics } = await findingsOf(written, { files: { '/specimen.json': {}, ...others } }, path);
  return diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

describe("a habit of a schema's examples", () => {
  const habits = [
    ['JSON in a string', (plot) => JSON.stringify(plot)],
    ['wrapped in another object', (plot) => ({ plot })],
    ['wrapped in another object', (data) => ({ description: 'A bed of leeks', data })],
    ['wrapped in another object', (plot) => ({ farm: 'Low', fields: { north: plot } })],
    ['a list of examples', (plot) => [plot]],
  ];

  test.each(habits)('is said once: %s', async (habit, write) => {
    const examples = [write({ crop: 'leek', rows: 2 }), write({ crop: 'kale', rows: 3 })];
    expect(await lint({ plot: { ...PLOT, examples } })).toEqual([
      expect.stringMatching(new RegExp(`^info schema/example-form: this example is ${habit}.*1 more like it`)),
    ]);
  });

  test.each(habits)('hides no mistake: %s', async (_, write) =>
    expect(await lint({ plot: { ...PLOT, examples: [write({ crop: 'leek', rows: 'two' })] } })).toContainEqual(
      expect.stringMatching(/^warning schema\/example: .*"rows" must be an integer/),
    ),
  );

  test('is not seen in an example that merely has a field of the same name', async () =>
    expect((await lint({ plot: { ...PLOT, examples: [{ plot: 4, acres: 2 }] } })).join()).toMatch(/^warning.*"crop"/));

  test('of items for the list has each item checked', async () =>
    expect(await lint({ crops: { type: 'array', items: text, examples: ['leek', 4] } })).toEqual([
      expect.stringContaining('one item where the list belongs'),
      expect.stringMatching(/^warning.*must be a string, not a number/),
    ]));

  test('of JSON in a string has its syntax checked', async () =>
    expect(await lint({ plot: { ...PLOT, examples: ['{ "crop": "leek"'] } })).toEqual([
      expect.stringMatching(/^warning.*does not parse/),
    ]));

  test('of taking a sample by $ref is followed', async () => {
    const source = { plot: { ...PLOT, example: { $ref: 'leek.json' } } };
    expect(await lint(source, undefined, { '/schemas/leek.json': { crop: 'leek' } })).toEqual([]);
    expect(await lint(source, undefined, { '/schemas/leek.json': { rows: 4 } })).toEqual([
      expect.stringContaining('lacks the required field "crop"'),
    ]);
  });
});

describe('a default', () => {
  test('that breaks its schema is a warning', async () =>
    expect(await lint({ rows: { ...whole, default: 'ten' } })).toEqual([
      'warning schema/default: this default fails its own schema: "default" must be an integer, not a string',
    ]));

  test('of null is said once', async () =>
    expect(await lint({ rows: { ...whole, default: null }, crop: { ...text, default: null } })).toEqual([
      expect.stringMatching(/^info schema\/default.*1 more like it/),
    ]));

  test('that is sound, empty or a template is left alone', async () => {
    const code = { ...text, pattern: '^[a-z]+$' };
    const source = {
      a: { ...code, default: 'a' },
      b: { ...code, default: '' },
      c: { ...code, default: '{{ .Name }}' },
    };
    expect(await lint({ ...source, plot: { ...PLOT, default: {} } })).toEqual([]);
  });
});

test('a YAML schema that does not parse is an error, and other YAML is not', async () => {
  expect(await lint('type: object\nproperties:\n  crop: {}\n   rows: {}\n', '/schemas/farm.yaml')).toEqual([
    expect.stringMatching(/^error schema\/syntax/),
  ]);
  expect((await lint('crops:\n  a: {}\n   b: {}\n', '/schemas/notes.yaml')).join()).not.toContain('error');
});

test('a near miss beside its keyword is reported', async () =>
  expect(await lint({ plot: { ...PLOT, requried: ['rows'] } })).toEqual([
    expect.stringContaining('"requried" is not a keyword, so it has no effect; did you mean to add to "required"'),
  ]));

test('a superseded schema is not polished', async () => {
  const others = { '/schemas/v1/farm.json': {}, '/schemas/v2/farm.json': {} };
  const source = { year: { ...whole, pattern: '^2' } };
  expect(await lint(source, '/schemas/v1/farm.json', others)).toEqual([expect.stringMatching(/^info/)]);
  expect(await lint(source, '/schemas/v2/farm.json', others)).toEqual([expect.stringMatching(/^warning/)]);
});
