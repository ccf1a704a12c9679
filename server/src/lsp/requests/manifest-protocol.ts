import type { TextEdit } from 'vscode-languageserver';

/** What the server and the extension say to each other about manifests. A refusal is an answer, not a fault. */

export const SIGN_REQUEST = 'specimen/signManifest';
export const RESOLVE_REQUEST = 'specimen/resolveManifest';
/** Answers with the UMID of the manifest or change signal at a place, or null. */
export const ID_REQUEST = 'specimen/manifestId';

export interface PlaceParams {
  uri: string;
  offset: number;
}

export interface SignParams extends PlaceParams {
  /** Only the path travels, since messages can be traced. With none, the answer says only whether signing could work. */
  keyPath?: string;
}

export type SignResult = { refused: string } | { edits: TextEdit[]; keyRef?: string };

export interface ResolveParams {
  /** A UMID, or the text of a change signal. */
  wanted: string;
  resolver: string;
}

export type ResolveResult =
  { refused: string } | { id: string; text: string; summary: string; isVerified: boolean; warnings: string[] };
