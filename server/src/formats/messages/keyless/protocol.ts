/** What the server and the extension say to each other about messages. */

export const PREVIEW_COMMAND = 'specimen.showKeylessPreview';
/** The argument that a lens gives the command: the lines of its message, counted from 0. */
export type MessageLines = { firstLine: number; lastLine: number };

/** Answers whether the document has a message. */
export const HAS_MESSAGE_REQUEST = 'specimen/hasMessage';
/** Answers with the text of the preview. */
export const PREVIEW_REQUEST = 'specimen/keylessPreview';
/** Answers with the text of a conformance result, or null where there is no message. */
export const EVIDENCE_REQUEST = 'specimen/evidence';

export interface MessageParams {
  uri: string;
  position: { line: number; character: number };
}
