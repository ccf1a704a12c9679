import { expect, test } from 'vitest';
import { tempFolder } from '../support/disk';
import { block } from '../support/lending-library';
import { languageServer } from '../support/lsp-client';

const PAGE = block('schema=pot', { glaze: 'mat' });
const project = (glaze) =>
  tempFolder({ 'specimen.json': {}, 'schemas/pot.json': { properties: { glaze } }, 'docs/a.md': PAGE }).root;
const GLAZES = { enum: ['matt', 'gloss'] };
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } };

async function firstAction(glaze, capabilities) {
  const server = await languageServer(project(glaze), { capabilities });
  const range = { start: { line: 0, character: 0 }, end: { line: 5, character: 0 } };
  const [action] = await server.ask('codeAction', 'docs/a.md', { range, context: { diagnostics: [] } });
  return { server, action };
}

test.each([{}, { textDocument: LITERALS, workspace: { applyEdit: true } }])('%j gets edits', async (capabilities) => {
  const { server, action } = await firstAction(GLAZES, capabilities);
  expect(action.edit.changes[server.uri('docs/a.md')]).toMatchObject([{ newText: '"matt"' }]);
});

test('a client that takes only commands gets one that makes the edit', async () => {
  const { server, action } = await firstAction(GLAZES, { workspace: { applyEdit: true } });
  expect(Object.keys(action)).toEqual(['title', 'command', 'arguments']);
  await server.connection.sendRequest('workspace/executeCommand', action);
  const { params } = server.received.find(({ method }) => method === 'workspace/applyEdit');
  expect(params.edit.changes[server.uri('docs/a.md')]).toMatchObject([{ newText: '"matt"' }]);
});

test('a slip in a schema is mended from the example that it stops', async () => {
  const { server, action } = await firstAction({ type: 'strng' }, { textDocument: LITERALS });
  expect(action.title).toBe('Change to "string" in pot.json');
  expect(action.edit.changes).toMatchObject({
    [server.uri('schemas/pot.json')]: [{ newText: '"string"', range: { start: { line: 3, character: 14 } } }],
  });
});

test.each([
  [true, { detail: 'failed', selectionRange: { start: { line: 0 }, end: { line: 1 } } }],
  [false, { location: { range: { start: { line: 0 } } } }],
])(
  'symbols come in the form that the client declares (nested: %s)',
  async (hierarchicalDocumentSymbolSupport, form) => {
    const capabilities = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport } } };
    const server = await languageServer(project(GLAZES), { capabilities });
    expect(await server.ask('documentSymbol', 'docs/a.md')).toMatchObject([{ name: 'pot example', ...form }]);
    expect(await server.ask('documentSymbol', 'schemas/pot.json')).toEqual([]);
  },
);
