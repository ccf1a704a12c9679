import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import lsp from 'vscode-languageserver-protocol/node.js';
import { bin, env } from './built-command.js';

/** An editor that pulls diagnostics, and can show all that the server sends. */
export const PULLING = {
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [lsp.DiagnosticTag.Deprecated] } },
    hover: { contentFormat: [lsp.MarkupKind.Markdown] },
    completion: { completionItem: { documentationFormat: [lsp.MarkupKind.Markdown] } },
  },
  workspace: { diagnostics: { refreshSupport: true } },
};

/**
 * Runs the built `specimen lsp --stdio`, with no handshake yet. Files are named relative to `root`, or by URI.
 * `settings` answers `workspace/configuration`: a value, or a function of the scope's URI.
 */
export function spawnLanguageServer(
  root,
  { capabilities = PULLING, folders = [''], options = {}, settings = {}, nodeArgs = [], command = bin } = {},
) {
  const child = spawn(process.execPath, [...nodeArgs, command, 'lsp', '--stdio'], {
    env,
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const connection = lsp.createProtocolConnection(child.stdout, child.stdin);
  const uri = (file) => (/^\w{2,}:/.test(file) ? file : pathToFileURL(path.resolve(root, file)).href);
  /** Everything that the server has sent unasked, in order. */
  const received = [];
  connection.onNotification((method, params) => void received.push({ method, params }));
  connection.onUnhandledProgress((params) => void received.push({ method: '$/progress', params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    if (method === lsp.ApplyWorkspaceEditRequest.method) return { applied: true };
    if (method !== lsp.ConfigurationRequest.method) return null;
    return params.items.map(({ scopeUri }) => (typeof settings === 'function' ? settings(scopeUri) : settings));
  });
  connection.listen();

  let version = 0;
  const tell = (method, params) => connection.sendNotification(method, params);
  const ask = (method, file, params) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(file) }, ...params });
  return {
    ...{ child, connection, received, uri, ask, tell },
    async initialize() {
      const result = await connection.sendRequest(lsp.InitializeRequest.type, {
        processId: process.pid,
        rootUri: null,
        workspaceFolders: folders.map((folder) => ({ uri: uri(folder), name: folder })),
        capabilities,
        initializationOptions: options,
      });
      await tell(lsp.InitializedNotification.type, {});
      return result;
    },
    diagnostics: async (file) => (await ask('diagnostic', file)).items,
    /** The diagnostics last pushed for a file, under this very spelling of its URI. */
    pushed: (file) =>
      received.findLast(
        ({ method, params }) => method === lsp.PublishDiagnosticsNotification.method && params.uri === uri(file),
      )?.params.diagnostics,
    open: (file, text, languageId = /\.md$/i.test(file) ? 'markdown' : 'json') =>
      tell(lsp.DidOpenTextDocumentNotification.type, {
        textDocument: { uri: uri(file), languageId, version: ++version, text },
      }),
    change: (file, ...contentChanges) =>
      tell(lsp.DidChangeTextDocumentNotification.type, {
        textDocument: { uri: uri(file), version: ++version },
        contentChanges,
      }),
    close: (file) => tell(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri: uri(file) } }),
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}

export async function startLanguageServer(root, options) {
  const server = spawnLanguageServer(root, options);
  return { ...server, initialized: await server.initialize() };
}
