import fs from 'node:fs';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/disk';
import { languageServer, PULLING } from '../support/lsp-client';
import { block } from '../support/lending-library';

const PAGE = block('schema=a', [1]);
const FIXED = block('schema=a', '"one"');
const [FITS, CLASHES] = [{ type: 'array' }, { type: 'string' }];
const PROJECT = { 'specimen.json': {}, 'schemas/a.json': CLASHES, 'docs/a.md': PAGE };
const INVALID = ['example/invalid'];
const codesOf = (diagnostics) => diagnostics?.map(({ code }) => code);
const pushedTo = (server, file) => expect.poll(() => codesOf(server.pushed(file)), { timeout: 20_000 });

test.each([
  ['cannot be asked to refresh', { capabilities: { textDocument: { diagnostic: {} } } }],
  ['asks for pushes', { capabilities: PULLING, options: { pushDiagnostics: true } }],
])('a client that can pull but %s is pushed a schema edit, and its pulls are answered', async (_, client) => {
  const server = await languageServer(tempFolder(PROJECT).root, client);
  expect(server.initialized.capabilities.diagnosticProvider).toBeUndefined();
  await server.open('docs/a.md', PAGE);
  expect(codesOf(await server.diagnostics('docs/a.md'))).toEqual(INVALID);
  await pushedTo(server, 'docs/a.md').toEqual(INVALID);
  await server.open('schemas/a.json', JSON.stringify(FITS));
  await pushedTo(server, 'docs/a.md').toEqual([]);
  expect(await server.diagnostics('docs/a.md')).toEqual([]);
});

test.each([
  ['pulls', PULLING],
  ['is pushed to', {}],
])('an error goes when a client that %s opens the page under another spelling', async (_, capabilities) => {
  const folder = tempFolder({ ...PROJECT, 'docs/a (v2).md': PAGE });
  const server = await languageServer(folder.root, { capabilities });
  const [ours, theirs] = ['%28v2%29', '(v2)'].map((name) => `${server.uri('docs')}/a%20${name}.md`);
  await pushedTo(server, ours).toEqual(INVALID);
  await server.open(theirs, FIXED);
  await pushedTo(server, ours).toEqual([]);
  await server.close(theirs);
  await pushedTo(server, theirs).toEqual(INVALID);
  folder.write('docs/a (v2).md', FIXED);
  await pushedTo(server, theirs).toEqual([]);
  expect(server.pushed(ours)).toEqual([]);
});

test('edits and closing count under any spelling of a drive letter', async () => {
  const server = await languageServer('/', { folders: [], capabilities: {} });
  const page = 'file:///C:/spec/docs/a.md';
  await server.open('file:///c%3A/spec/specimen.json', '{}');
  await server.open(page, '');
  await server.change('file:///c%3A/spec/docs/a.md', { text: block('skip', {}) });
  await pushedTo(server, page).toEqual(['annotation/invalid']);
  await server.close('file:///c:/spec/docs/a.md');
  await pushedTo(server, page).toEqual([]);
});

const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

/** The workspace is `spec`, in which `link` leads to `target`. A watching client reports only real paths inside it. */
async function linked(link, target, capabilities) {
  const folder = tempFolder(Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [`spec/${name}`, text])));
  fs.mkdirSync(folder.at(`${target}/..`), { recursive: true });
  fs.renameSync(folder.at(link), folder.at(target));
  fs.symlinkSync(folder.at(target), folder.at(link));
  const server = await languageServer(folder.root, { folders: ['spec'], capabilities });
  await pushedTo(server, 'spec/docs/a.md').toEqual(INVALID);
  const write = (file, content) => {
    folder.write(file, content);
    if (capabilities === WATCHING && file.startsWith('spec/'))
      server.tell('workspace/didChangeWatchedFiles', { changes: [{ uri: server.uri(file), type: 2 }] });
  };
  return { folder, server, write };
}

const LINKS = [
  ['spec/docs/a.md', 'out/page.md', 'out/page.md', FIXED],
  ['spec/docs/a.md', 'spec/README.md', 'spec/README.md', FIXED],
  ['spec/docs', 'out/pages', 'out/pages/a.md', FIXED],
  ['spec/schemas', 'out/types', 'out/types/a.json', JSON.stringify(FITS)],
  ['spec/schemas', 'spec/types', 'spec/types/a.json', JSON.stringify(FITS)],
];

test.each(LINKS)('with %s linked to %s, a change on disk to %s counts', async (link, target, file, mended) => {
  for (const capabilities of [WATCHING, {}]) {
    const { server, write } = await linked(link, target, capabilities);
    write(file, mended);
    await pushedTo(server, 'spec/docs/a.md').toEqual([]);
  }
});

test.each(LINKS)(
  'with %s linked to %s, typing in %s counts until it is discarded',
  async (link, target, file, mended) => {
    const { server } = await linked(link, target, WATCHING);
    await server.open(file, mended);
    await pushedTo(server, 'spec/docs/a.md').toEqual([]);
    await server.close(file);
    await pushedTo(server, 'spec/docs/a.md').toEqual(INVALID);
  },
);

test('a linked page that is deleted and written again is checked again', async () => {
  const { folder, server, write } = await linked('spec/docs/a.md', 'out/page.md', WATCHING);
  fs.rmSync(folder.at('out/page.md'));
  await pushedTo(server, 'spec/docs/a.md').toEqual([]);
  write('out/page.md', PAGE);
  await pushedTo(server, 'spec/docs/a.md').toEqual(INVALID);
});

test.each([[WATCHING], [{}]])(
  'schemas in node_modules are followed through a reinstall, with %j',
  async (capabilities) => {
    const schema = 'node_modules/@pots/spec/schemas/a.json';
    const folder = tempFolder({
      'specimen.json': { schemaBase: 'node_modules/@pots/spec/schemas' },
      'docs/a.md': PAGE,
      'next/schemas/a.json': CLASHES,
      [schema]: CLASHES,
    });
    const server = await languageServer(folder.root, { capabilities });
    await pushedTo(server, 'docs/a.md').toEqual(INVALID);
    folder.write(schema, FITS);
    await pushedTo(server, 'docs/a.md').toEqual([]);
    fs.renameSync(folder.at('node_modules/@pots/spec'), folder.at('old'));
    fs.renameSync(folder.at('next'), folder.at('node_modules/@pots/spec'));
    await pushedTo(server, 'docs/a.md').toEqual(INVALID);
    folder.write(schema, FITS);
    await pushedTo(server, 'docs/a.md').toEqual([]);
  },
);

test('a page that .git/info/exclude comes to ignore loses its problems', async () => {
  const folder = tempFolder({ ...PROJECT, '.git/HEAD': 'ref: refs/heads/main\n', '.git/info/exclude': '' });
  const server = await languageServer(folder.root, { capabilities: WATCHING });
  await pushedTo(server, 'docs/a.md').toEqual(INVALID);
  folder.write('.git/info/exclude', 'a.md\n');
  await pushedTo(server, 'docs/a.md').toEqual([]);
});
