import fs from 'node:fs';
import { dirname, join } from 'pathe';
import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver';
import type { FileSystem } from '../base/host';
import { isInside } from '../base/paths';
import type { Session } from './session';

/** `moved` means that a file or folder appeared or went. */
type OnChange = (path: string, moved: boolean) => void;

const MOST_WATCHED_FOLDERS = 2000;

/**
 * Learns of changes on disk. The client reports those in its workspace if it can; the folders that the core has
 * looked into and the client does not cover are watched here.
 */
export class Watcher {
  /** The disk, noting each folder that is looked into. */
  readonly files: FileSystem;
  private readonly watched = new Map<string, fs.FSWatcher>();
  private isCovered: (folder: string) => boolean = () => true;
  private onChange: OnChange = () => undefined;

  constructor(disk: FileSystem) {
    const noting =
      <T>(read: (path: string) => T, folderOf: (path: string) => string) =>
      (path: string): T => {
        this.watch(folderOf(path));
        return read(path);
      };
    this.files = {
      stat: noting((path) => disk.stat(path), dirname),
      read: noting((path) => disk.read(path), dirname),
      list: noting(
        (path) => disk.list(path),
        (path) => path,
      ),
      realPath: (path) => disk.realPath(path),
    };
  }

  start(session: Session, onChange: OnChange): void {
    const { connection, capabilities, workspace } = session;
    const clientWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.onChange = (path, moved) => {
      if (
        !/\/(\.git|node_modules)(\/|$)/.test(
          path.slice(workspace.folders.find((folder) => isInside(folder, path))?.length),
        )
      )
        onChange(path, moved);
    };
    this.isCovered = (folder) =>
      isInside(workspace.host.bundledSchemas, folder) ||
      (clientWatches && workspace.folders.some((root) => isInside(root, folder)));
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes) this.onChange(session.pathOf(uri), type !== FileChangeType.Changed);
    });
    // Everything, because a pointer in a memory package may name any file, and a folder is deleted as one event.
    const watchers = [{ globPattern: '**/*' }];
    if (clientWatches) session.detach(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }

  private watch(folder: string): void {
    if (this.watched.has(folder) || this.watched.size >= MOST_WATCHED_FOLDERS || this.isCovered(folder)) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (event, name) =>
        this.notice(folder, event === 'rename', name),
      );
      watcher.on('error', () => this.unwatch(folder));
      this.watched.set(folder, watcher);
    } catch (error) {
      // The folder may yet be made, and its parent will tell.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT' && folder !== dirname(folder)) this.watch(dirname(folder));
    }
  }

  private notice(folder: string, moved: boolean, name: string | null): void {
    const path = name === null ? folder : join(folder, name);
    // A watch follows the folder that it began on, not whatever takes that folder's name.
    if (moved) this.unwatch(path);
    this.onChange(path, moved);
  }

  private unwatch(root: string): void {
    for (const [folder, watcher] of this.watched) {
      if (!isInside(root, folder)) continue;
      watcher.close();
      this.watched.delete(folder);
    }
  }
}
