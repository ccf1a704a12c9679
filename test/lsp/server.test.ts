import fs from 'node:fs';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/disk';
import { languageServer } from '../support/lsp-client';
import { block, library, LOAN, SCHEMAS, withSchemas } from '../support/lending-library';

const GOOD = block('schema=lend/loan', LOAN);
const BAD = GOOD.replace('"open"', '"opne"');
const ITEM = 'schemas/lend/types/item.json';
const STRICTER = JSON.stringify(SCHEMAS['lend/types/item']).replace('"minimum":1', '"minimum":2');
const STATUS = { start: { line: 4, character: 12 }, end: { line: 4, character: 18 } };
const codesOf = (diagnostics) => diagnostics?.map(({ code }) => code);
const eventually = (read) => expect.poll(read, { timeout: 20_000 });

async function start(files = {}, options?) {
  const folder = tempFolder({ ...library.files, ...files });
  return { folder, server: await languageServer(folder.root, options) };
}

test('pulled diagnostics follow an unsaved buffer, and are not pushed as well', async () => {
  const { server } = await start({ 'docs/a.md': GOOD });
  await server.open('docs/a.md', BAD);
  expect(await server.diagnostics('docs/a.md')).toMatchObject([
    {
      range: STATUS,
      severity: 1,
      code: 'example/invalid',
      source: 'specimen',
      relatedInformation: [{ location: { uri: server.uri('schemas/lend/loan.json') } }],
    },
  ]);
  await server.change('docs/a.md', { range: STATUS, text: '"open"' });
  expect(await server.diagnostics('docs/a.md')).toEqual([]);
  expect(server.pushed('docs/a.md')).toBeUndefined();
});

test('a client that cannot pull is pushed to, and cleared on closing', async () => {
  const { server } = await start({}, { capabilities: {} });
  await server.open('docs/new.md', BAD);
  await eventually(() => codesOf(server.pushed('docs/new.md'))).toEqual(['example/invalid']);
  await server.close('docs/new.md');
  await eventually(() => server.pushed('docs/new.md')).toEqual([]);
});

test('typing in a schema re-checks open and closed pages through $ref, with progress; discarding it undoes that', async () => {
  const capabilities = {
    textDocument: { diagnostic: {} },
    window: { workDoneProgress: true },
    workspace: { diagnostics: { refreshSupport: true } },
  };
  const { server } = await start({ 'docs/closed.md': GOOD }, { capabilities });
  await server.open('docs/a.md', GOOD);
  expect(await server.diagnostics('docs/a.md')).toEqual([]);
  await server.open(ITEM, STRICTER);
  expect(codesOf(await server.diagnostics('docs/a.md'))).toEqual(['example/invalid']);
  await eventually(() => codesOf(server.pushed('docs/closed.md'))).toEqual(['example/invalid']);
  expect(server.received.map(({ method }) => method)).toContain('workspace/diagnostic/refresh');
  expect(server.received.find(({ method }) => method === '$/progress').params.value).toMatchObject({
    kind: 'begin',
    cancellable: true,
  });
  await server.close(ITEM);
  await eventually(() => server.pushed('docs/closed.md')).toEqual([]);
});

test('cancelling the background check stops it', async () => {
  const pages = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`docs/${i}.md`, BAD]));
  const { server } = await start(pages, { capabilities: { window: { workDoneProgress: true } } });
  server.connection.onRequest('window/workDoneProgress/create', ({ token }) => {
    setImmediate(() => server.tell('window/workDoneProgress/cancel', { token }));
    return null;
  });
  await eventually(() => server.received.some(({ params }) => params?.value?.kind === 'end')).toBe(true);
  expect(Object.keys(pages).filter((page) => server.pushed(page)).length).toBeLessThan(400);
});

test.each([
  ['the client reports them', { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } }],
  ['the server has to watch', {}],
])('changes on disk to a schema, a scaffold and the configuration count when %s', async (_, capabilities) => {
  const { server, folder } = await start({ 'docs/a.md': GOOD, 'docs/closed.md': BAD }, { capabilities });
  const report = (file, type) =>
    capabilities.workspace &&
    server.tell('workspace/didChangeWatchedFiles', { changes: [{ uri: server.uri(file), type }] });
  const write = (file, content, type) => (folder.write(file, content), report(file, type));
  await server.open('docs/a.md', GOOD);
  await eventually(() => [server.pushed('docs/a.md'), codesOf(server.pushed('docs/closed.md'))]).toEqual([
    [],
    ['example/invalid'],
  ]);
  await write(ITEM, STRICTER, 2);
  await eventually(() => codesOf(server.pushed('docs/a.md'))).toEqual(['example/invalid']);
  await write('specimen.json', { rules: { 'example/invalid': 'info' } }, 2);
  await eventually(() => server.pushed('docs/a.md')[0].severity).toBe(3);
  await write('scripts/scaffolds/lend_loan.json', '{', 1);
  await eventually(() => codesOf(server.pushed('scripts/scaffolds/lend_loan.json'))).toEqual(['scaffold/invalid']);
  fs.rmSync(folder.at('schemas/lend/types'), { recursive: true });
  await report('schemas/lend/types', 3);
  await eventually(() => codesOf(server.pushed('docs/a.md'))).toEqual(['schema/broken-ref']);
  fs.rmSync(folder.at('docs/closed.md'));
  await report('docs/closed.md', 3);
  await eventually(() => server.pushed('docs/closed.md')).toEqual([]);
});

