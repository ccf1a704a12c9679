import fs from 'node:fs';
import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver';
import type { FileSystem } from '../base/host';
import { dirname, isInside, join } from '../base/paths';
import { Links } from './links';
import type { Session } from './session';

/** `moved` means that a file or folder appeared or went. */
type OnChange = (path: string, moved: boolean) => void;

const MOST_WATCHED_FOLDERS = 2000;
/** Editors leave these unwatched, and most of what changes in them is nothing to Specimen. */
const BUSY_FOLDER = /\/(\.git|node_modules)(\/|$)/;

/**
 * Learns of changes on disk. The client reports those in its workspace if it can; the folders that the core has
 * looked into and the client does not cover are watched here.
 */
export class Watcher {
  /** The disk, noting what is looked at. */
  readonly files: FileSystem;
  readonly links: Links;
  private readonly watched = new Map<string, fs.FSWatcher>();
  private readonly entered = new Set<string>();
  /** Within busy folders: the paths that were looked at, with the folders above them, and the folders that were listed. */
  private readonly wanted = new Set<string>();
  private readonly listed = new Set<string>();
  private session: Session | undefined;
  private onChange: OnChange = () => undefined;

  constructor(private readonly disk: FileSystem) {
    this.links = new Links(disk);
    this.files = {
      ...disk,
      stat: (path) => {
        this.note(path);
        return disk.stat(path);
      },
      read: (path, stat) => {
        this.note(path);
        this.note(this.links.follow(path));
        return disk.read(path, stat);
      },
      list: (folder) => {
        this.note(folder);
        this.enter(folder);
        if (this.isBusy(folder)) this.listed.add(folder);
        return disk.list(folder);
      },
    };
  }

  start(session: Session, onChange: OnChange): void {
    this.session = session;
    this.onChange = onChange;
    session.connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes) this.report(session.pathOf(uri), type !== FileChangeType.Changed);
    });
    // Everything, because a pointer in a memory package may name any file, and a folder is deleted as one event.
    const watchers = [{ globPattern: '**/*' }];
    if (this.clientWatches)
      session.detach(session.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }

  /** What the client covers has changed. */
  foldersChanged(): void {
    for (const folder of this.entered) this.watch(this.links.follow(folder));
  }

  private get clientWatches(): boolean {
    return this.session?.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  private isBusy(path: string): boolean {
    if (!BUSY_FOLDER.test(path)) return false;
    return BUSY_FOLDER.test(path.slice(this.session?.workspace.folders.find((root) => isInside(root, path))?.length));
  }

  private isCovered(realFolder: string): boolean {
    const holds = (root: string): boolean => isInside(this.disk.realPath(root), realFolder);
    if (!this.session || holds(this.session.workspace.host.bundledSchemas)) return true;
    return this.clientWatches && !this.isBusy(realFolder) && this.session.workspace.folders.some(holds);
  }

  private note(path: string): void {
    this.enter(dirname(path));
    if (!this.isBusy(path) || isInside(this.session?.workspace.host.bundledSchemas ?? path, path)) return;
    this.wanted.add(path);
    // An install replaces a whole package, which only the folder above that sees.
    this.note(dirname(path));
  }

  private enter(folder: string): void {
    if (!this.session || this.entered.has(folder)) return;
    this.entered.add(folder);
    const real = this.links.follow(folder);
    if (real !== folder) this.note(real);
    this.watch(real);
  }

  private watch(folder: string): void {
    if (this.watched.has(folder) || this.watched.size >= MOST_WATCHED_FOLDERS || this.isCovered(folder)) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (event, name) =>
        this.report(name === null ? folder : join(folder, name), event === 'rename'),
      );
      watcher.on('error', () => this.forget(folder));
      this.watched.set(folder, watcher);
    } catch (error) {
      // The folder may yet be made, and its parent will tell.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT' && folder !== dirname(folder)) this.watch(dirname(folder));
    }
  }

  private report(path: string, moved: boolean): void {
    this.links.diskChanged();
    const matters = (name: string): boolean =>
      !this.isBusy(name) || this.wanted.has(name) || this.listed.has(dirname(name));
    if (!matters(path) && !this.watched.has(dirname(path))) return;
    const names = [path, ...this.links.otherNames(path)].filter(matters);
    // A watch follows the folder that it began on, not whatever takes that folder's name.
    if (moved) for (const name of names) this.forget(name);
    for (const name of names) this.onChange(name, moved);
  }

  private forget(root: string): void {
    for (const folder of this.entered) if (isInside(root, folder)) this.entered.delete(folder);
    for (const [folder, watcher] of this.watched) {
      if (!isInside(root, folder)) continue;
      watcher.close();
      this.watched.delete(folder);
    }
  }
}
