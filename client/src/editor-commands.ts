import { commands, window, type ExtensionContext } from 'vscode';
import {
  DocumentSymbolRequest,
  type DocumentSymbol,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageclient';
import { CLIENT_COMMANDS } from '../../server/src/lsp/protocol';
import type { Server } from './server';

export const RESTART_COMMAND = 'specimen.restartServer';
export const SHOW_LOG_COMMAND = 'specimen.showLog';

/** Commands on the server itself, and what its lenses and code actions ask of the editor that LSP has no words for. */
export function registerEditorCommands(context: ExtensionContext, server: Server): void {
  async function showReferences(uri: string, position: Position, locations: Location[]): Promise<void> {
    const convert = (await server.running()).protocol2CodeConverter;
    await commands.executeCommand(
      'editor.action.showReferences',
      convert.asUri(uri),
      convert.asPosition(position),
      locations.map((location) => convert.asLocation(location)),
    );
  }

  async function select(uri: string, range: Range): Promise<void> {
    const convert = (await server.running()).protocol2CodeConverter;
    await window.showTextDocument(convert.asUri(uri), { selection: convert.asRange(range) });
  }

  async function openAt(uri: string, position: Position, widget: string): Promise<void> {
    await select(uri, { start: position, end: position });
    await commands.executeCommand(widget === 'hover' ? 'editor.action.showHover' : 'editor.action.triggerSuggest');
  }

  async function goToExample(): Promise<void> {
    const uri = window.activeTextEditor?.document.uri.toString();
    if (!uri) return;
    const client = await server.running();
    const found = (await client.sendRequest(DocumentSymbolRequest.type, { textDocument: { uri } })) ?? [];
    const items = (found as DocumentSymbol[]).map(({ name, detail, range: { start } }) => ({
      label: name.replaceAll('$(', '\\$('),
      description: `${detail} · line ${start.line + 1}`,
      start,
    }));
    const placeHolder = items.length > 0 ? 'An example, or its status' : 'This page has no examples';
    const picked = await window.showQuickPick(items, { placeHolder, matchOnDescription: true });
    if (picked) await select(uri, { start: picked.start, end: picked.start });
  }

  context.subscriptions.push(
    commands.registerCommand(RESTART_COMMAND, () => server.restart()),
    commands.registerCommand(SHOW_LOG_COMMAND, () => server.log.show(true)),
    commands.registerCommand(CLIENT_COMMANDS.showReferences, showReferences),
    commands.registerCommand(CLIENT_COMMANDS.select, select),
    commands.registerCommand(CLIENT_COMMANDS.openAt, openAt),
    commands.registerCommand('specimen.goToExample', goToExample),
  );
}
