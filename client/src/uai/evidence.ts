import { commands, ViewColumn, window, workspace, type ExtensionContext } from 'vscode';
import { EVIDENCE_REQUEST } from '../../../server/src/formats/messages/keyless/protocol';
import { isServed } from '../documents';
import type { Server } from '../server';
import { askAt } from './ask';

/** Opens the result as an unsaved document: where it is kept is the author's choice. */
export function registerEvidence(context: ExtensionContext, server: Server): void {
  async function exportEvidence(): Promise<void> {
    const editor = window.activeTextEditor;
    await server.running();
    const content = isServed(editor) ? await askAt<string>(server, EVIDENCE_REQUEST, editor) : null;
    if (content === null) return void window.showInformationMessage('Put the cursor in a UAI-1 or IOTA-1 message.');
    await window.showTextDocument(await workspace.openTextDocument({ language: 'json', content }), ViewColumn.Beside);
  }

  context.subscriptions.push(commands.registerCommand('specimen.exportEvidence', exportEvidence));
}
