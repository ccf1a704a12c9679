import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  TextDocumentSyncKind,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import type { Host } from '../base/host';
import { TRIGGER_CHARACTERS } from '../features/triggers';
import { parseClock } from '../workspace/clock';
import { Workspace } from '../workspace/workspace';
import { FIX_ALL, serveCodeActions } from './code-actions';
import { serveCompletion } from './completion';
import { Diagnostics } from './diagnostics';
import { syncDocuments } from './documents';
import { serveLookups } from './lookups';
import type { Settings } from './protocol';
import { serveManifest } from './requests/manifest';
import { serveMemory } from './requests/memory';
import { serveUai } from './requests/uai';
import { Session } from './session';
import { Watcher } from './watcher';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  diagnosticProvider: { identifier: 'specimen', interFileDependencies: true, workspaceDiagnostics: false },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL] },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  codeLensProvider: {},
  inlayHintProvider: true,
  documentLinkProvider: {},
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function startServer(host: Host): void {
  const connection = createConnection();
  const watcher = new Watcher(host.files);
  const session = new Session(connection, new Workspace({ ...host, files: watcher.files }));
  const diagnostics = new Diagnostics(session);
  process.on('unhandledRejection', (error) => session.logFault(error));

  const configure = async (pushed?: unknown): Promise<void> => {
    const canAsk = session.capabilities.workspace?.configuration;
    const given = (canAsk ? await connection.workspace.getConfiguration('specimen') : pushed) as
      Partial<Settings> | null | undefined;
    const settings = {
      enable: given?.enable !== false,
      backgroundCheck: given?.backgroundCheck !== false,
      now: String(given?.now ?? ''),
    };
    if (JSON.stringify(settings) === JSON.stringify(session.settings)) return;
    session.settings = settings;
    session.workspace.defaultClock = parseClock(settings.now);
    if (settings.now && session.workspace.defaultClock === undefined) {
      connection.console.warn('specimen.now is neither an ISO date-time nor "off", so the real clock is used.');
    }
    diagnostics.recheckAll();
  };

  connection.onInitialize((params) => {
    session.capabilities = params.capabilities;
    session.hasCommands =
      (params.initializationOptions as { clientCommands?: boolean } | null)?.clientCommands === true;
    session.workspace.folders = folderUris(params).map((uri) => session.pathOf(uri));
    return { capabilities: CAPABILITIES, serverInfo: { name: 'Specimen', version } };
  });

  connection.onInitialized(() => {
    const { workspace } = session;
    const supported = session.capabilities.workspace;
    watcher.start(session, (path, moved) => diagnostics.changedOnDisk(path, workspace.changed(path, moved)));
    if (supported?.didChangeConfiguration?.dynamicRegistration) {
      session.detach(connection.client.register(DidChangeConfigurationNotification.type, { section: 'specimen' }));
    }
    if (supported?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const [come, gone] = [added, removed].map((folders) => folders.map(({ uri }) => session.pathOf(uri)));
        workspace.folders = [...workspace.folders.filter((folder) => !gone?.includes(folder)), ...(come ?? [])];
        for (const folder of come ?? []) workspace.changed(folder, true);
        diagnostics.recheckAll();
      });
    }
    session.detach(configure().finally(() => diagnostics.checkClosedFiles()));
  });
  connection.onDidChangeConfiguration(({ settings }) =>
    session.detach(configure((settings as { specimen?: unknown } | null)?.specimen)),
  );

  syncDocuments(session, diagnostics);
  for (const serve of [serveCodeActions, serveCompletion, serveLookups, serveUai, serveManifest, serveMemory])
    serve(session);
  connection.listen();
}

function folderUris({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).filter((uri) =>
    uri.startsWith('file:'),
  );
}
