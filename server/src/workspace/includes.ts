import { isInside } from '../base/paths';
import type { Fence } from '../page/page';
import { includesIn } from '../page/read-page';
import type { Document } from '../text/document';
import { fenceSite } from './fence-sites';
import type { FileSite, JsonSite } from './format';
import { destinationOf, fenceIn, type Destination } from './included-file';
import type { Project } from './project';
import type { Workspace } from './workspace';

interface Includer {
  destinations: Destination[];
  /** All that its includes say, but for where they stand. */
  gist: string;
}

/** Which pages show which files, so far as the pages have been seen. */
export class Includes {
  /** The projects whose docs have all been seen. */
  searched = new WeakSet<Project>();
  private readonly seen = new Set<string>();
  private readonly includers = new Map<string, Includer>();

  constructor(private readonly workspace: Workspace) {}

  filesShownIn(project: Project): string[] {
    return [...this.includers]
      .filter(([page]) => this.workspace.projects.of(page) === project)
      .flatMap(([, { destinations }]) => destinations.flatMap(({ path }) => path ?? []));
  }

  knows(page: string): boolean {
    return this.seen.has(page);
  }

  /** Takes in a page, unless it is known. */
  note(page: string, read?: Document): void {
    if (this.knows(page)) return;
    this.seen.add(page);
    const { workspace } = this;
    const document = read ?? workspace.files.document(page);
    const fences = document ? includesIn(document) : [];
    if (fences.length === 0) return;
    const place = { workspace, path: page, project: workspace.projects.of(page) };
    this.includers.set(page, {
      destinations: fences.flatMap(({ include }) => (include ? destinationOf(place, include) : [])),
      gist: JSON.stringify(fences.map(gistOf)),
    });
  }

  /** An example for each time that a page shows the file. */
  sitesIn(file: FileSite): JsonSite[] {
    const { files, projects } = this.workspace;
    const realPages = new Set<string>();
    return [...this.includers].flatMap(([page, { destinations }]) => {
      const leadsHere = ({ path }: Destination = { tried: [] }): boolean => path === file.path;
      const isNew =
        destinations.some(leadsHere) &&
        !projects.of(page)?.excludes(page) &&
        realPages.size < realPages.add(files.realPath(page)).size;
      const document = isNew ? files.document(page) : undefined;
      return (document ? includesIn(document) : []).flatMap((fence, i) => {
        const { include } = fence;
        const shown =
          include && !include.isMixed && leadsHere(destinations[i]) && fenceIn(file.document, page, fence, include);
        return typeof shown === 'object' ? fenceSite(file, shown) : [];
      });
    });
  }

  /** Says whether a change at `path` bears on another file. `moved` means that a file or folder appeared or went. */
  changed(path: string, moved: boolean): boolean {
    const isTouched = (other: string): boolean => other === path || (moved && isInside(path, other));
    const before = this.includers.get(path);
    const stale = [...this.includers].filter(
      ([page, { destinations }]) =>
        (page !== path && isTouched(page)) ||
        destinations.some(({ path: file, tried }) => [file ?? [], tried].flat().some(isTouched)),
    );
    for (const [page] of stale) if (moved) this.renew(page);
    if (moved) this.searched = new WeakSet();
    const isOnDisk = !this.workspace.files.isOpen(path);
    const isWanted = (): boolean => !isOnDisk || !!this.workspace.projects.of(path)?.demandsAnnotations(path);
    if (this.knows(path) || (this.workspace.isPage(path) && isWanted())) this.renew(path);
    return stale.length > 0 || before?.gist !== this.includers.get(path)?.gist || (isOnDisk && before !== undefined);
  }

  private renew(page: string): void {
    this.seen.delete(page);
    this.includers.delete(page);
    this.note(page);
  }
}

function gistOf({ include, info, annotations, ignoredCodes }: Fence): unknown[] {
  return [include, info, annotations.map(({ text }) => text), ignoredCodes];
}
