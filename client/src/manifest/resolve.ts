import { ProgressLocation, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { ResolveArgument } from '../../../server/src/formats/manifest/commands';
import {
  ID_REQUEST,
  RESOLVE_REQUEST,
  type PlaceParams,
  type ResolveParams,
  type ResolveResult,
} from '../../../server/src/lsp/requests/manifest-protocol';
import type { Server } from '../server';
import { notify } from '../notify';
import type { ResolvedViews } from './resolved-views';

export async function resolveManifest(server: Server, views: ResolvedViews, argument: ResolveArgument): Promise<void> {
  const client = await server.running();
  const wanted = argument.wanted ?? (await askForId(client));
  if (!wanted) return;
  // VS Code leaves an untrusted workspace's value out, as package.json tells it to.
  const resolver = workspace.getConfiguration('specimen').get<string>('resolver')?.trim() || (await askForResolver());
  if (!resolver) return;
  const params: ResolveParams = { wanted, resolver };
  const result = await window.withProgress(
    { location: ProgressLocation.Notification, title: 'Resolving the manifest', cancellable: true },
    async (_, token) => {
      const answer = await client.sendRequest<ResolveResult>(RESOLVE_REQUEST, params, token);
      return token.isCancellationRequested ? undefined : answer;
    },
  );
  if (!result) return;
  if ('refused' in result) return void notify('Error', `Not resolved: ${result.refused}`);
  await views.show(result.id, result.text);
  const { summary, isVerified, warnings } = result;
  const level = isVerified && warnings.length === 0 ? 'Information' : 'Warning';
  void notify(level, [summary, ...warnings.slice(0, 3)].join('; '));
}

async function askForId(client: LanguageClient): Promise<string | undefined> {
  const editor = window.activeTextEditor;
  const place: PlaceParams | undefined = editor && {
    uri: client.code2ProtocolConverter.asUri(editor.document.uri),
    offset: editor.document.offsetAt(editor.selection.active),
  };
  const atCursor = place && (await client.sendRequest<string | null>(ID_REQUEST, place));
  return window.showInputBox({
    title: 'Resolve Manifest',
    prompt: 'A UMID, or a change signal with "displayId" and "manifestId"',
    value: atCursor ?? '',
    ignoreFocusOut: true,
  });
}

function askForResolver(): Thenable<string | undefined> {
  return window.showInputBox({
    title: 'Resolve Manifest',
    prompt: "The resolver's URL, for this once. The setting specimen.resolver keeps one.",
    ignoreFocusOut: true,
  });
}
