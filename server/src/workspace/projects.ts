import { basename, dirname, isInside, isJsonFile, isPage, join } from '../base/paths';
import { remember } from '../base/remember';
import { notationOfFile } from '../notation/notations';
import type { SchemaStore } from '../schema/load/store';
import { CONFIG_FILE, readConfig, type Config } from './config';
import type { Files } from './files';
import type { Layout } from './format';
import type { FormatList } from './format-list';
import { repositoryRootOf } from './git-repository';
import { Project, type Overrides } from './project';

const CONFIG_NAMES = [CONFIG_FILE, 'specimen.JSON'];

/** Finds the project that a file belongs to. */
export class Projects {
  private readonly configured = new Map<string, Project | undefined>();
  private readonly detected = new Map<string, Project | undefined>();
  /** Every folder in which a configuration has been seen. */
  private readonly roots = new Set<string>();
  private readonly searched = new Set<string>();

  constructor(
    private readonly files: Files,
    private readonly overrides: Overrides,
    private readonly bundled: SchemaStore,
    private readonly formats: FormatList,
    private readonly workspaceFolders: () => string[],
  ) {}

  /** Every project found since the last change that could affect one. */
  get known(): Project[] {
    return [...new Set([...this.configured.values(), ...this.detected.values()])].flatMap((project) => project ?? []);
  }

  of(path: string): Project | undefined {
    const nearest = this.at(dirname(path));
    if (!isPage(path) || nearest?.demandsAnnotations(path)) return nearest;
    const claims = (project: Project): boolean =>
      !isInside(project.root, path) &&
      (!nearest || isInside(nearest.root, project.root)) &&
      project.demandsAnnotations(path);
    return this.around(dirname(path)).find(claims) ?? nearest;
  }

  at(folder: string): Project | undefined {
    const { workingFolder, schemaBase } = this.overrides;
    const project = this.configuredAt(folder) ?? this.detectedAt(folder);
    return project ?? (schemaBase !== undefined && workingFolder !== undefined ? this.at(workingFolder) : undefined);
  }

  /** Releases that a configuration excludes are never walked. No layout is looked for, as that takes a walk. */
  excludedAmong(parent: string, names: string[]): string[] {
    const root = this.overrides.assumed?.root;
    const project = this.configuredAt(parent) ?? (root && isInside(root, parent) ? this.at(root) : undefined);
    return names.filter((name) => project?.excludesAllOf(join(parent, name)));
  }

  /** Drops every project if a change at `path`, a file or a folder, could affect one, and says whether it did. */
  invalidate(path: string, mayBeFolder: boolean): boolean {
    const affects = (folder: string): boolean =>
      (isInside(folder, path) && (mayBeFolder || !!notationOfFile(path))) || (mayBeFolder && isInside(path, folder));
    const isConfig = CONFIG_NAMES.includes(basename(path));
    if (isConfig) {
      this.roots.add(dirname(path));
      this.files.forget(dirname(path));
    }
    const isStale =
      isConfig ||
      this.known.some(
        (project) =>
          project.inputFolders.some(affects) ||
          project.store.dependsOn(path, mayBeFolder) ||
          (mayBeFolder && mayFill(project, path)),
      ) ||
      [...this.detected.keys()].some((folder) =>
        this.formats.layouts.some(({ schemas }) => affects(join(folder, schemas))),
      );
    if (isStale) {
      this.configured.clear();
      this.detected.clear();
      this.searched.clear();
    }
    return isStale;
  }

  /** The projects whose docs could lie in a folder that is not theirs. */
  private around(folder: string): Project[] {
    const opened = this.workspaceFolders();
    // `--docs` would make the pages every project's.
    if (this.overrides.docs !== undefined) return opened.flatMap((root) => this.at(root) ?? []);
    this.searchBeside(folder);
    return [...opened, ...[...this.roots].sort()].flatMap((root) => this.at(root) ?? []);
  }

  /** Looks one level into each folder on the way up, within the workspace or the repository, so that nothing is walked. */
  private searchBeside(folder: string): void {
    if (this.searched.has(folder)) return;
    this.searched.add(folder);
    const isOpened = this.workspaceFolders().some((root) => isInside(root, folder));
    if (!isOpened && repositoryRootOf(this.files, folder) === undefined) return;
    for (const { name, kind, isLink } of this.files.host.files.list(folder)) {
      const beside = join(folder, name);
      if (kind === 'folder' && !isLink && this.files.isFile(join(beside, CONFIG_FILE))) this.roots.add(beside);
    }
    this.searchBeside(dirname(folder));
  }

  private configuredAt(folder: string): Project | undefined {
    return remember(this.configured, folder, () => {
      const path = CONFIG_NAMES.map((name) => join(folder, name)).find((each) => this.files.isFile(each));
      if (path) return this.configure(path);
      return folder === dirname(folder) ? undefined : this.configuredAt(dirname(folder));
    });
  }

  private detectedAt(folder: string): Project | undefined {
    return remember(this.detected, folder, () => {
      const { assumed } = this.overrides;
      if (folder === assumed?.root) return this.create(folder, assumed.config);
      const isNamed = this.overrides.schemaBase !== undefined && folder === this.overrides.workingFolder;
      if (isNamed || this.formats.layouts.some((layout) => this.follows(layout, folder))) return this.create(folder);
      return folder === dirname(folder) ? undefined : this.detectedAt(dirname(folder));
    });
  }

  follows(layout: Layout, folder: string): boolean {
    const schemas = join(folder, layout.schemas);
    const hasMark = (path: string): boolean =>
      isJsonFile(path) && layout.mark.test(this.files.document(path)?.text ?? '');
    return this.files.isFolder(schemas) && this.files.walk(schemas).some(hasMark);
  }

  private configure(path: string): Project {
    this.roots.add(dirname(path));
    const { config, ...file } = readConfig(this.files, path, this.bundled, this.formats.rules);
    return this.create(dirname(path), config, { path, ...file });
  }

  private create(root: string, config?: Config, file?: Project['configFile']): Project {
    return new Project(this.files, this.formats, root, this.overrides, this.workspaceFolders, config, file);
  }
}

/** Whether `path` is, or holds, a folder that the project would take up or has reported missing. */
function mayFill(project: Project, path: string): boolean {
  return [...project.docs, ...project.usualSchemaFolders].some((folder) => isInside(path, folder));
}
