import type { Fix } from '../base/finding';
import type { Document } from '../text/document';
import type { Span, TextEdit } from '../text/span';
import type { HttpHead } from './http/head';
import type { ParsedJson } from './json/parse';
import type { Dialect } from './json/tokens';
import type { ArrayNode, ElidedNode, JsonNode, Member, ObjectNode } from './tree';
import type { JsonValue } from './value';

/** One way to write a tree. `notations.ts` lists them. */
export interface Notation extends Reader, Editor, Completer {
  /** As messages name it. */
  name: string;
  /** Projects were passing their checks before it was read, so what is found in it unasked fails none. */
  isTentative?: boolean;
  /** The text from the start of `root`'s line, tidied, in lines with no margin. `textOf` gives a part of the fence. */
  layOut?(document: Document, root: JsonNode, textOf: (span: Span) => string, dialect: Dialect): LaidOut;
}

interface LaidOut extends Span {
  lines: string[];
}

/** A fence's body has spaces for its margin and its carriage returns, so that `bodyStart + i` is an offset in the page. */
export interface Block {
  language: string;
  body: string;
  bodyStart: number;
  annotations?: readonly unknown[];
}

export interface FoundValue {
  start: number;
  /** The head of the message whose body it is in. */
  http?: HttpHead;
  parsed: ParsedJson;
}

/** Reading never fails: half-typed text gives a tree too. */
interface Reader {
  /** The languages of its fences, in lower case. */
  languages: RegExp;
  /** At least one value, though it may be `empty`. */
  readBlock(block: Block, document: Document, dialect: Dialect): FoundValue[];
  /** Whether text that does not parse was meant to. By default, the fence's language is believed. */
  resembles?(text: string): boolean;
  /** On a line that does not parse, with its strings emptied, the sign that it describes a shape. */
  sketchMark?: RegExp;
  files?: {
    names: RegExp;
    /** `offset` is where the text starts in its file. */
    read: (text: string, offset: number) => ParsedJson;
    /** A cheaper way to the plain value of a text with no mistake. Undefined leaves it to `read`. */
    readValue?(text: string): JsonValue | undefined;
  };
}

/** Writes a field's value, for a key whose line starts with `prefix`; with no prefix, all on one line. */
export type ValueWriter = (prefix: string | undefined) => string;

/** Edits keep comments and layout. `near` is any node of the tree, as close to the place as there is. */
export interface Editor {
  /** A key to stand in the place of `like`, or beside it. */
  key(name: string, like?: Member): string;
  elision(shape: ElidedNode['shape']): string;
  writer(document: Document, near: JsonNode, value: JsonValue): ValueWriter;
  /** A value that has no key, starting on a line that has `prefix` already. */
  whole(document: Document, near: JsonNode, value: JsonValue, prefix: string): string;
  /** Writes a field's value again, comments included, at another indentation. */
  copy(document: Document, node: JsonNode): ValueWriter;
  replace(document: Document, node: JsonNode, value: JsonValue): TextEdit;
  /** `text` is a value on one line. */
  overwrite(document: Document, node: JsonNode, text: string): TextEdit;
  insertMembers(document: Document, object: ObjectNode, members: [string, ValueWriter][]): TextEdit[];
  removeMember(document: Document, object: ObjectNode, member: Member): TextEdit[];
  wrapInList(document: Document, member: Member, name: string): TextEdit;
  /** Makes a value the one item of a list, where brackets around it will not do. */
  enlist?(document: Document, node: JsonNode): TextEdit[];
  /** For a node where text is wanted. */
  misreading?(document: Document, node: JsonNode): Misreading | undefined;
}

/** Why text with no quotes was read as something else, and the fix that gives it some. */
export interface Misreading {
  cause: string;
  fix: Fix;
}

/** Says where completion stands. `before` is the cursor's line, up to the cursor. */
export interface Completer {
  isInComment(before: string): boolean;
  /** Whether typing this character should open a list. */
  opensOn(trigger: string, before: string): boolean;
  /** For a notation in which half-typed text means something else: the text with its line finished, in each likely way. */
  drafts?(document: Document, offset: number): Draft[];
  /** `root` was read from `draft`, and the place is one in `document`. */
  placeAt(document: Document, root: JsonNode, offset: number, draft: Draft): Place | undefined;
}

export interface Draft {
  /** What is added to the document. */
  edits: TextEdit[];
  /** The cursor, once it is. */
  offset: number;
  /** The end of what the author has typed, where a token of the draft may run on. */
  typedEnd: number;
}

export interface Insertion {
  /** Empty for what the notation cannot write there. */
  text: string;
  filterText?: string;
  /** Where in `text` the cursor lands; by default, the end. */
  cursor?: Span;
  alsoEdits?: TextEdit[];
}

/** Its span is what a completion replaces. */
export type Place = KeyPlace | ValuePlace | ItemPlace;

export interface KeyPlace extends Span {
  kind: 'key';
  object: ObjectNode;
  /** The member whose key is at the cursor. */
  typing?: Member;
  /** The key and, unless it has a value, an empty one of a JSON Schema type, with the cursor in it. */
  write(name: string, type: string | undefined): Insertion;
}

interface ValuePlace extends Span {
  kind: 'value';
  node: JsonNode;
  write(value: JsonValue): Insertion;
}

/** Within a list, where no item is begun. */
interface ItemPlace extends Span {
  kind: 'item';
  node: ArrayNode;
  write(value: JsonValue): Insertion;
}
