import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import { Cancelled } from '../base/errors';
import type { Diagnostic } from '../base/finding';
import { optimiseIf } from '../node/v8-flags';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import { noteCauses } from '../workspace/causes';
import { checkPath, type PauseWithReport } from '../workspace/check';
import type { Report } from '../workspace/report';
import { Background } from './background';
import { cancellable, pauseUnless, TURN_MILLISECONDS } from './pauses';
import { STATUS_CHANGED_NOTIFICATION } from './protocol';
import { ruleLink } from './rule-links';
import { rangeOf, type Session } from './session';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
const REFRESH_DELAY_MS = 20;
/** Long enough for edits that have queued up to be checked once. */
const PUSH_DELAY_MS = 2;

export function toLspDiagnostics(session: Session, document: Document, diagnostics: Diagnostic[]): LspDiagnostic[] {
  const documents = new Map<string, Document | undefined>([[document.path, document]]);
  const supported = session.capabilities.textDocument?.publishDiagnostics;
  return diagnostics.map((diagnostic) => {
    const related = supported?.relatedInformation ? session.locationsOf(diagnostic.related ?? [], documents) : [];
    const tags = [
      ...(diagnostic.struckThrough ? [DiagnosticTag.Deprecated] : []),
      ...(diagnostic.accepted ? [DiagnosticTag.Unnecessary] : []),
    ].filter((tag) => supported?.tagSupport?.valueSet?.includes(tag));
    return {
      range: rangeOf(document, diagnostic),
      severity: diagnostic.accepted ? DiagnosticSeverity.Hint : SEVERITIES[diagnostic.severity],
      code: diagnostic.code,
      codeDescription: ruleLink(session, diagnostic.code),
      source: 'specimen',
      message: printable(diagnostic.message),
      tags: tags.length > 0 ? tags : undefined,
      relatedInformation:
        related.length > 0
          ? related.map(({ place, location }) => ({ location, message: printable(place.message) }))
          : undefined,
    };
  });
}

/** Gets diagnostics to the client. Those of open files are pulled where the client does so; all others are pushed. */
export class Diagnostics {
  private readonly background: Background;
  /** What the client was last pushed for each path, and under which URI, while that is not empty. */
  private readonly pushed = new Map<string, { uri: string; content: string }>();
  /** A check that has paused gives way to a later one of the same text, which may have newer schemas. */
  private readonly latestRuns = new WeakMap<object, object>();
  private readonly due = new Set<string>();
  private refresh: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    const { connection } = session;
    this.background = new Background(session, {
      check: (path) => this.pushClosed(path),
      clear: (path) => this.push(path, []),
    });
    connection.languages.diagnostics.on(async ({ textDocument }, token) => {
      const path = session.pathOf(textDocument.uri);
      const items = await (this.due.has(path)
        ? this.pushOpen(path)
        : cancellable(token, (pause) => this.compute(path, pause)));
      return { kind: 'full', items };
    });
  }

  opened(path: string, affectsOthers: boolean): void {
    if (this.session.pullsDiagnostics) this.push(path, []);
    this.edited(path, affectsOthers);
    this.background.include(path);
  }

  edited(path: string, affectsOthers: boolean): void {
    this.background.yieldToTyping();
    if (!this.session.pullsDiagnostics) this.pushSoon(path);
    if (affectsOthers) this.recheckAll();
  }

  closed(path: string, affectsOthers: boolean): void {
    this.push(path, []);
    this.changedOnDisk(path, affectsOthers);
  }

  changedOnDisk(path: string, affectsOthers: boolean): void {
    if (affectsOthers) this.recheckAll();
    else if (!this.session.open.has(path)) this.background.schedule(path);
  }

  checkClosedFiles(): void {
    this.background.schedule();
  }

  recheckAll(): void {
    this.background.schedule();
    this.refresh ??= setTimeout(() => {
      this.refresh = undefined;
      const { session } = this;
      const { connection, capabilities, open } = session;
      if (session.isShutDown) return;
      if (session.pullsDiagnostics) session.detach(connection.sendRequest('workspace/diagnostic/refresh'));
      else for (const path of open.keys()) this.pushSoon(path);
      if (capabilities.workspace?.inlayHint?.refreshSupport) session.detach(connection.languages.inlayHint.refresh());
      if (session.hasCommands) session.detach(connection.sendNotification(STATUS_CHANGED_NOTIFICATION));
    }, REFRESH_DELAY_MS);
  }

  private async compute(path: string, pause?: PauseWithReport): Promise<LspDiagnostic[]> {
    const { session } = this;
    if (!session.settings.at(path).enable || !session.workspace.files.isFile(path)) return [];
    const start = performance.now();
    const project = session.workspace.projects.of(path);
    const report = await checkPath(session.workspace, path, false, pause);
    const { document, diagnostics } = report;
    noteCauses(project, report);
    optimiseIf(!session.open.has(path) || performance.now() - start > TURN_MILLISECONDS);
    return toLspDiagnostics(session, document, diagnostics);
  }

  private pushSoon(path: string): void {
    if (this.due.has(path)) return;
    this.due.add(path);
    setTimeout(() => {
      if (this.session.open.has(path) && this.due.has(path)) this.session.detach(this.pushOpen(path));
      else this.due.delete(path);
    }, PUSH_DELAY_MS);
  }

  private async pushOpen(path: string): Promise<LspDiagnostic[]> {
    this.due.delete(path);
    const { session } = this;
    const state = session.open.get(path);
    const run = {};
    if (state) this.latestRuns.set(state, run);
    const isCurrent = (): boolean => !!state && session.open.get(path) === state && this.latestRuns.get(state) === run;
    // Where inference takes a while, the annotated blocks' squiggles go out first.
    let interim: (() => Report) | undefined;
    let hasPushed = false;
    const pushInterim = (): void => {
      if (hasPushed || !interim || !isCurrent()) return;
      const { document, diagnostics } = interim();
      this.push(path, toLspDiagnostics(session, document, diagnostics), state?.version);
      hasPushed = true;
    };
    const pause = pauseUnless(() => !isCurrent(), pushInterim);
    try {
      const items = await this.compute(path, (soFar) => {
        interim = soFar;
        return pause();
      });
      if (isCurrent()) this.push(path, items, state?.version);
      return items;
    } catch (error) {
      if (error instanceof Cancelled) return [];
      throw error;
    }
  }

  private async pushClosed(path: string): Promise<void> {
    const items = await this.compute(path, pauseUnless());
    if (!this.session.open.has(path)) this.push(path, items);
  }

  private push(path: string, diagnostics: LspDiagnostic[], version?: number): void {
    const { session } = this;
    if (session.isShutDown) return;
    const uri = session.uriOf(path);
    const last = this.pushed.get(path);
    const content = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    const isRespelt = last !== undefined && last.uri !== uri;
    if (version === undefined && content === last?.content && !isRespelt) return;
    // The client may take two spellings for one file or for two. Clearing the old one first is right for both.
    if (isRespelt) session.detach(session.connection.sendDiagnostics({ uri: last.uri, diagnostics: [] }));
    if (content === undefined) this.pushed.delete(path);
    else this.pushed.set(path, { uri, content });
    session.detach(session.connection.sendDiagnostics({ uri, version, diagnostics }));
  }
}
