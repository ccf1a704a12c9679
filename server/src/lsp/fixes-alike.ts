import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { Cancelled } from '../base/errors';
import { remember } from '../base/remember';
import { fixerOf, pathsAlike, patternOf, type Pattern } from '../features/fix-alike';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import { count } from '../text/wording';
import type { Action } from '../workspace/feature-types';
import type { Pause } from '../workspace/format';
import { toLspDiagnostics } from './diagnostics';
import { workspaceEdit } from './edits';
import type { Session } from './session';

/** The ordinary fixes wait no longer for a project whose closed files are still being checked. */
const PATIENCE_MS = 2000;

type Unresolved = Pattern & { path: string };

/** For each fix whose finding has its cause in common with others, one that mends them all. */
export async function fixesAlike(
  session: Session,
  document: Document,
  fixes: Action[],
  pause: Pause,
): Promise<CodeAction[]> {
  const [{ workspace, capabilities }, { path }] = [session, document];
  const { dataSupport, resolveSupport } = capabilities.textDocument?.codeAction ?? {};
  const resolvesLater = dataSupport && resolveSupport?.properties.includes('edit');
  const deadline = performance.now() + PATIENCE_MS;
  const isLate = (): boolean => performance.now() > deadline;
  const hurried: Pause = () => (isLate() ? Promise.reject(new Cancelled()) : pause());
  const fixers = new Map<string, ReturnType<typeof fixerOf>>();
  const offered: CodeAction[] = [];
  try {
    for (const fix of fixes) {
      const pattern = patternOf(fix);
      if (!pattern || !fix.resolves) continue;
      const { cause } = pattern;
      const { length } = await pathsAlike(workspace, path, cause, hurried);
      const fixer =
        length > 1 && !resolvesLater
          ? remember(fixers, cause, () => fixerOf(workspace, path, cause, hurried))
          : undefined;
      const { files, places = length } = (await fixer)?.(pattern) ?? {};
      if (places < 2) continue;
      offered.push({
        title: `${printable(pattern.title)}, and likewise in ${count(places - 1, 'more place')}`,
        kind: CodeActionKind.QuickFix,
        diagnostics: toLspDiagnostics(session, document, [fix.resolves]),
        ...(files ? { edit: workspaceEdit(session, files) } : { data: { ...pattern, path } satisfies Unresolved }),
      });
    }
  } catch (error) {
    if (!(error instanceof Cancelled && isLate())) throw error;
  }
  return offered;
}

export async function resolveAlike(session: Session, action: CodeAction, pause: Pause): Promise<CodeAction> {
  const { path, ...pattern } = action.data as Unresolved;
  const { files } = (await fixerOf(session.workspace, path, pattern.cause, pause))(pattern);
  return { ...action, edit: workspaceEdit(session, files) };
}
