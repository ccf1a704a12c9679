import { TextDocument } from 'vscode-languageserver-textdocument';
import { Document } from '../text/document';
import type { Diagnostics } from './diagnostics';
import type { Links } from './links';
import type { Session } from './session';

/** Keeps the workspace's buffers in step with the editor's. */
export function syncDocuments(session: Session, diagnostics: Diagnostics, links: Links): void {
  const { connection, workspace } = session;
  /** By path, since one file has many URIs. */
  const buffers = new Map<string, TextDocument>();

  const take = (path: string, buffer: TextDocument): boolean => {
    buffers.set(path, buffer);
    session.open.set(path, { version: buffer.version });
    return workspace.edit(new Document(path, buffer.getText()), ['markdown', 'mdx'].includes(buffer.languageId));
  };

  const recheckOtherNames = (path: string): void => {
    for (const name of links.otherNames(path)) diagnostics.changedOnDisk(name, workspace.changed(name, false));
  };

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    const path = session.adopt(uri, languageId);
    const isUnsaved = workspace.files.document(path)?.text !== text;
    diagnostics.opened(path, take(path, TextDocument.create(uri, languageId, version, text)));
    if (isUnsaved) recheckOtherNames(path);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const path = session.pathOf(uri);
    let buffer = buffers.get(path);
    if (!buffer) return;
    for (const change of contentChanges) {
      // The library patches its line table, which goes wrong when an edit joins or splits a CR and an LF.
      const mayJoinBreaks = change.text.includes('\r') || buffer.getText().includes('\r');
      buffer = TextDocument.update(buffer, [change], version);
      if (mayJoinBreaks) buffer = TextDocument.create(uri, buffer.languageId, version, buffer.getText());
    }
    diagnostics.edited(path, take(path, buffer));
    recheckOtherNames(path);
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const path = session.pathOf(uri);
    if (!buffers.delete(path)) return;
    session.open.delete(path);
    diagnostics.closed(path, workspace.close(path));
    recheckOtherNames(path);
  });
}
