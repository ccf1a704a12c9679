import { CodeActionKind, type CodeAction, type Command, type WorkspaceEdit } from 'vscode-languageserver';
import type { Fix } from '../base/finding';
import { Document } from '../text/document';
import { printable } from '../text/escape';
import { applyEdits } from '../text/span';
import type { Action } from '../workspace/feature-types';
import { toLspDiagnostics } from './diagnostics';
import { workspaceEdit } from './edits';
import { cancellable } from './pauses';
import { CLIENT_COMMANDS } from './protocol';
import { APPLY_EDIT_COMMAND } from './requests/project-protocol';
import { rangeOf, spanIn, type Session } from './session';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.specimen`;
const KINDS = { quickfix: CodeActionKind.QuickFix, refactor: CodeActionKind.RefactorRewrite };

export function serveCodeActions(session: Session): void {
  session.connection.onCodeAction(
    session.onDocument(async (document, { range, context: { only } }, pause) => {
      const wants = (kind: string): boolean =>
        only?.some((asked) => kind === asked || kind.startsWith(`${asked}.`)) ?? kind !== FIX_ALL;
      const showsDisabled = session.capabilities.textDocument?.codeAction?.disabledSupport;
      const found = Object.values(KINDS).some(wants)
        ? await (
            await import('../features/actions')
          ).actions(session.workspace, document, spanIn(document, range), pause)
        : [];
      const wanted = found.filter(({ kind, disabled }) => wants(KINDS[kind]) && (showsDisabled || !disabled));
      const offered = wanted.map((action) => describe(session, document, action));
      const last = wanted.findLastIndex(({ resolves, path }) => resolves?.cause && !path);
      if (last >= 0)
        offered.splice(
          last + 1,
          0,
          ...(await (await import('./fixes-alike')).fixesAlike(session, document, wanted, pause)),
        );
      const all =
        wants(FIX_ALL) && (await (await import('../features/fix-all')).fixAll(session.workspace, document, pause));
      if (all && all.edits.length > 0)
        offered.push({ title: 'Fix all that involves no guess', kind: FIX_ALL, edit: editOf(session, document, all) });
      return takesOnlyCommands(session) ? offered.flatMap(asCommand) : offered;
    }),
  );
  session.connection.onCodeActionResolve(async (action, token) => {
    const { resolveAlike } = await import('./fixes-alike');
    return action.data ? cancellable(token, (pause) => resolveAlike(session, action, pause)) : action;
  });
}

function editOf(session: Session, asked: Document, { edits, path }: Pick<Fix, 'edits' | 'path'>): WorkspaceEdit {
  const document = path === undefined ? asked : session.workspace.files.document(path);
  return workspaceEdit(session, document ? [{ document, edits }] : []);
}

/** A command can edit only through `applyEdit`. A client that declares neither form still gets the edits themselves. */
function takesOnlyCommands({ capabilities: { textDocument, workspace } }: Session): boolean {
  return !textDocument?.codeAction?.codeActionLiteralSupport && workspace?.applyEdit === true;
}

function asCommand({ title, edit }: CodeAction): Command[] {
  return edit ? [{ title, command: APPLY_EDIT_COMMAND, arguments: [edit] }] : [];
}

function describe(session: Session, document: Document, action: Action): CodeAction {
  const { title, kind, resolves, preferred, certain, disabled, select, edits } = action;
  const selection =
    select && session.hasCommands && rangeOf(new Document(document.path, applyEdits(document.text, edits)), select);
  return {
    title: printable(title),
    kind: KINDS[kind],
    diagnostics: resolves && toLspDiagnostics(session, document, [resolves]),
    edit: disabled ? undefined : editOf(session, document, action),
    isPreferred: (preferred ?? certain) || undefined,
    disabled: disabled ? { reason: disabled } : undefined,
    command: selection
      ? { title: 'Select', command: CLIENT_COMMANDS.select, arguments: [session.uriOf(document.path), selection] }
      : undefined,
  };
}
