import { difference, type TextEdit } from '../text/span';
import type { Host } from '../base/host';
import { isInside, isPage } from '../base/paths';
import { carryPageOver } from '../page/read-page';
import { SchemaStore } from '../schema/load/store';
import type { Document } from '../text/document';
import { parseClock, type ClockSetting } from './clock';
import { Files } from './files';
import type { FormatList } from './format-list';
import { decidesIgnoring } from './git-ignore';
import { Includes } from './includes';
import type { Overrides, Project } from './project';
import { Projects } from './projects';
import type { Twins } from './twins';
import type { VerdictCache } from './verdict-cache';

export interface WorkspaceOptions extends Overrides {
  /** Comes before a project's `now`. */
  now?: ClockSetting;
  /** Every example that is skipped gets a note that says why. */
  showSkipped?: boolean;
  /** A manifest fails unless its signature is verified. */
  requireSignature?: boolean;
}

/** What a host holds: the files, their projects, and what is cached about them. */
export class Workspace {
  readonly files: Files;
  readonly projects: Projects;
  /** Specimen's own schemas. */
  readonly bundled: SchemaStore;
  /** The editor's workspace folders, or the command line's working folder. */
  folders: string[];
  /** The editor's clock setting, for files whose project has none. */
  defaultClock: (path: string) => ClockSetting | undefined = () => undefined;
  readonly verdictCaches = new Map<string, VerdictCache>();
  /** By data file, the addresses that it may give for its own schema. */
  readonly schemasNamed = new Map<string, string[]>();
  readonly includes = new Includes(this);
  /** Present during a whole run, in which no file changes. */
  twins: Twins | undefined;
  private readonly openPages = new Set<string>();

  constructor(
    readonly host: Host,
    readonly formats: FormatList,
    readonly options: WorkspaceOptions = {},
  ) {
    this.files = new Files(host, (path) => this.projects.of(path)?.config.maxSchemaMegabytes);
    this.bundled = new SchemaStore(this.files, formats.conventions, [host.bundledSchemas]);
    this.projects = new Projects(this.files, options, this.bundled, formats, () => this.folders);
    this.files.thin = (parent, names) => this.projects.excludedAmong(parent, names);
    this.folders = options.workingFolder === undefined ? [] : [options.workingFolder];
  }

  /** The time to check freshness against; undefined when that is turned off. */
  now({ path, project }: { path: string; project: Project | undefined }): number | undefined {
    const setting = this.options.now ?? parseClock(project?.config.now ?? '') ?? this.defaultClock(path);
    return setting === 'off' ? undefined : (setting ?? this.host.now());
  }

  /** A run may be handed unsaved text too, but has no editor beside it. */
  isInEditor(path: string): boolean {
    return this.files.isOpen(path) && !this.twins;
  }

  isPage(path: string): boolean {
    return isPage(path) || this.openPages.has(path);
  }

  /** Lays an editor's text over the file. Like `close` and `changed`, it says whether other files need re-checking. */
  edit(document: Document, isMarkdown = false, typed?: TextEdit): boolean {
    const { path } = document;
    const previous = this.files.document(path);
    const edit = previous && (typed ?? difference(previous.text, document.text));
    const isSame = !!edit && previous.slice(edit) === edit.text;
    if (edit) {
      carryPageOver(previous, document, edit);
      document.takeLinesFrom(previous, edit);
    }
    if (isMarkdown) this.openPages.add(path);
    this.files.setBuffer(document);
    return isSame
      ? !this.includes.knows(path) && this.isPage(path) && this.includes.changed(path, false)
      : this.invalidate(path, false);
  }

  close(path: string): boolean {
    const buffer = this.files.document(path);
    this.files.dropBuffer(path);
    this.verdictCaches.delete(path);
    this.openPages.delete(path);
    return this.files.document(path)?.text !== buffer?.text && this.invalidate(path, false);
  }

  /** Something changed on disk. `moved` means that a file or folder appeared or went. */
  changed(path: string, moved: boolean): boolean {
    if (moved || decidesIgnoring(path)) this.files.forget(path);
    // A rule that selected nothing may select this file now.
    const mayWakeRule = this.projects.known.some(({ hasIdleRules, root }) => hasIdleRules && isInside(root, path));
    return this.invalidate(path, moved) || mayWakeRule;
  }

  private invalidate(path: string, moved: boolean): boolean {
    this.schemasNamed.delete(path);
    const projectsChanged = this.projects.invalidate(path, moved && !isPage(path));
    const formatsChanged = this.formats.all.map((format) => format.changed?.(this, path, moved));
    return this.includes.changed(path, moved) || projectsChanged || formatsChanged.includes(true);
  }
}
