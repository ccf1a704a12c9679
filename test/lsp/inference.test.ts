import { expect, onTestFinished, test, vi } from 'vitest';
import lsp from 'vscode-languageserver-protocol/node.js';
import { startLanguageServer } from '../../scripts/lib/lsp-client.js';
import { tempFolder } from '../support/disk';

const shape = (i) => ({ properties: { label: { type: 'string' }, [`gauge${i}`]: { type: 'number' } } });
const BLOCK = '```json\n{ "label": "x", "gauge7": "high" }\n```\n';
const START = { line: 0, character: 0 };

async function serve(definitions, config, page, options) {
  const $defs = Object.fromEntries(Array.from({ length: definitions }, (_, i) => [`Dial${i}`, shape(i)]));
  const { root } = tempFolder({ 'specimen.json': config, 'schemas/dials.json': { $defs }, 'docs/a.md': page });
  const server = await startLanguageServer(root, options);
  onTestFinished(() => server.stop());
  await server.open('docs/a.md', page);
  return server;
}

test('a lens names the inferred schema, and its command has the client pin it', async () => {
  const server = await serve(10, { unannotated: 'infer' }, BLOCK);
  const [{ command }] = await server.ask('codeLens', 'docs/a.md');
  expect(command.title).toBe('Read as Dial7 in dials · click to pin');
  await server.connection.sendRequest('workspace/executeCommand', command);
  const [{ textDocument, edits }] = server.received.find(({ method }) => method === 'workspace/applyEdit').params.edit
    .documentChanges;
  expect(textDocument.version).toBe(1);
  expect(edits).toEqual([
    { range: { start: START, end: START }, newText: '<!-- specimen:example schema=dials def=Dial7 -->\n' },
  ]);
});

test('an offer among very many definitions lets a hover by, and can be cancelled', async () => {
  const server = await serve(30_000, {}, BLOCK);
  await server.diagnostics('docs/a.md');
  const source = new lsp.CancellationTokenSource();
  const params = {
    textDocument: { uri: server.uri('docs/a.md') },
    range: { start: START, end: START },
    context: { diagnostics: [] },
  };
  const offer = server.connection
    .sendRequest('textDocument/codeAction', params, source.token)
    .catch(({ code }) => code);
  await server.ask('hover', 'docs/a.md', { position: START });
  source.cancel();
  expect(await offer).toBe(lsp.LSPErrorCodes.RequestCancelled);
});

test("an annotated block's squiggle does not wait for inference", async () => {
  const page = `${BLOCK}\n<!-- specimen:example schema=dials def=Dial7 -->\n${BLOCK}`;
  const server = await serve(30_000, { unannotated: 'infer' }, page, { capabilities: {} });
  await vi.waitFor(() => expect(server.pushed('docs/a.md')).toHaveLength(2), { timeout: 60_000 });
  const first = server.received.find(({ params }) => params?.version === 1 && params.diagnostics.length > 0);
  expect(first.params.diagnostics.map(({ range }) => range.start.line)).toEqual([6]);
});
