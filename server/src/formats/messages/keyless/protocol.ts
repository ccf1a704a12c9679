import type { Span } from '../../../text/span';

/** What the server and the extension say to each other about messages. */

export const PREVIEW_COMMAND = 'specimen.showKeylessPreview';
/** The argument that a lens gives the command: the lines of its message, counted from 0. */
export type MessageLines = { firstLine: number; lastLine: number };

/** Answers whether the document has a message. */
export const HAS_MESSAGE_REQUEST = 'specimen/hasMessage';
/** Answers with a `Preview`. */
export const PREVIEW_REQUEST = 'specimen/keylessPreview';
/** Answers with the text of a conformance result, or null where there is no message. */
export const EVIDENCE_REQUEST = 'specimen/evidence';

export interface MessageParams {
  uri: string;
  position: { line: number; character: number };
}

/** A value of the message, in the source and in its other form. Each span includes the key, where there is one. */
export interface Part {
  /** In the form's text. */
  shown: Span;
  /** Absent for an empty slot, which a keyed message leaves out. */
  source?: Span;
  /** Its field, where the form does not spell that out. */
  slotName?: string;
  hover?: Span & { markdown: string };
}

export interface ShownForm {
  name: 'keyless' | 'keyed';
  /** The file, and the line in a page. */
  origin: string;
  text: string;
  /** Each comes before those inside it. */
  parts: Part[];
}

export interface Preview {
  /** Printable lines: the sizes and the hash, or why there is no form. */
  notes: string[];
  form?: ShownForm;
  /** The fence or file, if it holds a message or does not parse. */
  site?: Span;
}
