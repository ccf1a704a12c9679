import { commands, ProgressLocation, Uri, window, workspace, type ExtensionContext } from 'vscode';
import { messageOf } from '../../server/src/base/errors';
import { ANNOTATE_REQUEST, INIT_REQUEST, type ProjectResult } from '../../server/src/lsp/requests/project-protocol';
import { printable } from '../../server/src/text/escape';
import { notify } from './notify';
import type { Server } from './server';

/** `specimen init` and `specimen annotate`. */
export function registerProjectCommands(context: ExtensionContext, server: Server): void {
  async function run(method: string, title: string): Promise<void> {
    const folders = workspace.workspaceFolders ?? [];
    if (folders.length === 0) return void notify('Error', 'Specimen: open the folder of a specification first.');
    const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick();
    if (!folder) return;
    const options = { location: ProgressLocation.Notification, title, cancellable: method === ANNOTATE_REQUEST };
    const result = await window.withProgress(options, async (_, token): Promise<ProjectResult | undefined> => {
      try {
        const client = await server.running();
        return await client.sendRequest<ProjectResult>(method, { uri: folder.uri.toString() }, token);
      } catch (error) {
        return token.isCancellationRequested ? undefined : { refused: messageOf(error) };
      }
    });
    if (result && 'refused' in result) void notify('Error', `Specimen: ${result.refused}.`);
    else if (result) await announce(result.message, result.uri, result.left);
  }

  async function announce(message: string, uri?: string, left: string[] = []): Promise<void> {
    if (uri) await window.showTextDocument(Uri.parse(uri), { preview: false });
    if (left.length > 0)
      server.log.appendLine(['Left, as no one schema plainly matches:', ...left.map(printable)].join('\n  '));
    const button = uri ? 'Show Problems' : left.length > 0 ? 'Show Those Left' : undefined;
    void notify('Information', message, ...(button ? [button] : [])).then((picked) => {
      if (picked && uri) void commands.executeCommand('workbench.actions.view.problems');
      else if (picked) server.log.show();
    });
  }

  context.subscriptions.push(
    commands.registerCommand('specimen.init', () => run(INIT_REQUEST, 'Looking for schemas and pages')),
    commands.registerCommand('specimen.annotate', () => run(ANNOTATE_REQUEST, 'Annotating examples')),
  );
}
