import type { FileStat, FolderEntry } from '../../base/host';
import { remember } from '../../base/remember';
import type { Document } from '../../text/document';
import type { Workspace } from '../../workspace/workspace';
import type { Dependencies } from './state';

/** The files as one check sees them. It notes what was asked, so that a change there brings a new check. */
export class Disk {
  readonly dependencies: Dependencies = { probed: new Set(), listed: new Set(), read: new Set() };
  private readonly kinds = new Map<string, FileStat['kind'] | undefined>();
  private readonly documents = new Map<string, Document | undefined>();

  constructor(readonly workspace: Workspace) {}

  kindAt(path: string): FileStat['kind'] | undefined {
    const { files } = this.workspace;
    return remember(this.kinds, path, () => {
      const kind = files.isOpen(path) ? 'file' : files.host.files.stat(path)?.kind;
      this.dependencies.probed.add(path);
      // A folder may come into being with its first file.
      if (!kind) this.dependencies.listed.add(path);
      return kind;
    });
  }

  document(path: string): Document | undefined {
    this.dependencies.read.add(path);
    return remember(this.documents, path, () => this.kindAt(path) && this.workspace.files.document(path));
  }

  list(folder: string): FolderEntry[] {
    this.dependencies.listed.add(folder);
    return this.workspace.host.files.list(folder);
  }

  walk(folder: string): string[] {
    this.dependencies.listed.add(folder);
    return this.workspace.files.walk(folder);
  }

  walkTracked(folder: string): string[] {
    this.dependencies.listed.add(folder);
    return this.workspace.files.walkTracked(folder);
  }
}
