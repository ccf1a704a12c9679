import { languages, type TextEditor } from 'vscode';
import type { MessageParams } from '../../../server/src/keyless/protocol';
import { DOCUMENT_SELECTOR } from '../documents';
import type { Server } from '../server';

/** Whether the server is told of the editor's document. */
export function isServed(editor: TextEditor | undefined): editor is TextEditor {
  return editor !== undefined && languages.match(DOCUMENT_SELECTOR, editor.document) > 0;
}

/** Asks the server about the editor's cursor. Rejects if the server is down. */
export async function askAt<Result>(server: Server, request: string, editor: TextEditor): Promise<Result | null> {
  const client = await server.running();
  const params: MessageParams = {
    uri: client.code2ProtocolConverter.asUri(editor.document.uri),
    position: client.code2ProtocolConverter.asPosition(editor.selection.active),
  };
  return client.sendRequest<Result | null>(request, params);
}

/** Makes a trigger that runs `work` once at a time, and once more if it was pulled meanwhile. */
export function coalesced(work: () => Promise<void>): () => void {
  let queue = Promise.resolve();
  let isWaiting = false;
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    const run = async (): Promise<void> => {
      // The language client must send the server the new text first.
      await new Promise(setImmediate);
      isWaiting = false;
      await work();
    };
    queue = queue.then(run, run);
  };
}
