/** What the server and the extension say to each other about setting a project up. */

/** Writes a `specimen.json`. */
export const INIT_REQUEST = 'specimen/init';
/** Has the client pin each sure guess as an annotation. */
export const ANNOTATE_REQUEST = 'specimen/annotate';
/** A command of the server's own, so that any client can run it. Its argument is a workspace edit for the client to apply. */
export const APPLY_EDIT_COMMAND = 'specimen.applyEdit';

/** Each request takes the `uri` of a workspace folder. */
export type ProjectResult = { refused: string } | { message: string; uri?: string; left?: string[] };
