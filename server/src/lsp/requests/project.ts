import type { CancellationToken, WorkspaceEdit } from 'vscode-languageserver';
import { Cancelled, messageOf } from '../../base/errors';
import { relative } from '../../base/paths';
import { gradually } from '../../base/steps';
import type { Survey } from '../../examples/infer/survey';
import { count } from '../../text/wording';
import type { FileEdits } from '../../workspace/feature-types';
import type { Pause } from '../../workspace/format';
import { fileSite } from '../../workspace/sites';
import type { Diagnostics } from '../diagnostics';
import { isCurrent, versionedEdits } from '../edits';
import { cancellable } from '../pauses';
import type { Session } from '../session';
import {
  ANNOTATE_REQUEST,
  ANNOTATION_PLAN_REQUEST,
  APPLY_EDIT_COMMAND,
  INIT_REQUEST,
  type AnnotationPlan,
  type ProjectResult,
  type Refused,
} from './project-protocol';

const CHANGED = { refused: 'a page changed meanwhile, so nothing is annotated' };

/** `specimen init` and `specimen annotate`, for the editor. */
export function serveProject(session: Session, diagnostics: Diagnostics): void {
  const { connection, workspace } = session;

  async function init(folder: string, pause: Pause): Promise<ProjectResult> {
    const { describeSurvey, survey, surveyInSteps } = await import('../../examples/infer/survey');
    const { setUpProject } = await import('../../node/init-project');
    const surveyed = workspace.projects.at(folder)
      ? undefined
      : await gradually(surveyInSteps(workspace, folder), pause);
    let message = 'Unannotated blocks are now checked too.';
    try {
      const describing = (): Survey => {
        const found = surveyed ?? survey(workspace, folder);
        message = describeSurvey(found);
        return found;
      };
      const { path } = await setUpProject(workspace, folder, describing, pause);
      diagnostics.recheckAll();
      return { message, uri: session.uriOf(path) };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return { refused: messageOf(error) };
    }
  }

  async function plan(folder: string, pause: Pause): Promise<AnnotationPlan | Refused> {
    const { isPinnable, pinGuesses } = await import('../../examples/infer/pin');
    const { paths } = await gradually(workspace.files.listingInSteps(folder, 'tracked'), pause);
    const pages = paths.filter((path) => isPinnable(workspace, path, false));
    if (pages.length === 0)
      return { refused: 'there is no page here of a project that has schemas; run "Specimen: Set Up Project" first' };
    const files: FileEdits[] = [];
    const left: string[] = [];
    for (const path of pages) {
      await pause();
      const document = workspace.files.document(path);
      if (!document) continue;
      const pinning = await pinGuesses(fileSite(workspace, document, pause));
      const edits = pinning.pinned.map(({ edit }) => edit);
      if (edits.length > 0) files.push({ document, edits });
      for (const { start, reason } of pinning.left) {
        const above = edits.filter((edit) => edit.start < start).length;
        left.push(`${relative(folder, path)}:${document.positionAt(start).line + 1 + above}: ${reason}`);
      }
    }
    if (!isCurrent(session, files)) return CHANGED;
    const blocks = files.reduce((sum, { edits }) => sum + edits.length, 0);
    return {
      edit: { documentChanges: versionedEdits(session, files) },
      blocks,
      pages: files.map(({ document }) => relative(folder, document.path)),
      left,
      message: `Annotated ${count(blocks, 'block')}, leaving ${left.length}.`,
    };
  }

  async function annotate(folder: string, pause: Pause): Promise<ProjectResult> {
    const planned = await plan(folder, pause);
    if ('refused' in planned) return planned;
    const { edit, blocks, message, left } = planned;
    const isDone = blocks === 0 || (await connection.workspace.applyEdit({ label: 'Annotate examples', edit })).applied;
    return isDone ? { message, left } : CHANGED;
  }

  const answers = { [INIT_REQUEST]: init, [ANNOTATE_REQUEST]: annotate, [ANNOTATION_PLAN_REQUEST]: plan };
  for (const [method, answer] of Object.entries(answers))
    connection.onRequest(method, ({ uri }: { uri: string }, token: CancellationToken) =>
      cancellable<unknown>(token, (pause) => answer(session.pathOf(uri), pause)),
    );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT_COMMAND && edit) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });
}
