import fs from 'node:fs';
import { expect, test } from 'vitest';
import { tempFolder } from '../../support/disk';
import { languageServer } from '../../support/lsp-client';

const codesPushed = (server, file) =>
  expect.poll(() => server.pushed(file)?.map(({ code }) => code), { timeout: 20_000 });

test('closed files are checked, and checked again when what they point to appears or moves', async () => {
  const { root, write, at } = tempFolder({ 'AGENTS.md': '@uai[.uai/team/roles.uai]\n', '.uai/a.uai': '' });
  const server = await languageServer(root);
  await codesPushed(server, 'AGENTS.md').toEqual(['memory/stale-pointer']);
  write('.uai/team/roles.uai', '');
  await codesPushed(server, 'AGENTS.md').toEqual([]);
  fs.renameSync(at('.uai/team'), at('.uai/crew'));
  await codesPushed(server, 'AGENTS.md').toEqual(['memory/stale-pointer']);
}, 60_000);

test('checks begin when a package appears', async () => {
  const { root, write } = tempFolder({ 'AGENTS.md': '@uai[.uai/roles.uai]\n' });
  const server = await languageServer(root);
  expect(await server.diagnostics('AGENTS.md')).toEqual([]);
  write('.uai/a.uai', '');
  await codesPushed(server, 'AGENTS.md').toEqual(['memory/stale-pointer']);
}, 60_000);
