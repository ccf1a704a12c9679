import { FileType, Uri, window, workspace } from 'vscode';

/** Offers the open folders, the projects just inside them, and the project of the active file. */
export async function pickProject(): Promise<Uri | undefined> {
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  if (roots.length === 0) throw new Error('open the folder of the project first');
  const nearby = [
    ...foldersAbove(window.activeTextEditor?.document.uri),
    ...(await Promise.all(roots.map(foldersIn))).flat(),
  ];
  const projects = await Promise.all(nearby.map(async (folder) => ((await isProject(folder)) ? [folder] : [])));
  const choices = [...new Map([...projects.flat(), ...roots].map((uri) => [uri.path, uri])).values()];
  if (choices.length === 1) return choices[0];
  const items = choices.map((uri) => ({ uri, label: uri.path.split('/').at(-1) ?? '', description: uri.fsPath }));
  return (await window.showQuickPick(items, { title: 'Start Wiki Memory Plan', placeHolder: 'The project' }))?.uri;
}

function foldersAbove(uri: Uri | undefined): Uri[] {
  const parent = uri && Uri.joinPath(uri, '..');
  return parent && parent.path !== uri.path && workspace.getWorkspaceFolder(parent)
    ? [parent, ...foldersAbove(parent)]
    : [];
}

async function foldersIn(root: Uri): Promise<Uri[]> {
  const entries = await workspace.fs.readDirectory(root);
  return entries.filter(([, type]) => type & FileType.Directory).map(([name]) => Uri.joinPath(root, name));
}

async function isProject(folder: Uri): Promise<boolean> {
  const marks = await Promise.allSettled(
    ['.uai', 'AGENTS.md'].map(async (name) => workspace.fs.stat(Uri.joinPath(folder, name))),
  );
  return marks.some(({ status }) => status === 'fulfilled');
}
