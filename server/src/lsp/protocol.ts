/** What the server and the extension say to each other beyond standard LSP. */

/** Takes the `uri` of a document, and gives a `DocumentStatus`. */
export const STATUS_REQUEST = 'specimen/status';
/** Sent without parameters whenever an earlier answer to `specimen/status` may be out of date. */
export const STATUS_CHANGED_NOTIFICATION = 'specimen/statusChanged';

export type { DocumentStatus } from '../features/status';

export interface InitializationOptions {
  /** The client has the commands that lenses, completions and actions name. */
  clientCommands?: boolean;
  /** The client wants all diagnostics pushed, although it could pull. */
  pushDiagnostics?: boolean;
}

/** The `specimen.*` settings that the server reads. */
export interface Settings {
  enable: boolean;
  backgroundCheck: boolean;
  /** An ISO date-time, `off`, or empty for the real clock. A project's own `now` comes first. */
  now: string;
}

/** Commands that the server's lenses and code actions ask the client to run. */
export const CLIENT_COMMANDS = {
  /** Arguments: the document's URI, an LSP position and LSP locations. */
  showReferences: 'specimen.showReferences',
  /** Arguments: the document's URI and an LSP range, in the text as the action's edit leaves it. */
  select: 'specimen.select',
  /** Arguments: the document's URI, an LSP position, and `hover` or `completion`. */
  openAt: 'specimen.openAt',
} as const;
