import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits';
import { specimen, tempFolder } from '../support/disk';
import { block, withSchemas } from '../support/lending-library';

/** Runs under a cap on memory; the runner kills it if it hangs. A sound page beside the hostile one must still pass. */
async function check(a, page, extra = {}) {
  const { root } = tempFolder({
    ...withSchemas({ a, b: { type: 'array' }, ...extra }).files,
    'docs/a.md': page,
    'docs/b.md': block('schema=b', [1]),
  });
  const { exit, stdout } = await specimen(root, ['check', '--format', 'json'], {
    nodeArgs: ['--max-old-space-size=400'],
  });
  const { examples, diagnostics } = JSON.parse(stdout);
  expect(examples.at(-1)).toMatchObject({ file: 'docs/b.md', status: 'passed' });
  return {
    exit,
    status: examples.at(-2)?.status,
    codes: [...new Set(diagnostics.map(({ code }) => code))],
    diagnostics,
  };
}

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const stopped = { exit: 1, status: 'error', codes: ['input/limit'] };

test('a file that is too large', async () => {
  expect(await check({}, 'a'.repeat(LIMITS.fileBytes + 1))).toMatchObject({ ...stopped, status: undefined });
});

test('nesting up to the limit is checked, and past it is not', async () => {
  expect(await check({ items: { $ref: '#' } }, block('schema=a', nested(LIMITS.jsonDepth)))).toMatchObject({
    status: 'passed',
  });
  expect(await check({}, block('schema=a', nested(1_000_000)))).toMatchObject(stopped);
});

test('a schema that nests too deeply', async () => {
  const schema = '{"not":'.repeat(50_000) + '{}' + '}'.repeat(50_000);
  expect(await check(schema, block('schema=a', [1]))).toMatchObject(stopped);
});

test.each([
  ['items', { items: { type: 'string' } }, JSON.stringify(Array(200_000).fill(1))],
  [
    'keys',
    { additionalProperties: false, properties: { name: {} } },
    JSON.stringify(Object.fromEntries(Array.from({ length: 50_000 }, (_, i) => [`k${i}`, 1]))),
  ],
  [
    'unknown keys',
    { properties: { name: {} } },
    JSON.stringify(Object.fromEntries(Array.from({ length: 50_000 }, (_, i) => [`k${i}`, { a: 1 }]))),
  ],
  ['commas', {}, `[${'[1,],'.repeat(100_000)}1]`],
])('too many findings, on %s', async (_, schema, content) => {
  const { exit, diagnostics } = await check(schema, block('schema=a', content));
  expect([exit, diagnostics.length, diagnostics.at(-1).code]).toEqual([
    1,
    LIMITS.diagnosticsPerFile + 1,
    'input/limit',
  ]);
});

test('many elisions', async () => {
  const content = JSON.stringify(Array(500).fill({ a: '...' }));
  expect(await check({ items: { required: ['a'], properties: { a: {} } } }, block('schema=a', content))).toMatchObject({
    status: 'passed',
    codes: ['example/unportable-elision'],
  });
});

test.each([
  [{ pattern: '^(?=a)(a+)+$' }, `"${'a'.repeat(60)}!"`],
  [{ not: { pattern: '^(?!b)a*a*a*a*a*a*a*a*a*a*b' } }, `"${'a'.repeat(200)}"`],
  [{ patternProperties: { '^(a|a)*\\1$': {} } }, `{ "${'a'.repeat(60)}!": 1 }`],
])('the runaway pattern in %j', async (schema, content) => {
  const page = Array.from({ length: 30 }, (_, i) => block('schema=a', content.replace('a', 'a'.repeat(i + 1)))).join(
    '',
  );
  expect(await check(schema, page)).toMatchObject(stopped);
});

test('a pattern that only a backtracking engine chokes on gets its verdict', async () => {
  const page = (end) => block('schema=a', `"${'a'.repeat(5000)}${end}"`);
  expect(await check({ pattern: '^(a+)+$' }, page('!'))).toMatchObject({
    status: 'failed',
    codes: ['example/invalid'],
  });
  expect(await check({ pattern: '^(a+)+.$' }, page('😀'))).toMatchObject({ status: 'passed' });
});

test('alternatives that recurse into the value get a verdict', async () => {
  const branch = (minItems) => ({ type: 'array', minItems, items: { $ref: '#' } });
  expect(await check({ oneOf: [branch(1), branch(1), branch(2)] }, block('schema=a', nested(100)))).toMatchObject({
    status: 'failed',
  });
});

test('schemas that double at every step', async () => {
  const step = (i) => [i, { allOf: [{ $ref: `#/$defs/${i + 1}` }, { $ref: `#/$defs/${i + 1}` }] }];
  const schema = {
    $ref: '#/$defs/0',
    $defs: { ...Object.fromEntries(Array.from({ length: 60 }, (_, i) => step(i))), 60: { type: 'string' } },
  };
  expect(await check(schema, block('schema=a', '"a"'))).toMatchObject({ status: 'passed' });
  expect(await check(schema, block('schema=a', '1'))).toMatchObject(stopped);
});

test.each([[{ oneOf: [{ $ref: '#' }, { type: 'array' }] }], [{ $ref: 'c.json' }]])('the loop in %j', async (schema) => {
  expect(await check(schema, block('schema=a', [1]), { c: { $ref: 'a.json' } })).toMatchObject({
    exit: 1,
    status: 'error',
    codes: ['schema/ref-loop'],
  });
});

test("a million blank lines in git's configuration", async () => {
  const { root } = tempFolder({
    ...withSchemas({ b: { type: 'array' } }).files,
    '.git/config': '\n'.repeat(1_000_000),
    'docs/b.md': block('schema=b', [1]),
  });
  expect(await specimen(root, ['check'])).toMatchObject({ exit: 0, stdout: expect.stringContaining('1 passed') });
});
