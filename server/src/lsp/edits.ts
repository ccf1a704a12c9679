import type { TextDocumentEdit, TextEdit as LspEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Move } from '../examples/rename/changes';
import type { Document } from '../text/document';
import type { FileEdits } from '../workspace/feature-types';
import { rangeOf, type Session } from './session';

export function toLspEdits(document: Document, edits: FileEdits['edits']): LspEdit[] {
  return edits.map(({ text, doubt, ...span }) => ({
    range: rangeOf(document, span),
    newText: text,
    ...(doubt && { annotationId: doubt }),
  }));
}

/** Tied to the versions of open documents, so that the client refuses it if their text moves on. */
export function versionedEdits(session: Session, files: FileEdits[]): TextDocumentEdit[] {
  return files.map(({ document, edits }) => ({
    textDocument: { uri: session.uriOf(document.path), version: session.open.get(document.path)?.version ?? null },
    edits: toLspEdits(document, edits),
  }));
}

export function workspaceEdit(session: Session, files: FileEdits[], moves: Move[] = []): WorkspaceEdit {
  const changes = versionedEdits(session, files);
  const { documentChanges, resourceOperations } = session.capabilities.workspace?.workspaceEdit ?? {};
  if (!documentChanges)
    return { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  const renames = (resourceOperations?.includes('rename') ? moves : []).map(({ from, to }) => ({
    kind: 'rename' as const,
    oldUri: session.uriOf(from),
    newUri: session.uriOf(to),
  }));
  const doubts = files.flatMap(({ edits }) => edits.flatMap(({ doubt }) => doubt ?? []));
  const annotations = doubts.map((doubt) => [doubt, { label: `In ${doubt}s`, needsConfirmation: true }] as const);
  return {
    documentChanges: [...changes, ...renames],
    ...(doubts.length > 0 && { changeAnnotations: Object.fromEntries(annotations) }),
  };
}

/** Whether the edits were worked out from the text that the files have now. */
export function isCurrent({ workspace }: Session, files: FileEdits[]): boolean {
  return files.every(({ document }) => workspace.files.document(document.path)?.text === document.text);
}
