import type { WorkspaceEdit } from 'vscode-languageserver';

/** What the server and the extension say to each other about setting a project up. */

/** Writes a `specimen.json`. */
export const INIT_REQUEST = 'specimen/init';
/** Has the client pin each sure guess as an annotation. */
export const ANNOTATE_REQUEST = 'specimen/annotate';
/** Gives what that would do, and does nothing. */
export const ANNOTATION_PLAN_REQUEST = 'specimen/annotationPlan';
/** A command of the server's own, so that any client can run it. Its argument is a workspace edit for the client to apply. */
export const APPLY_EDIT_COMMAND = 'specimen.applyEdit';

/** Each request takes the `uri` of a workspace folder. */
export type ProjectResult = Refused | { message: string; uri?: string; left?: string[] };

export interface Refused {
  refused: string;
}

export interface AnnotationPlan {
  edit: WorkspaceEdit;
  blocks: number;
  /** The pages that it changes, from the folder. */
  pages: string[];
  /** Where each block that gets no annotation will stand, and why. */
  left: string[];
  /** What to say once it is done. */
  message: string;
}
