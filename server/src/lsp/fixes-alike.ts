import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { Cancelled } from '../base/errors';
import { remember } from '../base/remember';
import { fixerOf, pathsAlike, patternOf, type Pattern } from '../features/fix-alike';
import { printable } from '../text/escape';
import { count } from '../text/wording';
import type { Action } from '../workspace/feature-types';
import type { Pause } from '../workspace/format';
import { workspaceEdit } from './edits';
import type { Session } from './session';

/** The ordinary fixes wait no longer for a project whose closed files are still being checked. */
const PATIENCE_MS = 2000;

type Unresolved = Pattern & { path: string };

/** For each fix whose finding has its cause in common with others, one that mends them all. */
export async function fixesAlike(session: Session, path: string, fixes: Action[], pause: Pause): Promise<CodeAction[]> {
  const { workspace, capabilities } = session;
  const { dataSupport, resolveSupport } = capabilities.textDocument?.codeAction ?? {};
  const resolvesLater = dataSupport && resolveSupport?.properties.includes('edit');
  const deadline = performance.now() + PATIENCE_MS;
  const isLate = (): boolean => performance.now() > deadline;
  const hurried: Pause = () => (isLate() ? Promise.reject(new Cancelled()) : pause());
  const fixers = new Map<string, ReturnType<typeof fixerOf>>();
  const offered: CodeAction[] = [];
  const offer = (pattern: Pattern, places: number, rest: Partial<CodeAction>): void => {
    const title = `${printable(pattern.title)}, and likewise in ${count(places - 1, 'more place')}`;
    if (places > 1) offered.push({ title, kind: CodeActionKind.QuickFix, ...rest });
  };
  try {
    for (const pattern of fixes.flatMap((fix) => patternOf(fix) ?? [])) {
      const { cause } = pattern;
      const { length } = await pathsAlike(workspace, path, cause, hurried);
      if (resolvesLater) offer(pattern, length, { data: { ...pattern, path } satisfies Unresolved });
      else if (length > 1) {
        const fixer = await remember(fixers, cause, () => fixerOf(workspace, path, cause, hurried));
        const { files, places } = fixer(pattern);
        offer(pattern, places, { edit: workspaceEdit(session, files) });
      }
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
