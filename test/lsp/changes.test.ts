import { expect, test } from 'vitest';
import { tempFolder } from '../support/disk';
import { block } from '../support/lending-library';
import { languageServer, PULLING } from '../support/lsp-client';

const PAGE = `${block('schema=pot', { glaze: 'celadn' })}\nSee \`glaze\`.\n`;
const PROJECT = {
  'specimen.json': {},
  'schemas/pot.json': { properties: { glaze: { enum: ['celadon', 'ash'] }, lid: { type: 'string' } } },
  'docs/a.md': PAGE,
  'docs/b.md': PAGE,
};
const at = (character) => ({ line: 3, character });
const TITLE = 'Change to "celadon", and likewise in 1 more place';

async function serve(textDocument, workspace) {
  const capabilities = { textDocument, workspace: { ...PULLING.workspace, ...workspace } };
  const server = await languageServer(tempFolder(PROJECT).root, { capabilities });
  const actions = await server.ask('codeAction', 'docs/a.md', { range: { start: at(14), end: at(14) }, context: {} });
  const renamed = await server.ask('rename', 'docs/a.md', { position: at(4), newName: 'slip' });
  const messages = server.received.filter(({ method }) => method === 'window/showMessage');
  return { server, action: actions.find(({ title }) => title === TITLE), renamed, messages };
}

test('a client that can has a wide fix worked out when it is picked, and doubtful edits to confirm', async () => {
  const { server, action, renamed, messages } = await serve(
    {
      codeAction: { dataSupport: true, resolveSupport: { properties: ['edit'] } },
      completion: { completionItem: { snippetSupport: true } },
    },
    { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
  );
  expect(action.edit).toBeUndefined();
  expect((await server.connection.sendRequest('codeAction/resolve', action)).edit.documentChanges).toHaveLength(2);
  expect(renamed.changeAnnotations).toEqual({ 'code span': { label: 'In code spans', needsConfirmation: true } });
  expect(renamed.documentChanges.at(-1).edits.map(({ annotationId }) => annotationId)).toEqual([
    undefined,
    'code span',
  ]);
  expect(messages).toEqual([]);

  const [lid] = await server.ask('completion', 'docs/a.md', { position: at(1) });
  expect(lid.textEdit.newText).toBe('"lid": "${1}",');
});

test('any other client gets the fix whole, and is told what a rename leaves', async () => {
  const { server, action, renamed, messages } = await serve({}, {});
  expect(Object.keys(action.edit.changes)).toHaveLength(2);
  expect(renamed.changes[server.uri('docs/b.md')]).toHaveLength(1);
  expect(messages.map(({ params }) => params.message)).toEqual([
    'The old name is left in 2 places of a.md and b.md: 2 in code spans.',
  ]);
});
