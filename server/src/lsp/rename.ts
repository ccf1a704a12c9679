import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type FileOperationRegistrationOptions,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { basename } from '../base/paths';
import type { Changes } from '../examples/rename/changes';
import { printable } from '../text/escape';
import { count, listOf } from '../text/wording';
import type { Pause } from '../workspace/format';
import { fileSite } from '../workspace/sites';
import { isCurrent, workspaceEdit } from './edits';
import { cancellable } from './pauses';
import { rangeOf, type Session } from './session';

export const MOVABLE: FileOperationRegistrationOptions = {
  filters: [
    { scheme: 'file', pattern: { glob: '**/*.{json,yaml,yml}', matches: 'file', options: { ignoreCase: true } } },
    { scheme: 'file', pattern: { glob: '**', matches: 'folder' } },
  ],
};

export function serveRename(session: Session): void {
  const { connection, workspace } = session;

  connection.onPrepareRename(
    session.onDocument(async (document, { position }, pause) => {
      const { mentionAt } = await import('../examples/rename/occurrences');
      const mention = await mentionAt(fileSite(workspace, document, pause), document.offsetAt(position));
      return mention ? { range: rangeOf(document, mention), placeholder: mention.name } : null;
    }),
  );

  connection.onRenameRequest(({ textDocument: { uri }, position, newName }, token) =>
    editFrom(session, token, async (pause) => {
      const document = session.document(uri);
      const { rename } = await import('../examples/rename/rename');
      return document && rename(fileSite(workspace, document, pause), document.offsetAt(position), newName);
    }),
  );

  connection.workspace.onWillRenameFiles(({ files }, token) =>
    editFrom(session, token, async (pause) => {
      const moves = files
        .map(({ oldUri, newUri }) => ({ from: session.pathOf(oldUri), to: session.pathOf(newUri) }))
        .filter(({ from }) => session.settings.at(from).enable);
      const changes = await (await import('../examples/rename/move')).followMoves(workspace, moves, pause);
      return changes.all.length + changes.moves.length > 0 ? changes : undefined;
    }).catch((error: unknown) => {
      if (!(error instanceof ResponseError) || error.code === LSPErrorCodes.RequestCancelled) throw error;
      // The move goes ahead whatever the answer, and editors only log an error.
      warn(session, `References to what was moved are not updated. ${error.message}`);
      return null;
    }),
  );
}

async function editFrom(
  session: Session,
  token: CancellationToken,
  work: (pause: Pause) => Promise<Changes | undefined>,
): Promise<WorkspaceEdit | null> {
  const { Refusal } = await import('../examples/rename/mention');
  try {
    const changes = await cancellable(token, work);
    if (!changes) return null;
    const { documentChanges, changeAnnotationSupport } = session.capabilities.workspace?.workspaceEdit ?? {};
    const hasPreview = documentChanges && changeAnnotationSupport;
    const files = hasPreview ? changes.all : [...changes.byPath.values()];
    if (!isCurrent(session, files))
      throw new ResponseError(LSPErrorCodes.ContentModified, 'A file changed meanwhile; try again');
    if (!hasPreview && changes.offered.size > 0) warn(session, leftBehind(changes));
    return workspaceEdit(session, files, changes.moves);
  } catch (error) {
    throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, printable(error.message)) : error;
  }
}

function leftBehind({ offered }: Changes): string {
  const doubts = [...offered.values()].flatMap(({ edits }) => edits.map(({ doubt = '' }) => doubt));
  const kinds = [...new Set(doubts)].map((kind) => `${doubts.filter((each) => each === kind).length} in ${kind}s`);
  const names = [...offered.keys()].map((path) => basename(path));
  const files = names.length > 5 ? count(names.length, 'file') : listOf(names, 'and');
  return printable(`The old name is left in ${count(doubts.length, 'place')} of ${files}: ${listOf(kinds, 'and')}.`);
}

function warn(session: Session, message: string): void {
  const params = { type: MessageType.Warning, message };
  session.detach(session.connection.sendNotification(ShowMessageNotification.type, params));
}
