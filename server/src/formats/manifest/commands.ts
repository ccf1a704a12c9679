/** The extension's commands that lenses name. Each takes one optional argument. */
export const SIGN_COMMAND = 'specimen.signManifest';
export const RESOLVE_COMMAND = 'specimen.resolveManifest';

export interface SignArgument {
  /** Where in the active document the manifest is; by default, at the cursor. */
  offset?: number;
  /** By default the user is asked. */
  keyPath?: string;
}

export interface ResolveArgument {
  /** A UMID, or the text of a change signal; by default the user is asked. */
  wanted?: string;
}
