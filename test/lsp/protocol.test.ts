import { once } from 'node:events';
import { expect, test } from 'vitest';
import { ErrorCodes } from 'vscode-languageserver-protocol';
import { markupFor } from '../../server/src/lsp/markup';
import { markdownCode, markdownText } from '../../server/src/text/escape';
import { tempFolder } from '../support/disk';
import { languageServer, PULLING, uninitializedServer } from '../support/lsp-client';
import { block } from '../support/lending-library';
import { unsigned } from '../formats/manifest/samples';

const SCHEMA = { properties: { glaze: { type: 'string', description: 'A *thin* coat.' }, old: { deprecated: true } } };
const PAGE = block('schema=pot', { glaze: 1, old: 1 });
const PROJECT = { 'specimen.json': {}, 'schemas/pot.json': SCHEMA, 'docs/a.md': PAGE };
const position = { line: 3, character: 4 };
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

test('before initialize and after shutdown, requests are refused and notifications dropped', async () => {
  const server = uninitializedServer(tempFolder(PROJECT).root);
  await server.open('docs/early.md', PAGE);
  await expect(server.diagnostics('docs/a.md')).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  await expect(server.connection.sendRequest('initialize', {})).rejects.toMatchObject({
    code: ErrorCodes.InvalidParams,
  });
  await server.initialize();
  expect(await server.diagnostics('docs/early.md')).toEqual([]);
  await expect(server.initialize()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await expect(server.ask('unheardOf', 'docs/a.md')).rejects.toMatchObject({ code: ErrorCodes.MethodNotFound });
  expect(await server.connection.sendRequest('shutdown')).toBeNull();
  await expect(server.diagnostics('docs/a.md')).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  server.tell('exit');
  expect((await once(server.child, 'exit'))[0]).toBe(0);
});

test('exit is obeyed before initialize, with code 1', async () => {
  const server = uninitializedServer(tempFolder().root);
  server.tell('exit');
  expect((await once(server.child, 'exit'))[0]).toBe(1);
});

test('bad parameters are refused by name', async () => {
  const server = await languageServer(tempFolder(PROJECT).root);
  const textDocument = { uri: server.uri('docs/a.md') };
  for (const [method, params, fault] of [
    ['textDocument/hover', { textDocument }, '"position"'],
    ['textDocument/completion', { textDocument, position: { line: -1, character: 0 } }, 'params.position.line'],
    ['textDocument/diagnostic', { textDocument: { uri: 'a.md' } }, 'params.textDocument.uri'],
    ['textDocument/codeAction', { textDocument, range: { start: position, end: position } }, '"context"'],
    ['specimen/status', {}, '"uri"'],
  ]) {
    await expect(server.connection.sendRequest(method, params)).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
      message: expect.stringContaining(fault),
    });
  }
});

async function shownTo(client) {
  const server = await languageServer(tempFolder({ ...PROJECT, 'm.json': unsigned() }).root, client);
  await server.open('docs/b.md', PAGE.replace('"glaze": 1', '""'));
  const diagnostics = await server.diagnostics('docs/a.md');
  const completions = await server.ask('completion', 'docs/b.md', { position: { line: 3, character: 3 } });
  const lenses = [...(await server.ask('codeLens', 'schemas/pot.json')), ...(await server.ask('codeLens', 'm.json'))];
  return {
    hover: (await server.ask('hover', 'docs/a.md', { position })).contents,
    documentation: completions.find(({ label }) => label.includes('glaze')).documentation.kind,
    hasRelated: diagnostics.some(({ relatedInformation }) => relatedInformation),
    tags: diagnostics.flatMap(({ tags }) => tags ?? []),
    commands: lenses.map(({ command }) => command.command).filter(Boolean),
  };
}

test('a client gets Markdown, related information, tags and commands only if it has them', async () => {
  expect(await shownTo({ capabilities: PULLING, options: { clientCommands: true } })).toEqual({
    hover: { kind: 'markdown', value: expect.stringContaining('**glaze**') },
    documentation: 'markdown',
    hasRelated: true,
    tags: [2],
    commands: expect.arrayContaining(['specimen.showReferences', 'specimen.signManifest']),
  });
  expect(await shownTo({ capabilities: {} })).toEqual({
    hover: { kind: 'plaintext', value: 'glaze · string · optional\n\nA *thin* coat.\n\npot.json' },
    documentation: 'plaintext',
    hasRelated: false,
    tags: [],
    commands: [],
  });
});

test.each(['**a** [b](c)', 'a\\*b', '`a` ``b``', '_a_ <b> http://c'])('plain text gives back %s as written', (text) => {
  const markdown = `**${markdownText(text)}** ${markdownCode(text)} [${markdownText(text)}](file:///a#L1)`;
  expect(markupFor([], markdown).value).toBe(`${text} ${text} ${text}`);
});

test('each workspace folder has its own settings, including one that is added later', async () => {
  const settings = {
    off: { enable: false },
    quiet: { backgroundCheck: false },
    past: { now: '2000-01-01' },
    future: { now: '2999-01-01' },
  };
  const files = Object.keys(settings).flatMap((name) =>
    Object.entries({ ...PROJECT, 'm.json': unsigned() }).map(([file, content]) => [`${name}/${file}`, content]),
  );
  const server = await languageServer(tempFolder(Object.fromEntries(files)).root, {
    folders: ['off', 'quiet', 'past'],
    capabilities: { workspace: { configuration: true, workspaceFolders: true } },
    settings: (scope) => settings[scope?.split('/').at(-1)] ?? {},
  });
  const added = [{ uri: server.uri('future'), name: 'future' }];
  await server.tell('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
  await eventually(() => ['past', 'future'].map((name) => server.pushed(`${name}/docs/a.md`)?.length)).toEqual([2, 2]);
  expect([server.pushed('off/docs/a.md'), server.pushed('quiet/docs/a.md')]).toEqual([undefined, undefined]);
  expect(await server.diagnostics('off/docs/a.md')).toEqual([]);
  expect(await server.diagnostics('quiet/docs/a.md')).toHaveLength(2);
  const hasExpired = async (name) =>
    (await server.diagnostics(`${name}/m.json`)).some(({ code }) => /expired/.test(code));
  expect([await hasExpired('past'), await hasExpired('future')]).toEqual([false, true]);

  settings.off = {};
  settings.past = { enable: false };
  await server.tell('workspace/didChangeConfiguration', { settings: null });
  await eventually(() => ['off', 'past'].map((name) => server.pushed(`${name}/docs/a.md`)?.length)).toEqual([2, 0]);
});
