import path from 'node:path';
import { commands, ConfigurationTarget, workspace, type ExtensionContext, type TextDocument, type Uri } from 'vscode';
import { isPage } from '../../server/src/base/paths';
import { remember } from '../../server/src/base/remember';
import { hasProject, isEnabled } from './demand';
import { holdsSchemas, showsData } from './demand/could-help';
import { notify } from './notify';
import { INIT_COMMAND } from './project-commands';

const SETTING = 'offerSetUp';
const [SET_UP, NEVER] = ['Set Up Project', 'Never'];

/** Tells the author of a page that shows data, in a folder that has schemas and no project, that it could be checked. */
export class SetUpOffer {
  private readonly searches = new Map<string, Promise<boolean>>();

  constructor(private readonly context: ExtensionContext) {}

  /** The folder to set up for this page's sake, if any. The first time that there is one, a notice says so. */
  async folderFor(document: TextDocument): Promise<Uri | undefined> {
    const folder = workspace.getWorkspaceFolder(document.uri)?.uri;
    const isWanted = isEnabled(document.uri) && workspace.getConfiguration('specimen', document.uri).get(SETTING);
    if (!folder || !isWanted || !isPage(document.fileName) || !showsData(document.getText())) return undefined;
    if (!(await remember(this.searches, folder.fsPath, () => holdsSchemas(folder.fsPath)))) return undefined;
    if (await hasProject(document)) return undefined;
    void this.announceOnce(folder, path.basename(document.fileName));
    return folder;
  }

  private async announceOnce(folder: Uri, page: string): Promise<void> {
    const { workspaceState } = this.context;
    const key = `offered ${folder.toString()}`;
    if (workspaceState.get(key)) return;
    await workspaceState.update(key, true);
    const text = `Specimen can check the examples in ${page} against the schemas in this folder.`;
    const picked = await notify('Information', text, SET_UP, NEVER);
    if (picked === SET_UP) await commands.executeCommand(INIT_COMMAND, folder);
    if (picked === NEVER)
      await workspace.getConfiguration('specimen').update(SETTING, false, ConfigurationTarget.Global);
  }
}
