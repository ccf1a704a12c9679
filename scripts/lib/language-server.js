import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node.js';
import { root } from './paths.js';

export const bin = path.join(root, 'dist', 'specimen.cjs');
// Loading extra certificates triples Node's start-up, and nothing here makes a connection.
export const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** What `specimen check --format json` says of a folder. */
export function checkProject(folder) {
  return JSON.parse(
    spawnSync(process.execPath, [bin, 'check', '--format', 'json'], { cwd: folder, env, maxBuffer: 2 ** 28 }).stdout,
  );
}

/** The built language server on a folder, driven as an editor that pulls diagnostics would. */
export async function startLanguageServer(folder, nodeArgs = []) {
  const child = spawn(process.execPath, [...nodeArgs, bin, 'lsp', '--stdio'], {
    env,
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  connection.listen();
  const uri = (file) => pathToFileURL(path.resolve(folder, file)).href;
  const capabilities = { textDocument: { diagnostic: {} } };
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: uri(''), capabilities });
  await connection.sendNotification('initialized', {});
  let version = 0;
  const tell = (method, file, params, document) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uri(file), version: ++version, ...document },
      ...params,
    });
  const ask = (method, file, params) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(file) }, ...params });
  return {
    child,
    ask,
    diagnostics: async (file) => (await ask('diagnostic', file)).items,
    open: (file, text) => tell('didOpen', file, {}, { languageId: file.endsWith('.md') ? 'markdown' : 'json', text }),
    change: (file, change) => tell('didChange', file, { contentChanges: [change] }),
    close: (file) => tell('didClose', file),
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}
