import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { BIN, ENV } from './disk';

const PULLING = { textDocument: { diagnostic: {} } };

/** Starts the built `specimen lsp --stdio` for one test. Files are named relative to `root`, or by URI. */
export async function languageServer(
  root: string,
  { capabilities = PULLING, folders = [''], options = {}, settings = {} } = {},
) {
  const child = spawn(process.execPath, [BIN, 'lsp', '--stdio'], { env: ENV });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  const uri = (file: string) => (/^\w+:/.test(file) ? file : pathToFileURL(path.join(root, file)).href);
  /** Everything that the server has sent unasked, in order. */
  const received = [];
  connection.onNotification((method, params) => void received.push({ method, params }));
  connection.onUnhandledProgress((params) => void received.push({ method: '$/progress', params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    return method === 'workspace/configuration' ? [settings] : null;
  });
  connection.listen();
  const workspaceFolders = folders.map((folder) => ({ uri: uri(folder), name: folder }));
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders,
    capabilities,
    initializationOptions: options,
  });
  await connection.sendNotification('initialized', {});

  let version = 0;
  const ask = (method: string, file: string, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(file) }, ...params });
  const tell = (method: string, params) => connection.sendNotification(method, params);
  return {
    ...{ connection, initialized, received, uri, ask, tell },
    diagnostics: async (file: string) => (await ask('diagnostic', file)).items,
    /** The diagnostics last pushed for a file. */
    pushed: (file: string) =>
      received.findLast(
        ({ method, params }) => method === 'textDocument/publishDiagnostics' && params.uri === uri(file),
      )?.params.diagnostics,
    open: (file: string, text: string, languageId = /\.md$/i.test(file) ? 'markdown' : 'json') =>
      tell('textDocument/didOpen', { textDocument: { uri: uri(file), languageId, version: ++version, text } }),
    change: (file: string, ...contentChanges) =>
      tell('textDocument/didChange', { textDocument: { uri: uri(file), version: ++version }, contentChanges }),
    close: (file: string) => tell('textDocument/didClose', { textDocument: { uri: uri(file) } }),
  };
}
