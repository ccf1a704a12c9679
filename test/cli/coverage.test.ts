import { createWorkspace } from '../../server/src/specimen';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pathsToCheck } from '../../server/src/node/run/coverage';
import { passedOver } from '../../server/src/node/run/passed-over';
import { nodeFiles } from '../../server/src/node/host';
import { checkPath } from '../../server/src/workspace/check';
import { checkJson, tempFolder } from '../support/disk';
import { memoryHost } from '../support/memory-host';
import { block } from '../support/lending-library';

const BAD = block('schema=list', { a: 1 });
const BARE = '```json\n[]\n```\n';
const project = (config = {}, folder = '.') => ({
  [`${folder}/specimen.json`]: config,
  [`${folder}/schemas/list.json`]: { type: 'array' },
});
const found = async (cwd, ...args) =>
  (await checkJson(cwd, ...args)).diagnostics.map(({ file, code }) => `${file} ${code}`);

describe('configured docs', () => {
  test.each(['out', 'out/**', 'out/pages/*', '*.md'])('are checked though git ignores %s', async (pattern) => {
    const { root } = tempFolder({
      ...project({ docs: 'out/pages' }),
      '.gitignore': pattern,
      'out/pages/v1/a.md': BAD,
      'out/b.md': '',
    });
    expect(await found(root)).toEqual(['out/pages/v1/a.md example/invalid']);
  });

  test("leave out a site generator's ignored dependencies", async () => {
    const { root } = tempFolder({
      ...project({ docs: 'docs' }),
      '.gitignore': 'vendor',
      'docs/a.md': BAD,
      'docs/vendor/b.md': BARE,
    });
    expect(await found(root)).toEqual(['docs/a.md example/invalid']);
  });

  test.each([[[]], [['.']], [['spec']]])('of a nested project are checked, given %j', async (args) => {
    const { root } = tempFolder({ ...project({ docs: 'out' }, 'spec'), '.gitignore': 'out', 'spec/out/a.md': BAD });
    expect(await found(root, ...args)).toEqual(['spec/out/a.md example/invalid']);
  });
});

describe("a project's pages", () => {
  test.each([
    ['docs', 'site'],
    ['docs/guide', '../site'],
    ['docs/a.md', '../site/a.md'],
  ])('include those behind the link %s, once', async (link, target) => {
    const { root, at } = tempFolder({ ...project(), 'site/a.md': BARE });
    if (link !== 'docs') fs.mkdirSync(at('docs'));
    fs.symlinkSync(target, at(link));
    expect(await found(root)).toEqual(['site/a.md annotation/missing']);
    expect(await found(root, 'site/a.md')).toEqual(['site/a.md annotation/missing']);
  });

  test.each([
    ['specs/v1', [], '../../pages/a.md'],
    ['specs/v1', ['.'], '../../pages/a.md'],
    ['.', [], 'pages/a.md'],
    ['.', ['pages/a.md'], 'pages/a.md'],
  ])('include those beside its folder, from %s given %j', async (cwd, args, file) => {
    const { at } = tempFolder({ ...project({ docs: '../../pages' }, 'specs/v1'), 'pages/a.md': BAD });
    expect(await found(at(cwd), ...args)).toEqual([`${file} example/invalid`]);
  });

  test('include one beside its folder that an editor opens first', async () => {
    const disk = {
      '/w/spec/specimen.json': '{ "docs": "../pages" }',
      '/w/spec/schemas/list.json': '{ "type": "array" }',
      '/w/pages/a.md': BAD,
    };
    const workspace = createWorkspace(memoryHost(new Map(Object.entries(disk))), { workingFolder: '/w' });
    expect((await checkPath(workspace, '/w/pages/a.md')).examples).toMatchObject([{ status: 'failed' }]);
  });
});

describe('what is passed over is said', () => {
  test.each([
    [{ 'README.md': BARE }, [], 'there is no specimen.json at or above "."'],
    [project(), [], 'there is no page in "docs"'],
    [{ 'specimen.json': {}, 'docs/a.md': BARE }, [], 'the project has no schemas'],
    [{ ...project({ exclude: ['docs'] }), 'docs/a.md': BAD }, [], 'every page in "docs" is excluded'],
    [{ ...project({ exclude: ['docs'] }), 'docs/a.md': BAD }, ['docs/a.md'], 'leaves out all that was named'],
    [{ ...project(), 'src/a.md': BARE }, ['src'], 'was found in "src"'],
    [{ ...project(), 'docs/a.qmd': BAD, 'docs/b.txt': BARE }, [], 'a page must be named'],
    [{ ...project(), 'README.md': Buffer.from([0xff, 0xfe, 0, 0, 1, 0, 0, 0]) }, [], 'UTF-32'],
    [{ 'a.txt': BAD }, ['a.txt'], 'neither a Markdown page'],
    [{ 'a.json': '{\n"a": ' }, ['a.json'], 'cannot be read as JSON (line 2'],
    [{ 'a.json': {} }, ['a.json'], 'message or manifest'],
    [{ 'README.md': '# Title' }, ['--infer'], 'no schema or API document was found'],
  ])('case %#', async (files, args, why) => {
    expect(await checkJson(tempFolder(files).root, ...args)).toMatchObject({
      exit: 0,
      diagnostics: [{ severity: 'warning', message: expect.stringContaining(why) }],
    });
  });

  test.each([[[]], [['README.md']], [['schemas']], [['schemas/list.json', 'specimen.json']]])(
    'but %j is ordinary',
    async (args) => {
      const { root } = tempFolder({ ...project(), 'docs/a.md': '# Title', 'README.md': '# Title' });
      expect(await found(root, ...args)).toEqual([]);
    },
  );

  test('blocks that have no schema to be inferred from', async () => {
    expect(await found(tempFolder({ 'README.md': BARE }).root, '--infer')).toContain('. input/nothing-checked');
  });

  test.each([
    [{}, ['--infer']],
    [{ 'specimen.json': {} }, []],
  ])('but a project of API documents alone is ordinary: %#', async (files, args) => {
    const api = { openapi: '3.1.0', components: { schemas: { Mark: { type: 'string', example: 'A' } } } };
    expect(await found(tempFolder({ ...files, 'schemas/api.json': api }).root, ...args)).toEqual([]);
  });

  test('a broken link that stands for pages', async () => {
    const { root, at } = tempFolder({ ...project(), 'docs/a.md': '' });
    for (const name of ['docs/b.md', 'docs/guide', 'docs/logo.png', 'result']) fs.symlinkSync('gone', at(name));
    expect(await found(root)).toEqual(['docs/b.md input/unreadable', 'docs/guide input/unreadable']);
  });

  test('a folder that cannot be listed', () => {
    const host = memoryHost(new Map([['/w/locked/a.md', BAD]]));
    const list = (folder, onFault) =>
      folder === '/w/locked' ? nodeFiles.list(folder, onFault) : host.files.list(folder);
    const workspace = createWorkspace({ ...host, files: { ...host.files, list } });
    const scope = { workingFolder: '/w', roots: [], named: [] };
    expect(passedOver(workspace, scope, pathsToCheck(workspace, scope), [])).toMatchObject([
      { document: { path: '/w/locked' }, diagnostics: [{ code: 'input/unreadable', severity: 'warning' }] },
    ]);
  });
});
