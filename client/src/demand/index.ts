import path from 'node:path';
import { languages, Uri, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { isPage } from '../../../server/src/base/paths';
import { DOCUMENT_SELECTOR } from '../documents';
import type { Server } from '../server';
import { FOLDER_SIGNS, hasProjectBeside, hasSignAtOrAbove, hasSignInText } from './signs';

/** A large file is searched at most this often while it is typed in. */
const TYPING_MS = 100;

export function isEnabled(uri?: Uri): boolean {
  return workspace.getConfiguration('specimen', uri).get('enable') !== false;
}

export async function concernsSpecimen(document: TextDocument): Promise<boolean> {
  return hasSignInText(document.getText(), document.languageId) || hasProject(document);
}

export async function hasProject(document: TextDocument): Promise<boolean> {
  if (document.uri.scheme !== 'file') return false;
  const folder = path.dirname(document.fileName);
  const isOpened = (each: string): boolean => workspace.getWorkspaceFolder(Uri.file(each)) !== undefined;
  return (await hasSignAtOrAbove(folder)) || (isPage(document.fileName) && hasProjectBeside(folder, isOpened));
}

/** Starts the server once the window has something to check, and stops it when Specimen is off throughout. */
export function registerDemand(context: ExtensionContext, server: Server): void {
  const isCandidate = (document: TextDocument): boolean =>
    languages.match(DOCUMENT_SELECTOR, document) > 0 && isEnabled(document.uri);
  const enabledFolders = (): Uri[] => (workspace.workspaceFolders ?? []).map(({ uri }) => uri).filter(isEnabled);

  /** The setting is read again after the search, during which it may have changed. */
  async function startIf(uri: Uri, hasSign: () => boolean | Promise<boolean>): Promise<void> {
    if (!server.isStarted && (await hasSign()) && isEnabled(uri)) await server.start();
  }

  function lookAt(document: TextDocument): void {
    if (isCandidate(document)) void startIf(document.uri, () => concernsSpecimen(document));
  }

  function lookAround(): void {
    for (const uri of enabledFolders()) void startIf(uri, () => hasSignAtOrAbove(uri.fsPath));
    workspace.textDocuments.forEach(lookAt);
  }

  const typedIn = new Set<TextDocument>();
  function lookAtTyping(document: TextDocument): void {
    if (server.isStarted || typedIn.has(document) || !isCandidate(document)) return;
    typedIn.add(document);
    setTimeout(() => {
      typedIn.delete(document);
      void startIf(document.uri, () => hasSignInText(document.getText(), document.languageId));
    }, TYPING_MS);
  }

  function followSetting(): void {
    const isOnSomewhere = workspace.workspaceFolders?.length ? enabledFolders().length > 0 : isEnabled();
    if (isOnSomewhere || workspace.textDocuments.some(isCandidate)) lookAround();
    else void server.stop();
  }

  // A folder that arrives whole, by a checkout or a move, may be reported without its contents.
  const names = new Set(FOLDER_SIGNS.flatMap((sign) => sign.split('/')));
  const watcher = workspace.createFileSystemWatcher(`**/{${[...names].join()}}`, false, true, true);
  context.subscriptions.push(
    watcher,
    watcher.onDidCreate(lookAround),
    workspace.onDidOpenTextDocument(lookAt),
    workspace.onDidChangeTextDocument(({ document }) => lookAtTyping(document)),
    workspace.onDidChangeWorkspaceFolders(followSetting),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('specimen.enable') && followSetting()),
  );
  lookAround();
}
