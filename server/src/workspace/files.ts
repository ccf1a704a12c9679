import { messageOf } from '../base/errors';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { basename, childOf, isInside } from '../base/paths';
import { remember } from '../base/remember';
import { atOnce, type Steps } from '../base/steps';
import { looksLikeApi } from '../schema/load/dialect';
import { SCHEMA_EXTENSION } from '../schema/load/store';
import { Document } from '../text/document';
import { decode, EncodingError } from '../text/encoding';
import { decidesIgnoring } from './git-ignore';
import { walk, type Listing, type Reach, type Thinning } from './walk';

export interface Unreadable {
  code: 'input/limit' | 'input/encoding' | 'input/unreadable';
  /** Starts with "it", to follow the file's name. */
  cause: string;
  /** It is past the limit on schemas and API documents, so there is no telling whether it is one. */
  mayBeSchema?: boolean;
}

/** Its settings are not known until it has been read. */
const CONFIG_FILE = 'specimen.json';
const MOST_FRESH_STARTS = 4;
const MEGABYTE = 2 ** 20;
const TOO_LARGE: Unreadable = { code: 'input/limit', cause: `it is larger than ${LIMITS.fileBytes / MEGABYTE} MB` };
const SIGN_OF_SCHEMA = /json-schema\.org|\$ref["']?\s*:|\btype["']?\s*:\s*["']?object\b/;

export function documentOf(path: string, bytes: Uint8Array, most: number = LIMITS.fileBytes): Document | Unreadable {
  if (bytes.length > most) return TOO_LARGE;
  try {
    const { text, encoding } = decode(bytes);
    return new Document(path, text, encoding);
  } catch (error) {
    if (error instanceof EncodingError) return { code: 'input/encoding', cause: error.message };
    throw error;
  }
}

function pastSetting(megabytes: number): Unreadable {
  const cause = `it is larger than ${megabytes} MB; "maxSchemaMegabytes" in ${CONFIG_FILE} sets that limit`;
  return { code: 'input/limit', cause, mayBeSchema: true };
}

/** The disk as the core sees it, with the editor's unsaved buffers laid over it. */
export class Files {
  /** Whoever changes its answers must `forget` the folder. */
  thin?: Thinning;
  private readonly buffers = new Map<string, Document>();
  private readonly realPaths = new Map<string, string>();
  private readonly walks = new Map<string, Listing>();
  private readonly passed = new Set<string>();
  private readonly walksUnderWay = new Map<string, Steps<Listing>>();

  private readonly large = new Map<string, WeakRef<Document>>();

  constructor(
    readonly host: Host,
    /** The megabytes that a schema or an API document may have there, if that has been set. */
    private readonly settingFor: (path: string) => number | undefined = () => undefined,
  ) {}

  setBuffer(document: Document): void {
    this.buffers.set(document.path, document);
  }

  dropBuffer(path: string): void {
    this.buffers.delete(path);
  }

  get openPaths(): string[] {
    return [...this.buffers.keys()];
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  isFile(path: string): boolean {
    return this.buffers.has(path) || this.host.files.stat(path)?.kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.host.files.stat(path)?.kind === 'folder';
  }

  realPath(path: string): string {
    return remember(this.realPaths, path, () => this.host.files.realPath(path));
  }

  /** A walk knows where each file really lies, which the system would work out again a folder at a time. */
  noteRealPath(path: string, real: string): void {
    this.realPaths.set(path, real);
  }

  read(path: string): Document | Unreadable {
    const buffer = this.buffers.get(path) ?? this.bufferThroughLink(path);
    const stat = buffer ? undefined : this.host.files.stat(path);
    const size = buffer?.text.length ?? stat?.size ?? 0;
    const isLarge = size > MEGABYTE && SCHEMA_EXTENSION.test(path) && basename(path) !== CONFIG_FILE;
    const most = isLarge ? (this.settingFor(path) ?? LIMITS.schemaMegabytes) : LIMITS.fileBytes / MEGABYTE;
    if (size > most * MEGABYTE) return isLarge ? pastSetting(most) : TOO_LARGE;
    try {
      const read = buffer ?? documentOf(path, this.host.files.read(path, stat), most * MEGABYTE);
      if (!(read instanceof Document) || !isLarge) return read;
      if (size > LIMITS.fileBytes && !looksLikeApi(read.text) && !SIGN_OF_SCHEMA.test(read.text)) return TOO_LARGE;
      return buffer ?? this.shared(read);
    } catch (error) {
      return { code: 'input/unreadable', cause: `it cannot be read (${messageOf(error)})` };
    }
  }

  /** All who hold a large file hold one copy of its text, and one tree. */
  private shared(document: Document): Document {
    const known = this.large.get(document.path)?.deref();
    if (known?.text === document.text && known.encoding?.name === document.encoding?.name) return known;
    this.large.set(document.path, new WeakRef(document));
    return document;
  }

  /** The unsaved text of the same file, open under another name. */
  private bufferThroughLink(path: string): Document | undefined {
    for (const buffer of this.buffers.values()) {
      if (this.realPath(buffer.path) === this.realPath(path)) return new Document(path, buffer.text);
    }
    return undefined;
  }

  /** Undefined when the file cannot be read, for callers that have nobody to tell. */
  document(path: string): Document | undefined {
    const read = this.isFile(path) ? this.read(path) : undefined;
    return read instanceof Document ? read : undefined;
  }

  /** It is kept until a file appears or goes. */
  listing(folder: string, reach: Reach, top = folder): Listing {
    return atOnce(this.listingInSteps(folder, reach, top));
  }

  /** All who ask share one walk. If changes keep cutting it off, it stops yielding, so that it is sure to end. */
  *listingInSteps(folder: string, reach: Reach, top = folder): Steps<Listing> {
    const key = `${reach} ${top}\0${folder}`;
    for (const begun = new Set<Steps<Listing>>(); ;) {
      const known = this.walks.get(key);
      if (known) return known;
      const walking = remember(this.walksUnderWay, key, () => walk(this, folder, reach, top, this.passBy));
      const step = walking.next();
      if (step.done) {
        this.walks.set(key, step.value);
        this.walksUnderWay.delete(key);
      } else if (begun.add(walking).size <= MOST_FRESH_STARTS) yield;
    }
  }

  private readonly passBy: Thinning = (parent, names) => {
    const passed = this.thin?.(parent, names) ?? [];
    for (const name of passed) this.passed.add(childOf(parent, name));
    return passed;
  };

  /** The files under a folder that walks have passed by, as excluded releases. */
  walkPassed(folder: string): string[] {
    return [...this.passed].flatMap((each) => (isInside(folder, each) ? this.walkTracked(each) : []));
  }

  /** Every file under a folder. */
  walk(folder: string): string[] {
    return this.listing(folder, 'all').paths;
  }

  /** As `walk`, without what git ignores. */
  walkTracked(folder: string): string[] {
    return this.listing(folder, 'tracked').paths;
  }

  /** Something at `path` appeared or went. */
  forget(path: string): void {
    this.realPaths.clear();
    this.walksUnderWay.clear();
    const changesRules = decidesIgnoring(path);
    const touches = (folder: string): boolean => isInside(folder, path) || isInside(path, folder);
    for (const [key, { links }] of this.walks) {
      if ((changesRules && !key.startsWith('all ')) || links.some((link) => touches(link.path) || touches(link.target)))
        this.walks.delete(key);
    }
  }
}
