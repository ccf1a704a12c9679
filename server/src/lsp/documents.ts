import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Document } from '../text/document';
import type { TextEdit } from '../text/span';
import type { Diagnostics } from './diagnostics';
import type { Links } from './links';
import type { Session } from './session';

/** Keeps the workspace's buffers in step with the editor's. */
export function syncDocuments(session: Session, diagnostics: Diagnostics, links: Links): void {
  const { connection, workspace } = session;
  /** By path, since one file has many URIs. */
  const buffers = new Map<string, { document: Document; isMarkdown: boolean }>();

  const take = (document: Document, isMarkdown: boolean, version: number, typed?: TextEdit): boolean => {
    buffers.set(document.path, { document, isMarkdown });
    session.open.set(document.path, { version });
    return workspace.edit(document, isMarkdown, typed);
  };

  const recheckOtherNames = (path: string): void => {
    for (const name of links.otherNames(path)) diagnostics.changedOnDisk(name, workspace.changed(name, false));
  };

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    const path = session.adopt(uri, languageId);
    const isUnsaved = workspace.files.document(path)?.text !== text;
    diagnostics.opened(path, take(new Document(path, text), ['markdown', 'mdx'].includes(languageId), version));
    if (isUnsaved) recheckOtherNames(path);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const path = session.pathOf(uri);
    const buffer = buffers.get(path);
    if (!buffer) return;
    const { document, isMarkdown } = buffer;
    const typed = keystrokeIn(document, contentChanges);
    const next = typed ? document.edited(typed) : new Document(path, contentChanges.reduce(applied, document.text));
    diagnostics.edited(path, take(next, isMarkdown, version, typed));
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

/** The change, if it is a single one within one line. */
function keystrokeIn(document: Document, [change, ...others]: TextDocumentContentChangeEvent[]): TextEdit | undefined {
  if (!change || others.length > 0 || !('range' in change) || /[\r\n]/.test(change.text)) return undefined;
  const { start, end } = change.range;
  if (start.line !== end.line || start.character > end.character) return undefined;
  return { start: document.offsetAt(start), end: document.offsetAt(end), text: change.text };
}

/** Afresh for each change, since the library's patched line table goes wrong when one joins or splits a CR and an LF. */
function applied(text: string, change: TextDocumentContentChangeEvent): string {
  return TextDocument.update(TextDocument.create('', '', 0, text), [change], 0).getText();
}
