import { setImmediate, setTimeout } from 'node:timers/promises';
import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { isInside } from '../base/paths';
import { gradually } from '../base/steps';
import { filesInSteps, filesOf } from '../workspace/discover';
import type { Project } from '../workspace/project';
import { afterRequests, pauseUnless } from './pauses';
import type { Session } from './session';

const QUIET_MS = 150;
const FEWEST_FILES_FOR_PROGRESS = 2;

interface Outlet {
  check(path: string): Promise<void>;
  clear(path: string): void;
}

/** Checks the files that are not open, a file at a time, and only while the author is neither typing nor waiting. */
export class Background {
  private covered = new Set<string>();
  private roots = new Set<string>();
  private readonly pending = new Set<string>();
  private isAllPending = false;
  private isRunning = false;
  private lastActivity = 0;

  constructor(
    private readonly session: Session,
    private readonly outlet: Outlet,
  ) {}

  yieldToTyping(): void {
    this.lastActivity = performance.now();
  }

  /** Takes up the project of a file that was opened, if it is a new one. */
  include(path: string): void {
    const project = this.session.workspace.projects.of(path);
    if (project && !this.roots.has(project.root)) this.schedule(path);
  }

  /** With no path, everything is checked again. */
  schedule(path?: string): void {
    if (path === undefined) this.isAllPending = true;
    else this.pending.add(path);
    this.yieldToTyping();
    if (this.isRunning) return;
    this.isRunning = true;
    this.session.detach(this.run().finally(() => (this.isRunning = false)));
  }

  private async run(): Promise<void> {
    const { connection, capabilities, open, workspace } = this.session;
    while (this.isAllPending || this.pending.size > 0) {
      await this.quiet();
      const pause = pauseUnless();
      for (const project of this.activeProjects()) await gradually(filesInSteps(workspace, project), pause);
      if (this.session.isShutDown) return;
      const paths = this.takeWork();
      const showsProgress = paths.length >= FEWEST_FILES_FOR_PROGRESS && capabilities.window?.workDoneProgress;
      const progress = showsProgress
        ? await connection.window.createWorkDoneProgress().catch(() => undefined)
        : undefined;
      progress?.begin('Specimen', 0, 'checking closed files', true);
      try {
        await this.checkEach(paths, progress);
      } finally {
        progress?.done();
      }
      // Only a schema's lens counts other files, and a click that meets a refresh is lost.
      const showsCounts = [...open.keys()].some((path) => workspace.projects.of(path)?.holdsSchema(path));
      if (paths.length > 0 && showsCounts && capabilities.workspace?.codeLens?.refreshSupport) {
        this.session.detach(connection.sendRequest('workspace/codeLens/refresh'));
      }
    }
  }

  private async checkEach(paths: string[], progress?: WorkDoneProgressServerReporter): Promise<void> {
    let reported = 0;
    for (const [done, path] of paths.entries()) {
      await this.quiet();
      if (this.isAllPending || this.session.isShutDown || progress?.token.isCancellationRequested) return;
      if (!this.session.open.has(path)) await this.outlet.check(path);
      const percent = Math.floor((10 * done) / paths.length) * 10;
      if (percent > reported) progress?.report((reported = percent));
    }
  }

  private takeWork(): string[] {
    const previous = this.covered;
    this.covered = new Set(this.wantedFiles());
    for (const path of previous) if (!this.covered.has(path) && !this.session.open.has(path)) this.outlet.clear(path);
    const paths = [...this.covered].filter(
      (path) => this.isAllPending || this.pending.has(path) || !previous.has(path),
    );
    this.isAllPending = false;
    this.pending.clear();
    return paths;
  }

  /** Only projects and memory packages are listed, so an unrelated repository is never walked. */
  private wantedFiles(): string[] {
    const { workspace } = this.session;
    const active = this.activeProjects();
    this.roots = new Set(active.map(({ root }) => root));
    return [
      ...active.flatMap((project) => filesOf(workspace, project)),
      ...workspace.folders
        .filter(this.isWanted)
        .flatMap((folder) =>
          workspace.formats.all.flatMap((format) => format.backgroundFiles?.(workspace, folder) ?? []),
        ),
    ].filter(this.isWanted);
  }

  private activeProjects(): Project[] {
    const { workspace, open } = this.session;
    const { projects } = workspace;
    const folders = workspace.folders.filter(this.isWanted);
    const keptRoots = [...this.roots].filter((root) => folders.some((folder) => isInside(folder, root)));
    const found = [
      ...[...folders, ...keptRoots].map((folder) => projects.at(folder)),
      ...[...open.keys()].filter(this.isWanted).map((path) => projects.of(path)),
    ];
    return [...new Set(found.filter((project) => project !== undefined))];
  }

  private readonly isWanted = (path: string): boolean => {
    const { enable, backgroundCheck } = this.session.settings.at(path);
    return enable && backgroundCheck;
  };

  private async quiet(): Promise<void> {
    await setImmediate();
    for (;;) {
      await afterRequests();
      const wait = this.lastActivity + QUIET_MS - performance.now();
      if (wait <= 0) return;
      await setTimeout(wait);
    }
  }
}
