import type { CancellationToken, ClientCapabilities, Connection, Location, Range } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Place } from '../base/finding';
import { basename, join, normalize } from '../base/paths';
import type { Document } from '../text/document';
import type { Span } from '../text/span';
import type { Pause } from '../workspace/format';
import type { Workspace } from '../workspace/workspace';
import { cancellable } from './pauses';
import { FolderSettings } from './settings';

const EXTENSIONS: Record<string, string> = { markdown: '.md', mdx: '.mdx', json: '.json', jsonc: '.json' };

/** What every request handler shares: the connection, the workspace, and the way between URIs and paths. */
export class Session {
  capabilities: ClientCapabilities = {};
  /** The client is our extension, which has the commands that completions and actions name. */
  hasCommands = false;
  /** The client pulls the diagnostics of open files, and can be told when to pull again. */
  pullsDiagnostics = false;
  isShutDown = false;
  readonly settings = new FolderSettings(this);
  /** Open documents by path. */
  readonly open = new Map<string, { version: number }>();
  private readonly spellings = new Map<string, string>();
  private readonly virtualPaths = new Map<string, string>();

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
  ) {}

  /** A buffer with no file counts as lying in the first workspace folder, so that its project's schemas apply. */
  pathOf(uri: string, languageId = ''): string {
    const parsed = URI.parse(uri);
    if (parsed.scheme === 'file') return normalize(parsed.fsPath);
    const name = `<${parsed.scheme} ${encodeURIComponent(parsed.path)}> ${basename(parsed.path)}${EXTENSIONS[languageId] ?? ''}`;
    if (languageId) this.virtualPaths.set(uri, join(this.workspace.folders[0] ?? '/', name));
    return this.virtualPaths.get(uri) ?? `/${name}`;
  }

  /** As `pathOf`, and from now on the server spells this URI as the client does. */
  adopt(uri: string, languageId?: string): string {
    const path = this.pathOf(uri, languageId);
    this.spellings.set(path, uri);
    return path;
  }

  uriOf(path: string): string {
    return this.spellings.get(path) ?? URI.file(path).toString();
  }

  /** The buffer if it is open, or else the file. Undefined if it cannot be read, or Specimen is turned off. */
  document(uri: string): Document | undefined {
    const path = this.pathOf(uri);
    return this.settings.at(path).enable ? this.workspace.files.document(path) : undefined;
  }

  /** Makes the handler of a request about a document, which answers null for one that is not read. */
  onDocument<Params extends { textDocument: { uri: string } }, Result>(
    answer: (document: Document, params: Params, pause: Pause) => Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result> | null {
    return (params, token) => {
      const document = this.document(params.textDocument.uri);
      return document ? cancellable(token, (pause) => answer(document, params, pause)) : null;
    };
  }

  locationsOf<P extends Place>(
    places: P[],
    known = new Map<string, Document | undefined>(),
  ): { place: P; location: Location }[] {
    return places.flatMap((place) => {
      if (!known.has(place.path)) known.set(place.path, this.workspace.files.document(place.path));
      const document = known.get(place.path);
      return document ? [{ place, location: { uri: this.uriOf(place.path), range: rangeOf(document, place) } }] : [];
    });
  }

  /** Runs work that nobody waits for. A fault goes to the log, and the server carries on. */
  detach(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.logFault(error));
  }

  logFault(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}

export function rangeOf(document: Document, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function spanIn(document: Document, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}
