import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic } from '../base/finding';
import { statusOf } from '../features/status';
import type { Document } from '../text/document';
import { printable } from '../text/escape';
import { checkPath } from '../workspace/check';
import { Background } from './background';
import { STATUS_CHANGED_NOTIFICATION, STATUS_REQUEST, type DocumentStatus, type StatusParams } from './protocol';
import { ruleLink } from './rule-links';
import { rangeOf, type Session } from './session';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
const REFRESH_DELAY_MS = 20;

export function toLspDiagnostics(session: Session, document: Document, diagnostics: Diagnostic[]): LspDiagnostic[] {
  const documents = new Map<string, Document | undefined>([[document.path, document]]);
  return diagnostics.map((diagnostic) => {
    const related = session.locationsOf(diagnostic.related ?? [], documents);
    return {
      range: rangeOf(document, diagnostic),
      severity: SEVERITIES[diagnostic.severity],
      code: diagnostic.code,
      codeDescription: ruleLink(session, diagnostic.code),
      source: 'specimen',
      message: printable(diagnostic.message),
      tags: diagnostic.struckThrough ? [DiagnosticTag.Deprecated] : undefined,
      relatedInformation:
        related.length > 0
          ? related.map(({ place, location }) => ({ location, message: printable(place.message) }))
          : undefined,
    };
  });
}

/** Gets diagnostics to the client. Those of open files are pulled where the client can pull; all others are pushed. */
export class Diagnostics {
  private readonly background: Background;
  /** What the client was last pushed for each URI, while that is not empty. */
  private readonly pushed = new Map<string, string>();
  private readonly due = new Set<string>();
  private refresh: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    const { connection, workspace } = session;
    this.background = new Background(session, {
      check: (path) => this.pushClosed(path),
      clear: (path) => this.push(session.uriOf(path), []),
    });
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: 'full',
      items: await this.compute(session.pathOf(textDocument.uri)),
    }));
    connection.onRequest(STATUS_REQUEST, ({ uri }: StatusParams): DocumentStatus | Promise<DocumentStatus> => {
      const document = session.document(uri);
      if (document) return statusOf(workspace, document);
      const reason = session.settings.enable
        ? 'This file cannot be read, or is too large.'
        : 'The setting specimen.enable is off.';
      return { checked: false, reason, relevant: workspace.projects.of(session.pathOf(uri)) !== undefined };
    });
  }

  opened(path: string, affectsOthers: boolean): void {
    if (this.isPulled) this.push(this.session.uriOf(path), []);
    this.edited(path, affectsOthers);
    this.background.include(path);
  }

  edited(path: string, affectsOthers: boolean): void {
    this.background.yieldToTyping();
    if (!this.isPulled) this.pushOpen(path);
    if (affectsOthers) this.recheckAll();
  }

  closed(path: string, uri: string, affectsOthers: boolean): void {
    this.push(uri, []);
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
      if (!this.isPulled) for (const path of open.keys()) this.pushOpen(path);
      else if (capabilities.workspace?.diagnostics?.refreshSupport)
        session.detach(connection.sendRequest('workspace/diagnostic/refresh'));
      if (capabilities.workspace?.inlayHint?.refreshSupport) session.detach(connection.languages.inlayHint.refresh());
      if (session.hasCommands) session.detach(connection.sendNotification(STATUS_CHANGED_NOTIFICATION));
    }, REFRESH_DELAY_MS);
  }

  private get isPulled(): boolean {
    return this.session.capabilities.textDocument?.diagnostic !== undefined;
  }

  private async compute(path: string): Promise<LspDiagnostic[]> {
    const { session } = this;
    if (!session.settings.enable || !session.workspace.files.isFile(path)) return [];
    const { document, diagnostics } = await checkPath(session.workspace, path);
    return toLspDiagnostics(session, document, diagnostics);
  }

  /** Waits a turn, so that a burst of edits is checked once. */
  private pushOpen(path: string): void {
    if (this.due.has(path)) return;
    this.due.add(path);
    const check = async (): Promise<void> => {
      this.due.delete(path);
      const state = this.session.open.get(path);
      const items = state && (await this.compute(path));
      if (items && this.session.open.get(path) === state) this.push(state.uri, items, state.version);
    };
    setImmediate(() => this.session.detach(check()));
  }

  private async pushClosed(path: string): Promise<void> {
    const items = await this.compute(path);
    if (!this.session.open.has(path)) this.push(this.session.uriOf(path), items);
  }

  private push(uri: string, diagnostics: LspDiagnostic[], version?: number): void {
    const sent = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    if (version === undefined && sent === this.pushed.get(uri)) return;
    if (sent === undefined) this.pushed.delete(uri);
    else this.pushed.set(uri, sent);
    this.session.detach(this.session.connection.sendDiagnostics({ uri, version, diagnostics }));
  }
}
