import { commands, window, workspace, type ExtensionContext } from 'vscode';
import { HAS_MESSAGE_REQUEST } from '../../../server/src/formats/messages/keyless/protocol';
import { coalesced } from '../coalesced';
import { isServed } from '../documents';
import type { Server } from '../server';
import { askAt } from './ask';

/** Keeps the context key that shows the preview's button true of the active document. */
export function registerTitleButton(context: ExtensionContext, server: Server): void {
  let isShown = false;
  const refresh = coalesced(async () => {
    const editor = window.activeTextEditor;
    const answer = isServed(editor) && (await askAt<boolean>(server, HAS_MESSAGE_REQUEST, editor).catch(() => false));
    if (isShown === (answer === true)) return;
    isShown = !isShown;
    await commands.executeCommand('setContext', 'specimen.hasMessage', isShown);
  });

  context.subscriptions.push(
    server.onDidStart(refresh),
    server.onDidStop(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    workspace.onDidOpenTextDocument(refresh),
    workspace.onDidChangeConfiguration(refresh),
    workspace.onDidChangeTextDocument(({ document }) => document === window.activeTextEditor?.document && refresh()),
  );
}
