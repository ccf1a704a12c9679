import type { Finding, Rules } from '../base/finding';
import type { HttpHead } from '../notation/http/head';
import type { ParsedJson } from '../notation/json/parse';
import type { JsonNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import type { Fence } from '../page/page';
import type { Convention } from '../schema/convention';
import type { Document } from '../text/document';
import type { Span } from '../text/span';
import type { Declaration } from './declaration';
import type { Features, Starter } from './feature-types';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** A file, before it is read. */
export interface FilePlace {
  workspace: Workspace;
  project: Project | undefined;
  path: string;
}

/** Lets the host do something else. Long work calls it now and then, and lets a `Cancelled` from it through. */
export type Pause = () => Promise<void> | undefined;

export interface FileSite extends FilePlace {
  document: Document;
  pause?: Pause;
  /** Kept by `fenceSite`. In a WeakMap they would keep each keystroke's text alive until the next full collection. */
  fenceSites?: Map<Fence, JsonSite>;
}

/** One piece of JSON: a fence in a page, or a whole JSON file. All offsets are the document's. */
export interface JsonSite extends FileSite {
  span: Span;
  fence?: Fence;
  /** What says that it is an example, where no annotation does. */
  readonly declared?: Declaration;
  /** Of a block with several messages, the first one's. */
  readonly http?: HttpHead;
  /** Each value in the block, as a site with its own span, head and tree. Unless it is read loosely, there is one. */
  readonly values: readonly JsonSite[];
  readonly parsed: ParsedJson;
  /** The parsed root, or the part of it that `extract=` names. */
  readonly root: JsonNode;
  /** An annotation has had it validated against a bundled schema already; only the format's other rules are left. */
  schemaChecked?: boolean;
  /** Lets go of the tree, so that a long page does not hold all of them. It is read again if asked for. */
  release?(): void;
}

/** The schema that an example was read by, as an annotation names it. */
export interface ReadBy {
  schema: string;
  def?: string;
  inferred: boolean;
}

export interface Verdict {
  findings: Finding[];
  readBy?: ReadBy;
  /** Why it was left unchecked on purpose. */
  skipReason?: string;
  /** It is not an example, and is left out of the counts. */
  uncounted?: boolean;
  /** Other files that it relied on, whose own faults should be reported with it. */
  uses?: string[];
  /** Messages that were validated against a bundled schema, for their own format to check further. */
  messages?: JsonNode[];
}

export interface Support<Claimed, Site> {
  /** Asked of every file or fence, so it must be quick and import little. */
  claims(candidate: Claimed): boolean;
  checker(): Promise<{ check(site: Site): Verdict | Promise<Verdict> }>;
  features?(): Promise<{ features: Features<Site> }>;
}

export interface JsonSupport extends Support<JsonSite, JsonSite> {
  /** A JSON file whose text does not match is not even parsed. Without it, only fences are claimed. */
  hint?: RegExp;
  /** It also takes a value in any other fence of data, or in a log, where the text matches `hint`. */
  isCarried?: boolean;
  /** By default the core reports syntax errors, and calls `check` only on a sound tree. */
  ownsSyntax?: boolean;
}

/** How a specification lays out its repository, so that a checkout is a project with no configuration. */
export interface Layout {
  /** The schema folder, from the project's root. */
  schemas: string;
  /** The folders that hold its API documents. */
  apis?: string[];
  /** Some schema there has this in its text. */
  mark: RegExp;
  /** The name of the annotation that its own tools read. */
  annotation: string;
}

/** What a format recognises, finds and fixes. Its `index.ts` is loaded at start-up; all else on first use. */
export interface Format {
  rules: Rules;
  /** It takes every annotated fence. */
  readsAnnotations?: boolean;
  /** What it adds to JSON Schema, in any project's schemas. */
  convention?: Convention;
  layout?: Layout;
  variables?: Record<string, JsonValue>;
  /** The first format to claim a piece of JSON checks it, and it counts as one example. */
  json?: JsonSupport;
  /** It takes each fence of curl commands that nothing speaks for, where the project infers. */
  commands?: JsonSupport;
  /** Every format that claims a file checks it. */
  file?: Support<FilePlace, FileSite>;
  /** What its guesses in a page rest on, beyond each block's own text and the prose. While that is the same, so are they. */
  groundsOf?(file: FileSite): Promise<string>;
  /** Whole documents, to offer in an empty fence or file. */
  starters?(site: JsonSite): Promise<Starter[]>;
  /** Files under a workspace folder to check although they are not open, beyond the projects' own. */
  backgroundFiles?(workspace: Workspace, folder: string): string[];
  /** Told of each edit and each change on disk; says whether other files need re-checking. */
  changed?(workspace: Workspace, path: string, moved: boolean): boolean;
}
