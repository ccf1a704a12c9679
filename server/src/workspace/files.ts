import { messageOf } from '../base/errors';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { isInside } from '../base/paths';
import { remember } from '../base/remember';
import { atOnce, type Steps } from '../base/steps';
import { Document } from '../text/document';
import { decode, EncodingError } from '../text/encoding';
import { decidesIgnoring } from './git-ignore';
import { walk, type Listing, type Reach, type Thinning } from './walk';

export interface Unreadable {
  code: 'input/limit' | 'input/encoding' | 'input/unreadable';
  /** Starts with "it", to follow the file's name. */
  cause: string;
}

const MOST_FRESH_STARTS = 4;
const TOO_LARGE: Unreadable = { code: 'input/limit', cause: `it is larger than ${LIMITS.fileBytes / 2 ** 20} MB` };

export function documentOf(path: string, bytes: Uint8Array): Document | Unreadable {
  if (bytes.length > LIMITS.fileBytes) return TOO_LARGE;
  try {
    const { text, encoding } = decode(bytes);
    return new Document(path, text, encoding);
  } catch (error) {
    if (error instanceof EncodingError) return { code: 'input/encoding', cause: error.message };
    throw error;
  }
}

/** The disk as the core sees it, with the editor's unsaved buffers laid over it. */
export class Files {
  /** Whoever changes its answers must `forget` the folder. */
  thin?: Thinning;
  private readonly buffers = new Map<string, Document>();
  private readonly realPaths = new Map<string, string>();
  private readonly walks = new Map<string, Listing>();
  private readonly walksUnderWay = new Map<string, Steps<Listing>>();

  constructor(readonly host: Host) {}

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
    if ((buffer?.text.length ?? stat?.size ?? 0) > LIMITS.fileBytes) return TOO_LARGE;
    try {
      return buffer ?? documentOf(path, this.host.files.read(path, stat));
    } catch (error) {
      return { code: 'input/unreadable', cause: `it cannot be read (${messageOf(error)})` };
    }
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
      const walking = remember(this.walksUnderWay, key, () => walk(this, folder, reach, top, this.thin));
      const step = walking.next();
      if (step.done) {
        this.walks.set(key, step.value);
        this.walksUnderWay.delete(key);
      } else if (begun.add(walking).size <= MOST_FRESH_STARTS) yield;
    }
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
