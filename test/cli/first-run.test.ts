import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { checkJson, specimen, tempFolder } from '../support/disk';

const BUOY = {
  type: 'object',
  required: ['mark'],
  properties: { mark: { type: 'string' }, depth: { type: 'number' } },
};
const fence = (body) => `\`\`\`json\r\n${body}\r\n\`\`\`\r\n\r\n`;
const PAGE = `\ufeff# Buoys\r\n\r\n${fence('{ "mark": "A", "depth": "deep" }')}${fence('{ "tabs": true }')}`;
const REPOSITORY = {
  'model/v1/buoy.json': BUOY,
  'package.json': { name: 'buoys', type: 'module' },
  'tests/fixtures/other.json': BUOY,
  'guide/buoys.mdx': PAGE,
  'NEWS.md': '# News\n',
};
const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');

test('--infer finds the schemas and pages, says so, and writes nothing', async () => {
  const { root } = tempFolder(REPOSITORY);
  const { exit, stdout, stderr } = await specimen(root, ['check', '--infer', '--format', 'json']);
  expect([exit, stderr]).toEqual([1, 'Found 1 schema in model, and 1 page with code blocks in guide.\n']);
  expect(JSON.parse(stdout).examples).toEqual([
    { file: 'guide/buoys.mdx', line: 3, endLine: 5, status: 'failed', schema: 'v1/buoy', inferred: true },
    { file: 'guide/buoys.mdx', line: 7, endLine: 9, status: 'skipped', reason: 'no schema plainly matches it' },
  ]);
  expect(fs.existsSync(path.join(root, 'specimen.json'))).toBe(false);
});

test.each([
  [{ 'buoy.json': BUOY }, ['.']],
  [{ 'v1/buoy.json': BUOY, 'v2/buoy.json': BUOY }, ['.']],
  [{ 'a/schemas/buoy.json': BUOY, 'b/api.yaml': 'openapi: 3.1.0\npaths: {}\n' }, ['a/schemas', 'b']],
])('init keeps every schema within reach and its name distinct: %#', async (files, schemaBase) => {
  const { root } = tempFolder({ ...files, 'README.md': PAGE });
  await specimen(root, ['init']);
  expect(JSON.parse(read(root, 'specimen.json'))).toEqual({ schemaBase, docs: '.', unannotated: 'infer' });
  expect((await checkJson(root)).summary).toMatchObject({ failed: 1, skipped: 1 });
});

test('init never overwrites, and writes nothing where there is no schema', async () => {
  const [configured, bare] = [tempFolder({ ...REPOSITORY, 'specimen.json': '{}' }), tempFolder({ 'a.md': PAGE })];
  expect(await specimen(configured.root, ['init'])).toMatchObject({
    exit: 2,
    stderr: expect.stringContaining('already'),
  });
  expect(read(configured.root, 'specimen.json')).toBe('{}');
  expect(await specimen(bare.root, ['init'])).toMatchObject({ exit: 2, stderr: expect.stringContaining('no schema') });
  expect(fs.readdirSync(bare.root)).toEqual(['a.md']);
});

test('annotate pins sure guesses, changes nothing else, and lists what it left', async () => {
  const { root } = tempFolder(REPOSITORY);
  expect((await specimen(root, ['annotate'])).stderr).toContain('"specimen init"');
  await specimen(root, ['init']);
  expect((await specimen(root, ['annotate', '--dry-run'])).stdout).toContain('Would annotate 1 block, leaving 1');
  expect(read(root, 'guide/buoys.mdx')).toBe(PAGE);
  expect((await specimen(root, ['annotate'])).stdout).toBe(
    'Annotated:\n  guide/buoys.mdx:3  schema=v1/buoy\n\nLeft:\n  guide/buoys.mdx:8  no one schema plainly matches it\n\nAnnotated 1 block, leaving 1\n',
  );
  expect(read(root, 'guide/buoys.mdx')).toBe(PAGE.replace('```', '{/* specimen:example schema=v1/buoy */}\r\n```'));
  expect((await checkJson(root)).examples[0]).toMatchObject({ status: 'failed', schema: 'v1/buoy', inferred: false });
});

test('annotate leaves a block that an annotation would fail for what its author meant', async () => {
  const page = `${fence('{ "mark": "A", "depth": "<metres>" }')}Wrong:\r\n\r\n${fence('{ "mark": "A", "depth": "deep" }')}`;
  const { root } = tempFolder({ ...REPOSITORY, 'guide/buoys.mdx': page });
  await specimen(root, ['init']);
  expect((await specimen(root, ['annotate'])).stdout).toContain('Annotated 0 blocks, leaving 2');
  expect((await checkJson(root)).summary).toMatchObject({ passed: 1, skipped: 1, failed: 0 });
});

test('init maps the addresses at which the schemas refer to one another, and no others', async () => {
  const properties = {
    lead: { $ref: 'https://raw.example/org/sea/main/model/parts/buoy.json' },
    chart: { $ref: 'https://charts.example/buoy.json' },
  };
  const page = fence('{ "lead": { "mark": "A", "depth": "deep" } }');
  const { root } = tempFolder({ 'model/parts/buoy.json': BUOY, 'model/channel.json': { properties }, 'a.md': page });
  await specimen(root, ['init']);
  expect(JSON.parse(read(root, 'specimen.json')).schemaMap).toEqual({
    'https://raw.example/org/sea/main/model/': 'model',
  });
  expect((await checkJson(root, ['a.md'])).diagnostics).toMatchObject([{ code: 'example/invalid' }]);
});

test('after init, a page that is added anywhere is checked', async () => {
  const { root, write } = tempFolder(REPOSITORY);
  await specimen(root, ['init']);
  write('notes/later.md', PAGE);
  expect((await checkJson(root)).diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
    { file: 'guide/buoys.mdx' },
    { file: 'notes/later.md' },
  ]);
});

test('the pre-commit hook runs whatever has changed, since a page may include any file', () => {
  const [hook] = load(fs.readFileSync(new URL('../../.pre-commit-hooks.yaml', import.meta.url), 'utf8'));
  expect(hook).toMatchObject({ always_run: true, pass_filenames: false });
});
