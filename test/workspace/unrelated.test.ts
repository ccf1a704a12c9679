import { createWorkspace } from '../../server/src/specimen';
import { expect, test } from 'vitest';
import { lenses } from '../../server/src/features/decorations';
import { statusOf } from '../../server/src/features/status';
import { Document } from '../../server/src/text/document';
import { checkDocument } from '../../server/src/workspace/check';
import { memoryHost } from '../support/memory-host';

test('Markdown in an unrelated repository reads no schema and lists no folder twice', async () => {
  const disk = new Map(
    ['/app/src/a.json', '/app/schemas/b.json', '/app/source/schemas/c.json', '/app/docs/a.md'].map((path) => [
      path,
      '{}',
    ]),
  );
  const host = memoryHost(disk);
  const touched = { read: [], list: [] };
  const spying = (method) => (path) => (touched[method].push(path), host.files[method](path));
  const workspace = createWorkspace(
    { ...host, files: { ...host.files, read: spying('read'), list: spying('list') } },
    { workingFolder: '/app' },
  );

  for (const path of ['/app/docs/a.md', '/app/README.md', '/app/docs/a.md']) {
    const document = new Document(path, '```json\n{ "a": 1 }\n```\n');
    workspace.edit(document);
    expect(await checkDocument(workspace, document)).toMatchObject({ examples: [], diagnostics: [] });
    expect([await lenses(workspace, document), (await statusOf(workspace, document)).relevant]).toEqual([[], false]);
    expect(workspace.formats.all.flatMap((format) => format.backgroundFiles?.(workspace, '/app') ?? [])).toEqual([]);
  }
  expect(touched.read.filter((path) => !path.endsWith('.md'))).toEqual(['/app/source/schemas/c.json']);
  expect(touched.list).toEqual([...new Set(touched.list)]);
  expect(touched.list).not.toContain('/app/src');
});
