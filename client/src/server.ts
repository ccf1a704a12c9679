import { EventEmitter, window, type ExtensionContext } from 'vscode';
import {
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
  type Middleware,
} from 'vscode-languageclient/node';
import type { InitializationOptions } from '../../server/src/lsp/protocol';
import { DOCUMENT_SELECTOR } from './documents';

// VS Code pulls only for documents that have a tab, so a page that is previewed or peeked at would lose its problems.
const OPTIONS: InitializationOptions = { clientCommands: true, pushDiagnostics: true };

const MIDDLEWARE: Middleware = {
  // Beside Markdown's own symbols, any others make the breadcrumbs name each one's provider.
  provideDocumentSymbols: (document, token, next) => (document.languageId === 'markdown' ? [] : next(document, token)),
  // MDX folds by indentation, which would give way to these.
  provideFoldingRanges: (document, context, token, next) =>
    document.languageId === 'markdown' ? next(document, context, token) : undefined,
};

/** The language server, as client features see it: one handle that outlives restarts. */
export class Server {
  readonly log = window.createOutputChannel('Specimen');

  private readonly started = new EventEmitter<LanguageClient>();
  /** Fires with the client after every start: the place to listen for the server's notifications. */
  readonly onDidStart = this.started.event;

  private readonly stopped = new EventEmitter<void>();
  readonly onDidStop = this.stopped.event;

  private readonly module: string;
  private client: LanguageClient | undefined;
  private isWanted = false;
  private transition = Promise.resolve();

  constructor(context: ExtensionContext) {
    this.module = context.asAbsolutePath('dist/specimen.cjs');
    context.subscriptions.push(this.log, this.started, this.stopped);
  }

  /** It has been asked to run, whether or not it does. */
  get isStarted(): boolean {
    return this.isWanted;
  }

  /** For a command: starts the server if need be, and rejects if it is down. Ask each time: a restart replaces the client. */
  async running(): Promise<LanguageClient> {
    await this.start();
    const client = await this.ifRunning();
    if (!client) throw new Error('The Specimen server is not running. Its log says why.');
    return client;
  }

  /** For what only keeps the window up to date: waits out a start or restart, but never causes one. */
  async ifRunning(): Promise<LanguageClient | undefined> {
    await this.transition;
    return this.client?.isRunning() ? this.client : undefined;
  }

  start(): Promise<void> {
    return this.isWanted ? this.transition : this.restart();
  }

  restart(): Promise<void> {
    this.isWanted = true;
    return this.inTurn(async () => {
      await this.disposeClient();
      this.client = this.createClient();
      await this.client.start();
      this.log.appendLine('The server is running.');
    });
  }

  stop(): Promise<void> {
    this.isWanted = false;
    return this.inTurn(() => this.disposeClient());
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    this.transition = this.transition.then(step).catch((error: unknown) => {
      this.log.appendLine(`The server could not be started: ${String(error)}`);
      this.stopped.fire();
    });
    return this.transition;
  }

  private createClient(): LanguageClient {
    const client = new LanguageClient(
      'specimen',
      'Specimen',
      { module: this.module, args: ['lsp'], transport: TransportKind.ipc },
      {
        documentSelector: DOCUMENT_SELECTOR,
        initializationOptions: OPTIONS,
        synchronize: { configurationSection: 'specimen' },
        middleware: MIDDLEWARE,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        // The next server does not know what this one reported, and so could never take it back.
        client.diagnostics?.clear();
        this.stopped.fire();
      }
      // The state changes before the handshake ends; on a running client, `start` only waits for that.
      if (newState === State.Running) {
        client.start().then(
          () => this.started.fire(client),
          () => this.stopped.fire(),
        );
      }
    });
    return client;
  }

  private async disposeClient(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      // A server that hangs or has died is the usual reason for a restart, so it must not prevent one.
      this.log.appendLine(`The server did not stop cleanly: ${String(error)}`);
    }
  }
}
