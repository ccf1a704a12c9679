import { isInside, join, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import { Spellings } from '../../base/spelling';
import { parseFile } from '../../json/parse-file';
import { stringAt } from '../../json/tree';
import { Document } from '../../text/document';
import type { Convention } from '../convention';
import { Patterns } from '../evaluate/patterns';
import { metaSchemaText } from './meta-schemas';
import type { SchemaReader } from './reader';
import { addressOf, resolveReference, unescape } from './references';
import type { Schema } from './schema';
import { SchemaFile } from './schema-file';

/** The schemas of one folder, read on demand. It is thrown away whole when any of them changes. */
export class SchemaStore {
  readonly patterns: Patterns;
  private readonly loaded = new Map<string, SchemaFile | undefined>();
  private readonly byName = new Map<string, SchemaFile | undefined>();
  private readonly spellings: Spellings;
  private readonly derived = new Map<unknown, unknown>();

  constructor(
    private readonly files: SchemaReader,
    readonly conventions: readonly Convention[],
    readonly base: string,
    /** Address prefixes, and the local folders that stand for them. */
    private readonly mapped: ReadonlyMap<string, string> = new Map(),
  ) {
    this.patterns = new Patterns(files.host);
    this.spellings = new Spellings(files.host.files);
  }

  get folders(): string[] {
    return [this.base, ...this.mapped.values()];
  }

  /** Keeps what `compute` works out from this store for as long as the store lives. */
  derive<T>(compute: (store: SchemaStore) => T): T {
    if (!this.derived.has(compute)) this.derived.set(compute, compute(this));
    return this.derived.get(compute) as T;
  }

  /** Whether a path lies in the configured folders, symbolic links resolved. */
  mayRead(path: string): boolean {
    if (!this.folders.some((folder) => isInside(folder, path))) return false;
    const { files } = this;
    return !files.isFile(path) || this.folders.some((folder) => isInside(files.realPath(folder), files.realPath(path)));
  }

  file(path: string): SchemaFile | undefined {
    return remember(this.loaded, path, () => {
      if (!this.mayRead(path) || !this.files.isFile(path)) return undefined;
      const read = this.files.read(path);
      return read instanceof Document
        ? new SchemaFile(this, read)
        : new SchemaFile(this, new Document(path, ''), read.cause);
    });
  }

  /** The file at a path that an author wrote, which must have the disk's case on every system. */
  written(path: string): SchemaFile | undefined {
    return this.mayRead(path) && this.spellingOf(path) === path ? this.file(path) : undefined;
  }

  spellingOf(path: string): string {
    return this.spellings.of(path, this.folders.find((folder) => isInside(folder, path)) ?? path);
  }

  /** The file that `schema=name` means. */
  named(name: string): SchemaFile | undefined {
    return remember(this.byName, name, () => {
      const path = join(this.base, name);
      return isInside(this.base, path) ? (this.written(`${path}.json`) ?? this.written(`${path}.JSON`)) : undefined;
    });
  }

  /** A schema that has to be there, as Specimen's own do. */
  installed(name: string): Schema {
    const file = this.named(name);
    if (!file) throw new Error(`the installation is incomplete: ${this.base} lacks ${name}.json`);
    return file.root;
  }

  /** The files read so far whose encoding had to be guessed. */
  get guessedPaths(): string[] {
    return [...this.loaded.values()].flatMap((file) =>
      file?.document.encoding?.name === 'windows-1252' ? file.path : [],
    );
  }

  /** What `schema=` may be. */
  get names(): string[] {
    return this.derive(namesIn);
  }

  /** The files under the schema folder, then those of the mapped folders. */
  get allFiles(): SchemaFile[] {
    return this.derive(filesIn);
  }

  pathsIn(folder: string): string[] {
    return this.files.walk(folder).filter((path) => /\.json$/i.test(path));
  }

  /** A file as an author would name it. */
  nameOf(path: string): string {
    return path.includes('://') ? path : relative(this.base, path);
  }

  resolve(from: Schema, keyword: string, reference: string): Schema {
    return resolveReference(this, from, keyword, reference);
  }

  /** The schema with this `$id`, or at this mapped address. */
  atAddress(address: string): Schema | undefined {
    const known = this.derive(resourcesByAddress).get(address);
    if (known) return known;
    // Its root throws, so that the syntax error is blamed rather than the reference.
    const broken = this.allFiles.find((file) => file.resources.length === 0 && idIn(file) === address);
    if (broken) return broken.root;
    for (const [prefix, folder] of [...this.mapped].sort(([a], [b]) => b.length - a.length)) {
      const file = address.startsWith(prefix) && this.written(join(folder, unescape(address.slice(prefix.length))));
      if (file) return file.root;
    }
    const text = metaSchemaText(address);
    return text
      ? remember(this.loaded, address, () => new SchemaFile(this, new Document(address, text)))?.root
      : undefined;
  }
}

function namesIn(store: SchemaStore): string[] {
  return store.pathsIn(store.base).map((path) => store.nameOf(path).slice(0, -'.json'.length));
}

function filesIn(store: SchemaStore): SchemaFile[] {
  return [...new Set(store.folders.flatMap((folder) => store.pathsIn(folder)))].flatMap(
    (path) => store.file(path) ?? [],
  );
}

function resourcesByAddress(store: SchemaStore): Map<string, Schema> {
  const resources = store.allFiles.flatMap((file) => file.resources);
  return new Map(resources.reverse().map((resource) => [addressOf(resource), resource]));
}

function idIn({ document }: SchemaFile): string | undefined {
  return stringAt(parseFile(document).root, '$id');
}
