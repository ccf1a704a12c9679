import { window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { STATUS_CHANGED_NOTIFICATION, STATUS_REQUEST, type DocumentStatus } from '../../server/src/lsp/protocol';
import { coalesced } from './coalesced';
import { concernsSpecimen, isEnabled } from './demand';
import { isServed } from './documents';
import type { Server } from './server';
import { SetUpOffer } from './set-up-offer';
import { StatusItems } from './status-items';

/** Keeps the status items true of the active document. */
export function registerStatus(context: ExtensionContext, server: Server): void {
  const items = new StatusItems();
  const offer = new SetUpOffer(context);

  async function show(document: TextDocument, status: DocumentStatus): Promise<void> {
    const folder = status.checked || status.relevant ? undefined : await offer.folderFor(document);
    if (document !== window.activeTextEditor?.document) return;
    if (folder) items.showOffer(folder);
    else items.show(status);
  }

  // One request at a time, so that fast typing queues no work ahead of the diagnostics.
  const refresh = coalesced(async () => {
    const editor = window.activeTextEditor;
    if (!isServed(editor)) return items.hide();
    const { document } = editor;
    const client = await server.ifRunning();
    if (!client) return server.isStarted ? items.showServerDown() : show(document, await statusAtRest(document));
    const params = { uri: document.uri.toString() };
    const status = await client.sendRequest<DocumentStatus>(STATUS_REQUEST, params).catch((error: unknown) => {
      server.log.appendLine(`${STATUS_REQUEST} failed: ${String(error)}`);
      return { checked: false, relevant: false, reason: 'The server did not answer. Its log says why.' } as const;
    });
    await show(document, status);
  });

  function refreshIfActive(document: TextDocument): void {
    if (document === window.activeTextEditor?.document) refresh();
  }

  context.subscriptions.push(
    items,
    server.onDidStart((client) => {
      client.onNotification(STATUS_CHANGED_NOTIFICATION, refresh);
      refresh();
    }),
    server.onDidStop(refresh),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('specimen') && refresh()),
    window.onDidChangeActiveTextEditor(refresh),
    workspace.onDidOpenTextDocument(refreshIfActive),
    workspace.onDidSaveTextDocument(refreshIfActive),
    workspace.onDidChangeTextDocument(({ document }) => server.isStarted && refreshIfActive(document)),
  );
  refresh();
}

async function statusAtRest(document: TextDocument): Promise<DocumentStatus> {
  if (isEnabled(document.uri)) {
    const reason = 'No specimen.json was found above this file, and it holds nothing that Specimen recognises.';
    return { checked: false, relevant: false, reason };
  }
  return { checked: false, relevant: await concernsSpecimen(document), reason: 'The setting specimen.enable is off.' };
}