test.each([[['one', 'two é']], [[]]])('each file finds its own project, with the folders %j', async (folders) => {
  const under = (name, type) =>
    Object.entries(withSchemas({ a: { type } }).files).map(([path, content]) => [name + path, content]);
  const { root } = tempFolder(Object.fromEntries([...under('one', 'array'), ...under('two é', 'string')]));
  const server = await languageServer(root, { folders });
  for (const name of ['one', 'two é']) await server.open(`${name}/docs/a.MD`, block('schema=a', [1]));
  expect([await server.diagnostics('one/docs/a.MD'), codesOf(await server.diagnostics('two é/docs/a.MD'))]).toEqual([
    [],
    ['example/invalid'],
  ]);
});

test('an untitled page uses the schemas of the workspace', async () => {
  const { server } = await start();
  await server.open('untitled:Untitled-1', BAD, 'markdown');
  expect(codesOf(await server.diagnostics('untitled:Untitled-1'))).toEqual(['example/invalid']);
});

test('a drive letter is one file however the URI spells it', async () => {
  const server = await languageServer('/', { folders: [] });
  await server.open('file:///c%3A/Spec%20s/specimen.json', '{}');
  await server.open('file:///C:/Spec%20s/docs/a.md', block('skip', {}));
  expect(codesOf(await server.diagnostics('file:///c%3a/Spec%20s/docs/a.md'))).toEqual(['annotation/invalid']);
});

test('a fault in a request, or a request about nothing, does not end the server', async () => {
  const { server } = await start();
  await server.open('docs/a.md', BAD);
  await expect(server.ask('hover', 'docs/a.md', { position: null })).rejects.toThrow();
  await server.tell('textDocument/didChange', {
    textDocument: { uri: server.uri('docs/a.md') },
    contentChanges: [{ range: 5 }],
  });
  expect(await server.diagnostics('docs/gone.md')).toEqual([]);
  expect(await server.ask('hover', 'docs/a.md', { position: { line: 999, character: 999 } })).toBeNull();
  expect(await server.diagnostics('docs/a.md')).toHaveLength(1);
});

test('code actions carry their edits, tied to a version where the client allows; fix-all takes no guess', async () => {
  const { server } = await start({}, { capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } });
  await server.open('docs/a.md', BAD.replace('"copies": 1', '"copies": 1,'));
  const editsFor = async (only) =>
    (await server.ask('codeAction', 'docs/a.md', { range: STATUS, context: { diagnostics: [], only } })).flatMap(
      ({ edit }) => edit.documentChanges,
    );
  expect(await editsFor(['quickfix'])).toEqual([
    { textDocument: { uri: server.uri('docs/a.md'), version: 1 }, edits: [{ range: STATUS, newText: '"open"' }] },
    { textDocument: { uri: server.uri('specimen.json'), version: null }, edits: [expect.anything()] },
  ]);
  expect(await editsFor(['source.fixAll'])).toMatchObject([
    { edits: [{ range: { start: { line: 10 } }, newText: '' }] },
  ]);
});

test('specimen.enable turns everything off', async () => {
  const { server } = await start(
    {},
    { capabilities: { workspace: { configuration: true } }, settings: { enable: false } },
  );
  await server.open('docs/a.md', BAD);
  await eventually(() => server.diagnostics('docs/a.md')).toEqual([]);
});

test("a diagnostic's code links to its rule", async () => {
  const { server } = await start(
    {},
    { capabilities: { textDocument: { publishDiagnostics: { codeDescriptionSupport: true } } } },
  );
  await server.open('docs/a.md', BAD);
  const link = new URL((await server.diagnostics('docs/a.md'))[0].codeDescription.href);
  expect(fs.readFileSync(link, 'utf8').split('\n')[Number(link.hash.slice(2)) - 1]).toContain('`example/invalid`');
});

test('typing in a schema counts for the examples that reach it through a symbolic link', async () => {
  const { server, folder } = await start({ 'schemas/real.json': { minimum: 0 } });
  fs.symlinkSync('real.json', folder.at('schemas/link.json'));
  await server.open('docs/a.md', block('schema=link', [1]));
  expect(await server.diagnostics('docs/a.md')).toEqual([]);
  await server.open('schemas/real.json', '{ "type": "string" }');
  expect(codesOf(await server.diagnostics('docs/a.md'))).toEqual(['example/invalid']);
});
