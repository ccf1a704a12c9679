import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver-protocol';
import { tempFolder } from '../support/disk';
import { block } from '../support/lending-library';
import { languageServer, PULLING } from '../support/lsp-client';

const PAGE = block('schema=pot', { glaze: 1 });
const PROJECT = {
  'specimen.json': {},
  'schemas/pot.json': '{ "properties": { "glaze": {}, "lid": {} } }',
  'scripts/scaffolds/pot.json': {},
  'docs/a.md': PAGE,
};
const position = { line: 3, character: 4 };
const workspaceEdit = { documentChanges: true, resourceOperations: ['rename'] };
const capabilities = { ...PULLING, workspace: { ...PULLING.workspace, workspaceEdit } };

test('a rename is prepared, tied to the versions of open files, and refused with a reason', async () => {
  const server = await languageServer(tempFolder(PROJECT).root, { capabilities });
  await server.open('docs/a.md', PAGE);
  const range = { start: { line: 3, character: 3 }, end: { line: 3, character: 8 } };
  expect(await server.ask('prepareRename', 'docs/a.md', { position })).toEqual({ range, placeholder: 'glaze' });
  expect(await server.ask('prepareRename', 'docs/a.md', { position: { line: 1, character: 4 } })).toBeNull();
  const { documentChanges } = await server.ask('rename', 'docs/a.md', { position, newName: 'slip' });
  expect(documentChanges.map(({ textDocument }) => textDocument)).toEqual([
    { uri: server.uri('schemas/pot.json'), version: null },
    { uri: server.uri('docs/a.md'), version: 1 },
  ]);
  await expect(server.ask('rename', 'docs/a.md', { position, newName: 'lid' })).rejects.toMatchObject({
    code: LSPErrorCodes.RequestFailed,
    message: 'There is already a field "lid" (schemas/pot.json:1)',
  });
});

test('a rename of many files can be cancelled', async () => {
  const pages = Array.from({ length: 300 }, (_, i) => [`docs/${i}.md`, PAGE.repeat(20)]);
  const server = await languageServer(tempFolder({ ...PROJECT, ...Object.fromEntries(pages) }).root);
  const source = new CancellationTokenSource();
  const params = { textDocument: { uri: server.uri('docs/a.md') }, position, newName: 'slip' };
  const renaming = server.connection.sendRequest('textDocument/rename', params, source.token);
  source.cancel();
  await expect(renaming).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

test('moving a schema moves its scaffold, and moving anything else changes nothing', async () => {
  const server = await languageServer(tempFolder(PROJECT).root, { capabilities });
  const move = (from, to) =>
    server.connection.sendRequest('workspace/willRenameFiles', {
      files: [{ oldUri: server.uri(from), newUri: server.uri(to) }],
    });
  expect((await move('schemas/pot.json', 'schemas/jar.json')).documentChanges).toMatchObject([
    { textDocument: { uri: server.uri('docs/a.md') }, edits: [{ newText: 'jar' }] },
    { kind: 'rename', newUri: server.uri('scripts/scaffolds/jar.json') },
  ]);
  expect(await move('docs', 'pages')).toBeNull();
});
