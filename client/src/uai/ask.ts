import type { TextEditor } from 'vscode';
import type { MessageParams } from '../../../server/src/formats/messages/keyless/protocol';
import type { Server } from '../server';

/** Asks the server about the editor's cursor. Rejects if the server is not running. */
export async function askAt<Result>(server: Server, request: string, editor: TextEditor): Promise<Result | null> {
  const client = await server.ifRunning();
  if (!client) throw new Error('The Specimen server is not running.');
  const params: MessageParams = {
    uri: client.code2ProtocolConverter.asUri(editor.document.uri),
    position: client.code2ProtocolConverter.asPosition(editor.selection.active),
  };
  return client.sendRequest<Result | null>(request, params);
}
