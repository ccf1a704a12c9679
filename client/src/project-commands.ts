import { commands, ProgressLocation, Uri, window, workspace, type ExtensionContext } from 'vscode';
import { messageOf } from '../../server/src/base/errors';
import {
  ANNOTATION_PLAN_REQUEST,
  INIT_REQUEST,
  type AnnotationPlan,
  type ProjectResult,
  type Refused,
} from '../../server/src/lsp/requests/project-protocol';
import { printable } from '../../server/src/text/escape';
import { count } from '../../server/src/text/wording';
import { notify } from './notify';
import type { Server } from './server';

export const INIT_COMMAND = 'specimen.init';
const MOST_PAGES_NAMED = 5;

/** `specimen init` and `specimen annotate`. */
export function registerProjectCommands(context: ExtensionContext, server: Server): void {
  /** Undefined if it is cancelled, or refused, which is then said. */
  async function ask<T extends object>(method: string, folder: Uri, title: string): Promise<T | undefined> {
    const options = { location: ProgressLocation.Notification, title, cancellable: method !== INIT_REQUEST };
    const result = await window.withProgress(options, async (_, token): Promise<T | Refused | undefined> => {
      try {
        return await (await server.running()).sendRequest<T | Refused>(method, { uri: folder.toString() }, token);
      } catch (error) {
        return token.isCancellationRequested ? undefined : { refused: messageOf(error) };
      }
    });
    if (!result || !('refused' in result)) return result;
    return void notify('Error', `Specimen: ${result.refused}.`);
  }

  async function init(folder: Uri): Promise<void> {
    const made = await ask<Exclude<ProjectResult, Refused>>(INIT_REQUEST, folder, 'Looking for schemas and pages');
    if (!made?.uri) return;
    await window.showTextDocument(Uri.parse(made.uri), { preview: false });
    void notify('Information', made.message, 'Show Problems').then(
      (picked) => picked && commands.executeCommand('workbench.actions.view.problems'),
    );
  }

  async function annotate(folder: Uri): Promise<void> {
    const plan = (): Promise<AnnotationPlan | undefined> => ask(ANNOTATION_PLAN_REQUEST, folder, 'Matching examples');
    const proposed = await plan();
    if (!proposed || (proposed.blocks > 0 && !(await agreesTo(proposed)))) return;
    // A page may have changed on disk while the question stood.
    const { edit, message, left = [] } = (proposed.blocks > 0 ? await plan() : proposed) ?? {};
    if (!edit || !message) return;
    const converted = await (await server.running()).protocol2CodeConverter.asWorkspaceEdit(edit);
    if (!(await workspace.applyEdit(converted, { isRefactoring: true })))
      return void notify('Error', 'Specimen: the pages could not be edited.');
    if (left.length > 0) server.log.appendLine(['Left without an annotation:', ...left.map(printable)].join('\n  '));
    void notify('Information', message, ...(left.length > 0 ? ['Show Those Left'] : [])).then(
      (picked) => picked && server.log.show(),
    );
  }

  for (const [id, run] of Object.entries({ [INIT_COMMAND]: init, 'specimen.annotate': annotate })) {
    const command = commands.registerCommand(id, async (given?: unknown) => {
      const folder = given instanceof Uri ? given : await pickFolder();
      if (folder) await run(folder);
    });
    context.subscriptions.push(command);
  }
}

async function pickFolder(): Promise<Uri | undefined> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return void notify('Error', 'Specimen: open the folder of a specification first.');
  return (folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick())?.uri;
}

async function agreesTo({ blocks, pages, left }: AnnotationPlan): Promise<boolean> {
  const more = pages.length - MOST_PAGES_NAMED;
  const named = pages.slice(0, MOST_PAGES_NAMED).map(printable).join(', ') + (more > 0 ? ` and ${more} more` : '');
  // VS Code saves a refactoring only if it changes several files.
  const isSaved = pages.length > 1 && workspace.getConfiguration('files').get('refactoring.autoSave') !== false;
  const detail = [
    `A comment that names its schema goes above each, in ${named}.`,
    left.length > 0 && `${count(left.length, 'other block')} will get none.`,
    isSaved ? 'The pages will be saved.' : 'Each page will be left open and unsaved.',
    'One Undo takes it all back.',
  ];
  const question = `Annotate ${count(blocks, 'block')} in ${count(pages.length, 'page')}?`;
  const options = { modal: true, detail: detail.filter(Boolean).join(' ') };
  return (await window.showInformationMessage(question, options, 'Annotate')) !== undefined;
}
