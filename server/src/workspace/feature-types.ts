import type { Diagnostic, Fix, Place } from '../base/finding';
import type { JsonNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import type { Schema } from '../schema/load/schema';
import type { SchemaFile } from '../schema/load/schema-file';
import type { Match } from '../schema/match';
import type { Document, Position } from '../text/document';
import type { Span, TextEdit } from '../text/span';

export interface Hover extends Span {
  /** Users' text in it must go through text/escape.ts. */
  markdown: string;
}

/** The span is the text that it replaces, on the cursor's line. The order of a list is the order shown. */
export interface Completion extends Span {
  label: string;
  kind: 'field' | 'value' | 'keyword' | 'file' | 'snippet';
  text: string;
  /** Where in `text` the cursor lands or what is selected; by default, the end. */
  cursor?: Span;
  /** In place of `cursor`, several places that Tab goes through. Those of one `order` are typed over together. */
  stops?: Stop[];
  /** What typing is matched against; by default, the label. */
  filterText?: string;
  detail?: string;
  markdown?: string;
  /** Edits elsewhere that it needs, such as a comma after the member before. */
  alsoEdits?: TextEdit[];
  /** Other values are as right as this one, so what resembles its beginning need not be meant as it. */
  isOneOfMany?: boolean;
  /** Opens the next list at once. */
  continues?: boolean;
  isDeprecated?: boolean;
}

export interface Stop extends Span {
  order: number;
}

/** A command of the extension, which another editor would have to bind for itself. */
interface Command {
  name: string;
  arguments: JsonValue[];
}

export interface Action extends Fix {
  kind: 'quickfix' | 'refactor';
  resolves?: Diagnostic;
  /** Shown greyed out, with this reason. */
  disabled?: string;
}

/** Edits to a file, with the text that they were worked out from. */
export interface FileEdits {
  document: Document;
  edits: (TextEdit & {
    /** Present on an edit that may well be wrong, and names its kind. The author must agree to it. */
    doubt?: string;
  })[];
}

export interface Lens extends Span {
  title: string;
  command?: Command;
  references?: Place[];
  /** A click puts the cursor there, and opens one of the editor's own lists. */
  opens?: { widget: 'hover' | 'completion'; offset: number };
  /** What a click changes. */
  edits?: TextEdit[];
}

export interface Hint {
  offset: number;
  label: string;
  markdown?: string;
}

export interface Link extends Span {
  path: string;
  /** Where in that file it leads; by default, the top. */
  position?: Position;
}

export interface Starter {
  label: string;
  detail?: string;
  /** It comes from the project's own schemas or APIs, and so stands before those that any project is offered. */
  own?: boolean;
  value: JsonValue;
  /** Written in place of `value`: lines joined by `\n`, with no margin. */
  text?: string;
  /** Edits elsewhere that it needs, such as an annotation. */
  alsoEdits?: TextEdit[];
}

/** The schemas behind a piece of JSON, from which hover, completion, navigation and repairs all follow. */
export interface Understanding {
  match: Match;
  /** The part of the text that the schemas describe. */
  payload: JsonNode;
  /** A known-valid value for the payload, to take real values from. */
  scaffold?: JsonValue;
}

/** One of the many examples in a file, before any schema is applied to it. */
export interface ShownExample {
  document: Document;
  payload: JsonNode;
  /** May throw what `Match` throws. */
  understand(): Understanding | undefined;
}

type Maybe<T> = T | undefined | Promise<T | undefined>;

/** What a format adds in the editor. Its own hover and definition come before those from `understand`. */
export interface Features<Site> {
  /** Must cope with half-typed text. May throw what `Match` throws. In a site with many examples, `offset` picks one. */
  understand?(site: Site, offset?: number): Maybe<Understanding>;
  /** Where the schema is a guess and the text half typed, all that it may yet turn out to be. Completion draws on each. */
  likely?(site: Site, offset: number): Maybe<(Understanding & { name: string })[]>;
  /** Of a whole file, every example in it or in its parts, so that a rename reaches them. */
  examples?(site: Site): Maybe<ShownExample[]>;
  /** The file as a schema or an API document, with its parts. */
  schemaFiles?(site: Site): Maybe<SchemaFile[]>;
  /** The schemas in those files that are not among their `subschemas`, such as that of a request's body. */
  schemas?(site: Site): Maybe<Schema[]>;
  hover?(site: Site, offset: number): Maybe<Hover>;
  complete?(site: Site, offset: number): Maybe<Completion[]>;
  definition?(site: Site, offset: number): Maybe<Place[]>;
  /** `diagnostics` are those that touch the span. Their own `fixes` and repairs are offered already. */
  actions?(site: Site, span: Span, diagnostics: Diagnostic[]): Maybe<Action[]>;
  /** Sees every action offered in the site, and may reword it. */
  amend?(site: Site, action: Action): Action;
  lenses?(site: Site): Maybe<Lens[]>;
  hints?(site: Site): Maybe<Hint[]>;
  links?(site: Site): Maybe<Link[]>;
}
