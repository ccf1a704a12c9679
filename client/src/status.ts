import { languages, window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import {
  STATUS_CHANGED_NOTIFICATION,
  STATUS_REQUEST,
  type DocumentStatus,
  type StatusParams,
} from '../../server/src/lsp/protocol';
import { DOCUMENT_SELECTOR } from './documents';
import type { Server } from './server';
import { StatusItems } from './status-items';

/** Keeps the status items true of the active document. */
export function registerStatus(context: ExtensionContext, server: Server): void {
  const items = new StatusItems();
  let asking = false;
  let outdated = false;

  async function ask(document: TextDocument | undefined): Promise<void> {
    if (!document || !languages.match(DOCUMENT_SELECTOR, document)) return items.hide();
    const client = await server.running().catch(() => undefined);
    if (!client) return items.showServerDown();
    const params: StatusParams = { uri: client.code2ProtocolConverter.asUri(document.uri) };
    const status = await client.sendRequest<DocumentStatus>(STATUS_REQUEST, params).catch((error: unknown) => {
      server.log.appendLine(`${STATUS_REQUEST} failed: ${String(error)}`);
      return { checked: false, relevant: false, reason: 'The server did not answer. Its log says why.' } as const;
    });
    if (document === window.activeTextEditor?.document) items.show(status);
  }

  /** One request at a time, so that fast typing queues no work ahead of the diagnostics. */
  async function refresh(): Promise<void> {
    outdated = true;
    if (asking) return;
    asking = true;
    try {
      while (outdated) {
        outdated = false;
        await ask(window.activeTextEditor?.document);
      }
    } finally {
      asking = false;
    }
  }

  function refreshIfActive(document: TextDocument): void {
    // Deferred, so that the language client sends the server the new text first.
    if (document === window.activeTextEditor?.document) setImmediate(() => void refresh());
  }

  context.subscriptions.push(
    items,
    server.onDidStart((client) => {
      client.onNotification(STATUS_CHANGED_NOTIFICATION, () => void refresh());
      void refresh();
    }),
    server.onDidStop(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    workspace.onDidOpenTextDocument(refreshIfActive),
    workspace.onDidChangeTextDocument(({ document }) => refreshIfActive(document)),
  );
}
