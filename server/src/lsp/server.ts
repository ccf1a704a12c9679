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
import { createWorkspace } from '../specimen';
import { parseClock } from '../workspace/clock';
import { FIX_ALL, serveCodeActions } from './code-actions';
import { serveCompletion } from './completion';
import { Diagnostics } from './diagnostics';
import { syncDocuments } from './documents';
import { Gate } from './gate';
import { serveLookups } from './lookups';
import type { InitializationOptions } from './protocol';
import { MOVABLE, serveRename } from './rename';
import { serveManifest } from './requests/manifest';
import { serveMemory } from './requests/memory';
import { serveProject } from './requests/project';
import { APPLY_EDIT_COMMAND } from './requests/project-protocol';
import { serveUai } from './requests/uai';
import { Session } from './session';
import { serveSymbols } from './symbols';
import { Watcher } from './watcher';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL],
    resolveProvider: true,
  },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  executeCommandProvider: { commands: [APPLY_EDIT_COMMAND] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Examples' },
  codeLensProvider: {},
  inlayHintProvider: true,
  documentLinkProvider: {},
  foldingRangeProvider: true,
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: { willRename: MOVABLE },
  },
};

const PULLED_DIAGNOSTICS = { identifier: 'specimen', interFileDependencies: true, workspaceDiagnostics: false };

export function startServer(host: Host): void {
  const watcher = new Watcher(host.files);
  const workspace = createWorkspace({ ...host, files: watcher.files });
  const gate = new Gate(workspace.bundled);
  const connection = createConnection({ messageStrategy: gate });
  gate.attach(connection);
  const session = new Session(connection, workspace);
  const diagnostics = new Diagnostics(session);
  process.on('unhandledRejection', (error) => session.logFault(error));

  workspace.defaultClock = (path) => parseClock(session.settings.at(path).now);

  const configure = async (sent?: unknown): Promise<void> => {
    if (await session.settings.read(sent)) diagnostics.recheckAll();
  };

  connection.onInitialize((params) => {
    const { textDocument, workspace: supported } = params.capabilities;
    const options = params.initializationOptions as InitializationOptions | null | undefined;
    session.capabilities = params.capabilities;
    session.hasCommands = options?.clientCommands === true;
    session.pullsDiagnostics = Boolean(
      textDocument?.diagnostic && supported?.diagnostics?.refreshSupport && !options?.pushDiagnostics,
    );
    workspace.folders = folderUris(params).map((uri) => session.adopt(uri));
    // A client that is pushed to is not invited to pull: it would list each problem twice, and keep the pulled one.
    const diagnosticProvider = session.pullsDiagnostics ? PULLED_DIAGNOSTICS : undefined;
    return { capabilities: { ...CAPABILITIES, diagnosticProvider }, serverInfo: { name: 'Specimen', version } };
  });
  connection.onShutdown(() => {
    session.isShutDown = true;
  });

  connection.onInitialized(() => {
    const supported = session.capabilities.workspace;
    watcher.start(session, (path, moved) => diagnostics.changedOnDisk(path, workspace.changed(path, moved)));
    if (supported?.didChangeConfiguration?.dynamicRegistration) {
      session.detach(connection.client.register(DidChangeConfigurationNotification.type, { section: 'specimen' }));
    }
    if (supported?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const [come, gone] = [added, removed].map((folders) => folders.map(({ uri }) => session.adopt(uri)));
        workspace.folders = [...workspace.folders.filter((folder) => !gone?.includes(folder)), ...(come ?? [])];
        for (const folder of come ?? []) workspace.changed(folder, true);
        watcher.foldersChanged();
        diagnostics.recheckAll();
        session.detach(configure());
      });
    }
    session.detach(configure().finally(() => diagnostics.checkClosedFiles()));
  });
  connection.onDidChangeConfiguration((params?: { settings: unknown }) =>
    session.detach(configure((params?.settings as { specimen?: unknown } | null)?.specimen)),
  );

  syncDocuments(session, diagnostics, watcher.links);
  for (const serve of [serveCodeActions, serveCompletion, serveLookups, serveRename, serveSymbols]) serve(session);
  for (const serve of [serveUai, serveManifest, serveMemory]) serve(session);
  serveProject(session, diagnostics);
  connection.listen();
}

function folderUris({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).filter((uri) =>
    uri.startsWith('file:'),
  );
}
