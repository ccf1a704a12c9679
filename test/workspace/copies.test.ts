import { describe, expect, test, vi } from 'vitest';
import { atOnce } from '../../server/src/base/steps';
import { createWorkspace } from '../../server/src/specimen';
import { Document } from '../../server/src/text/document';
import { publishedCopies } from '../../server/src/workspace/published-copies';
import { memoryHost } from '../support/memory-host';
import { diskOf, runOn } from '../support/run';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const word = (n) => `w${[...String(n)].map((digit) => 'abcdefghij'[digit]).join('')}`;
const pages = (folder, count, topic = '') =>
  times(count, (n) => [`/${folder}/${word(n)}.md`, `About ${word(n)}${topic}, in ${folder.replace(/\D/g, '')}`]);
const releases = (count, size, name = (n) => `dist/v${n}`) => times(count, (n) => pages(name(n), size)).flat();

function open(entries) {
  const host = memoryHost(diskOf(Object.fromEntries(entries)));
  const [list, read] = [vi.spyOn(host.files, 'list'), vi.spyOn(host.files, 'read')];
  return { workspace: createWorkspace(host, { workingFolder: '/' }), list, read };
}
const copiesIn = (entries) => atOnce(publishedCopies(open(entries).workspace.files, '/'));

describe('published copies', () => {
  test('are known by a sample, however many there are', () => {
    const { workspace, list, read } = open([...pages('docs', 10), ...releases(100, 10)]);
    const copies = atOnce(publishedCopies(workspace.files, '/'));
    expect(copies).toMatchObject({ globs: ['dist'], count: 100, originals: { length: 10 } });
    expect(list.mock.calls.length).toBeLessThan(15);
    expect(read.mock.calls.length).toBeLessThan(40);
  });

  test('leave the last release and a draft, where there is no source elsewhere', () => {
    const copies = copiesIn([...pages('dist/draft', 130), ...releases(4, 130, (n) => `dist/v${n + 7}`)]);
    expect(copies).toMatchObject({ globs: ['dist/{v7,v8,v9}'], originals: { length: 260 } });
  });

  test.each([
    ['a few versions', [...pages('docs', 10), ...releases(20, 10)]],
    ['proposals with files of the same names', times(60, (n) => pages(`rfc/${n}`, 10, word(n))).flat()],
    ['like folders with no numbers and no source', releases(4, 130, (n) => `sites/${word(n)}`)],
  ])('are not %s', (_, entries) => {
    expect(copiesIn(entries)).toMatchObject({ count: 0, originals: { length: entries.length } });
  });

  test('are not walked while the configuration excludes them', () => {
    const { workspace } = open([['/specimen.json', { exclude: ['dist'] }], ...releases(12, 1)]);
    expect(workspace.files.walkTracked('/')).toEqual(['/specimen.json']);
    workspace.edit(new Document('/specimen.json', '{ "exclude": ["dist", "!dist/v3"] }'));
    expect(workspace.files.walkTracked('/')).toContain('/dist/v3/wa.md');
  });
});

test('identical pages each get their own findings, under their own rules and projects', async () => {
  const page = '```json\n{ "a": 1, "a": 2 }\n```\n';
  const { report, examples } = await runOn({
    '/specimen.json': { examples: [{ schema: 'any' }, { files: 'c.md', schema: 'list' }] },
    '/schemas/any.json': { type: 'object' },
    '/schemas/list.json': { type: 'array' },
    ...Object.fromEntries(['a', 'b', 'c', 'inner/d'].map((name) => [`/${name}.md`, page])),
    '/inner/specimen.json': { examples: [{ schema: 'any' }] },
    '/inner/schemas/any.json': { type: 'string' },
  });
  expect(examples).toEqual(['a.md:1 passed any', 'b.md:1 passed any', 'c.md:1 failed list', 'inner/d.md:1 failed any']);
  const inCopy = report.diagnostics.filter(({ file }) => file === 'b.md');
  expect(inCopy.map(({ code }) => code)).toEqual(['example/duplicate-key']);
  expect(inCopy[0].related.map(({ file }) => file)).not.toContain('a.md');
});
