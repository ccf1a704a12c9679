import { window, workspace, WorkspaceEdit } from 'vscode';
import type { SignArgument } from '../../../server/src/formats/manifest/commands';
import { SIGN_REQUEST, type SignParams, type SignResult } from '../../../server/src/lsp/requests/manifest-protocol';
import type { Server } from '../server';
import { notify } from '../notify';

/** Signs a manifest in the active editor, as an edit that can be undone. The key is asked for each time. */
export async function signManifest(server: Server, argument: SignArgument): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return refuse('open a manifest first');
  const { document } = editor;
  const { version } = document;
  const client = await server.running();
  const place = {
    uri: client.code2ProtocolConverter.asUri(document.uri),
    offset: argument.offset ?? document.offsetAt(editor.selection.active),
  };
  const request = (params: SignParams): Promise<SignResult> => client.sendRequest(SIGN_REQUEST, params);

  const trial = await request(place);
  if ('refused' in trial) return refuse(trial.refused);
  const keyPath = argument.keyPath ?? (await askForKey());
  if (keyPath === undefined) return;
  const signed = await request({ ...place, keyPath });
  if ('refused' in signed) return refuse(signed.refused);

  const edit = new WorkspaceEdit();
  edit.set(document.uri, await client.protocol2CodeConverter.asTextEdits(signed.edits));
  if (document.version !== version || !(await workspace.applyEdit(edit)))
    return refuse('the file changed meanwhile, or cannot be edited');
  void notify('Information', `Signed as ${signed.keyRef}`);
}

async function askForKey(): Promise<string | undefined> {
  const chosen = await window.showOpenDialog({ title: 'Ed25519 or P-256 private key (PEM)', openLabel: 'Sign' });
  return chosen?.[0]?.fsPath;
}

function refuse(cause: string): void {
  void notify('Error', `Not signed: ${cause}`);
}
