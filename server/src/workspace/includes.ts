import { basename, isInside } from '../base/paths';
import { remember } from '../base/remember';
import type { Fence } from '../page/page';
import { includesIn } from '../page/read-page';
import type { Document } from '../text/document';
import { CONFIG_FILE } from './config';
import { fenceSite } from './fence-sites';
import type { FileSite, JsonSite } from './format';
import { destinationOf, fenceIn, type Destination } from './included-file';
import type { Project } from './project';
import { MKDOCS_NAMES } from './site-generators';
import type { Workspace } from './workspace';

type Inclusion = Destination & { fence: Fence };

/** Which pages show which files, so far as the pages have been seen. */
export class Includes {
  /** The projects whose docs have all been seen. */
  searched = new WeakSet<Project>();
  private readonly seen = new Set<string>();
  private readonly byPage = new Map<string, Inclusion[]>();

  constructor(private readonly workspace: Workspace) {}

  filesShownIn(project: Project): string[] {
    return [...this.byPage]
      .filter(([page]) => this.workspace.projects.of(page) === project)
      .flatMap(([, inclusions]) => inclusions.flatMap(({ path }) => path ?? []));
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
    this.byPage.set(
      page,
      fences.flatMap((fence) => (fence.include ? { fence, ...destinationOf(place, fence.include) } : [])),
    );
  }

  /** An example for each time that a page shows the file. Links can give one page several names. */
  sitesIn(file: FileSite): JsonSite[] {
    const { files, projects } = this.workspace;
    const byRealPage = new Map<string, JsonSite[]>();
    for (const [page, inclusions] of this.byPage) {
      const here = inclusions.filter(({ path }) => path === file.path);
      if (here.length === 0 || projects.of(page)?.excludes(page)) continue;
      const shown = here.map(
        ({ fence }) =>
          fence.include?.isMixed !== true && fence.include && fenceIn(file.document, page, fence, fence.include),
      );
      remember(byRealPage, files.realPath(page), () =>
        shown.flatMap((fence) => (typeof fence === 'object' ? fenceSite(file, fence) : [])),
      );
    }
    return [...byRealPage.values()].flat();
  }

  /** Says whether a change at `path` bears on another file. `moved` means that a file or folder appeared or went. */
  changed(path: string, moved: boolean): boolean {
    const { workspace, byPage } = this;
    const isTouched = (other: string | undefined): boolean =>
      other === path || (moved && !!other && isInside(path, other));
    const isSetting = [CONFIG_FILE, ...MKDOCS_NAMES].includes(basename(path));
    const before = byPage.get(path);
    const stale = [...byPage].filter(
      ([page, inclusions]) =>
        isSetting ||
        (page !== path && isTouched(page)) ||
        inclusions.some(({ path: file, tried }) => isTouched(file) || tried.some(isTouched)),
    );
    if (moved || isSetting) for (const [page] of stale) this.renew(page);
    if (moved) this.searched = new WeakSet();
    const isOpen = workspace.files.isOpen(path);
    if (
      this.knows(path) ||
      (workspace.isPage(path) && (isOpen || workspace.projects.of(path)?.demandsAnnotations(path)))
    )
      this.renew(path);
    // While a page is typed in, what only moves its includes is not worth checking every file again.
    return stale.length > 0 || (!isOpen && !!before) || gistOf(before) !== gistOf(byPage.get(path));
  }

  private renew(page: string): void {
    this.seen.delete(page);
    this.byPage.delete(page);
    this.note(page);
  }
}

function gistOf(inclusions: Inclusion[] = []): string {
  return JSON.stringify(
    inclusions.map(({ fence }) => [
      fence.include,
      fence.info,
      fence.ignoredCodes,
      fence.annotations.map(({ text }) => text),
    ]),
  );
}
