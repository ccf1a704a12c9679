import { TextDocument } from 'vscode-languageserver-textdocument';
import { Document } from '../text/document';
import type { Diagnostics } from './diagnostics';
import type { Session } from './session';

/** Keeps the workspace's buffers in step with the editor's. */
export function syncDocuments(session: Session, diagnostics: Diagnostics): void {
  const { connection, workspace } = session;
  const buffers = new Map<string, TextDocument>();

  const take = (buffer: TextDocument): { path: string; affectsOthers: boolean } => {
    const { uri, version, languageId } = buffer;
    const path = session.pathOf(uri, languageId);
    session.open.set(path, { uri, version });
    return { path, affectsOthers: workspace.edit(new Document(path, buffer.getText()), languageId === 'markdown') };
  };

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    const buffer = TextDocument.create(uri, languageId, version, text);
    buffers.set(uri, buffer);
    const { path, affectsOthers } = take(buffer);
    diagnostics.opened(path, affectsOthers);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    let buffer = buffers.get(uri);
    if (!buffer) return;
    for (const change of contentChanges) {
      // The library patches its line table, which goes wrong when an edit joins or splits a CR and an LF.
      const mayJoinBreaks = change.text.includes('\r') || buffer.getText().includes('\r');
      buffer = TextDocument.update(buffer, [change], version);
      if (mayJoinBreaks) buffer = TextDocument.create(uri, buffer.languageId, version, buffer.getText());
    }
    buffers.set(uri, buffer);
    const { path, affectsOthers } = take(buffer);
    diagnostics.edited(path, affectsOthers);
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    if (!buffers.delete(uri)) return;
    const path = session.pathOf(uri);
    session.open.delete(path);
    diagnostics.closed(path, uri, workspace.close(path));
  });
}
