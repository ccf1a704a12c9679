import { LIMITS } from '../../base/limits';
import { isInside, isJsonFile, join, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import { Spellings } from '../../base/spelling';
import { parseFile } from '../../notation/parse-file';
import { stringAt } from '../../notation/tree';
import { Document } from '../../text/document';
import type { Convention } from '../convention';
import { Patterns } from '../evaluate/patterns';
import { kindOf, mayBeYamlSchema } from './file-kind';
import { metaSchemaText } from './meta-schemas';
import { siteOf } from './published';
import type { SchemaReader } from './reader';
import { addressOf, resolveReference, unescape } from './references';
import type { Schema } from './schema';
import { SchemaFile } from './schema-file';

/** In the order that a name tries them. */
const EXTENSIONS = ['.json', '.JSON', '.yaml', '.yml'];
export const SCHEMA_EXTENSION = /\.(json|ya?ml)$/i;

export interface StoreOptions {
  /** Address prefixes, and the local folders that stand for them. */
  mapped?: ReadonlyMap<string, string>;
  /** Bases that hold all sorts of files, of which only those that read as schemas are listed. */
  wide?: readonly string[];
  /** Where API documents, and what they lead to, may lie besides. */
  apiReach?: () => string[];
}

/** The schemas of some folders, read on demand. It is thrown away whole when any of them changes. */
export class SchemaStore {
  readonly patterns: Patterns;
  /** The bases, then the mapped folders. */
  readonly folders: string[];
  /** The files read so far whose encoding had to be guessed. */
  readonly guessedPaths: string[] = [];
  private readonly loaded = new Map<string, SchemaFile | undefined>();
  private readonly documents = new Map<string, Document | { cause: string }>();
  private readonly permitted = new Map<string, boolean>();
  private readonly namesByFile = new Map<string, Set<string>>();
  private readonly asked = new Set<string>();
  private readonly inReleases = new Map<string, Schema | undefined>();
  private readonly byName = new Map<string, SchemaFile | undefined>();
  private readonly spellings: Spellings;
  private readonly spelt = new Map<string, string>();
  private readonly derived = new Map<unknown, unknown>();

  constructor(
    private readonly files: SchemaReader,
    readonly conventions: readonly Convention[],
    /** The folders that a name is looked up in, in turn. */
    readonly bases: readonly string[],
    private readonly options: StoreOptions = {},
  ) {
    this.patterns = new Patterns(files.host);
    this.spellings = new Spellings(files.host.files);
    this.folders = [...bases, ...(options.mapped?.values() ?? [])];
  }

  /** Keeps what `compute` works out from this store for as long as the store lives. */
  derive<T>(compute: (store: SchemaStore) => T): T {
    return (this.derived.get(compute) ?? remember(this.derived, compute, () => compute(this))) as T;
  }

  baseOf(path: string): string | undefined {
    return this.bases.find((base) => isInside(base, path));
  }

  /** Whether a path lies in the configured folders, symbolic links resolved. */
  mayRead(path: string, forApi = false): boolean {
    const { files } = this;
    const liesIn = (folders: string[]): boolean =>
      folders.some((folder) => isInside(folder, path)) &&
      (folders.some((folder) => isInside(files.realPath(folder), files.realPath(path))) || !files.isFile(path));
    const liesWithin =
      remember(this.permitted, path, () => liesIn(this.folders)) || (forApi && liesIn(this.apiFolders));
    return liesWithin && !this.isOneNameTooMany(path);
  }

  /** Symbolic links that loop give a file names without end, and each would be read as another file. */
  isOneNameTooMany(path: string): boolean {
    const real = this.files.realPath(path);
    if (real === path) return false;
    const names = remember(this.namesByFile, real, () => new Set<string>());
    if (names.size < LIMITS.namesOfOneFile) names.add(path);
    return !names.has(path);
  }

  private get apiFolders(): string[] {
    return [...this.folders, ...(this.options.apiReach?.() ?? [])];
  }

  /** Whether an answer of this store rests on the file or folder, or on its absence. */
  dependsOn(path: string, mayBeFolder: boolean): boolean {
    return this.asked.has(path) || (mayBeFolder && [...this.asked].some((each) => isInside(path, each)));
  }

  file(path: string, forApi = false): SchemaFile | undefined {
    if (!this.mayRead(path, forApi)) return undefined;
    return remember(this.loaded, path, () => {
      this.asked.add(path);
      if (!(this.documents.get(path) instanceof Document) && !this.files.isFile(path)) return undefined;
      const read = this.read(path);
      if (read instanceof Document && read.encoding?.name === 'windows-1252') this.guessedPaths.push(path);
      return read instanceof Document
        ? new SchemaFile(this, read)
        : new SchemaFile(this, new Document(path, ''), { unreadable: read.cause });
    });
  }

  /** The file for a text that is at hand, wherever it lies: the store's own, unless that has another text. */
  fileOf(document: Document): SchemaFile {
    const { path, text } = document;
    return (this.textOf(path) === text && this.file(path, true)) || new SchemaFile(this, document);
  }

  /** For a look at a file before it is parsed; empty if it cannot or may not be read. */
  textOf(path: string): string {
    const read = this.mayRead(path, true) ? this.read(path) : undefined;
    return read instanceof Document ? read.text : '';
  }

  private read(path: string): Document | { cause: string } {
    this.asked.add(path);
    return remember(this.documents, path, () => this.files.read(path));
  }

  /** The file at a path that an author wrote, which must have the disk's case on every system. */
  written(path: string, forApi = false): SchemaFile | undefined {
    if (!this.mayRead(path, forApi)) return undefined;
    this.asked.add(path);
    return this.spellingOf(path) === path ? this.file(path, forApi) : undefined;
  }

  spellingOf(path: string): string {
    return remember(this.spelt, path, () =>
      this.spellings.of(path, this.apiFolders.find((folder) => isInside(folder, path)) ?? path),
    );
  }

  /** The paths that `schema=name` could mean; none if it leads out of the bases. */
  placesNamed(name: string): string[] {
    return this.bases.flatMap((base) =>
      isInside(base, join(base, name)) ? EXTENSIONS.map((extension) => join(base, name) + extension) : [],
    );
  }

  /** The file that `schema=name` means. Data in one base does not hide a schema in the next. */
  named(name: string): SchemaFile | undefined {
    return remember(this.byName, name, () => {
      for (const path of this.placesNamed(name)) {
        const file = this.written(path);
        const isWide = this.options.wide?.includes(this.baseOf(path) ?? '');
        if (file && !(isWide && kindOf(file) === 'data')) return file;
      }
      return undefined;
    });
  }

  /** A schema that has to be there, as Specimen's own do. */
  installed(name: string): Schema {
    const file = this.named(name);
    if (!file) throw new Error(`the installation is incomplete: ${this.bases.join()} lacks ${name}.json`);
    return file.root;
  }

  /** What `schema=` may be. */
  get names(): string[] {
    return this.derive(namesIn);
  }

  /** The files under the bases that `holds` accepts. */
  get paths(): string[] {
    return this.derive(pathsInBases);
  }

  /** The files under the bases, then those of the mapped folders. */
  get allFiles(): SchemaFile[] {
    return this.derive(filesIn);
  }

  /** Whether a file under a base is taken for a schema. Any JSON is, in a folder that is for schemas. */
  holds(path: string): boolean {
    return this.bases.some((base) => isInside(base, path) && this.accepts(path, base));
  }

  pathsIn(folder: string): string[] {
    const isWide = this.options.wide?.includes(folder);
    const paths = isWide ? this.files.walkTracked(folder) : this.files.walk(folder);
    return paths.filter((path) => SCHEMA_EXTENSION.test(path) && this.accepts(path, folder));
  }

  private accepts(path: string, folder: string): boolean {
    const isWide = this.options.wide?.includes(folder);
    if (!isWide && isJsonFile(path)) return true;
    if (!SCHEMA_EXTENSION.test(path)) return false;
    if (isWide && path.slice(folder.length).includes('/node_modules/')) return false;
    if (!isJsonFile(path) && !mayBeYamlSchema(this.textOf(path))) return false;
    const file = this.file(path);
    return !!file && (isWide ? kindOf(file) === 'schema' : kindOf(file) !== 'data');
  }

  /** A file as an author would name it. */
  nameOf(path: string): string {
    const start = this.baseOf(path) ?? this.bases[0] ?? this.apiFolders[0];
    return path.includes('://') || start === undefined ? path : relative(start, path);
  }

  resolve(from: Schema, keyword: string, reference: string): Schema {
    return resolveReference(this, from, keyword, reference);
  }

  /** The JSON and YAML files that a reference may lead to. None is read. */
  reachablePaths(forApi: boolean): Set<string> {
    const folders = new Set(forApi ? this.apiFolders : this.folders);
    const paths = (): string[] => [...folders].flatMap((folder) => this.files.walkTracked(folder));
    const list = (): Set<string> => new Set(paths().filter((path) => SCHEMA_EXTENSION.test(path)));
    return remember(this.derived, `reachable ${forApi}`, list) as Set<string>;
  }

  /** The addresses that its schemas give themselves. */
  get addresses(): Iterable<string> {
    return this.derive(resourcesByAddress).keys();
  }

  isMapped(address: string): boolean {
    return [...(this.options.mapped?.keys() ?? [])].some((prefix) => address.startsWith(prefix));
  }

  /** The schema with this `$id`, or at this mapped address. */
  atAddress(address: string): Schema | undefined {
    const known = this.derive(resourcesByAddress).get(address);
    if (known) return known;
    // Its root throws, so that the syntax error is blamed rather than the reference.
    const broken = this.allFiles.find(
      ({ resources, document }) => resources.length === 0 && stringAt(parseFile(document).root, '$id') === address,
    );
    if (broken) return broken.root;
    for (const [prefix, folder] of [...(this.options.mapped ?? [])].sort(([a], [b]) => b.length - a.length)) {
      const file = address.startsWith(prefix) && this.written(join(folder, unescape(address.slice(prefix.length))));
      if (file) return file.root;
    }
    const text = metaSchemaText(address);
    return text
      ? remember(this.loaded, address, () => new SchemaFile(this, new Document(address, text)))?.root
      : remember(this.inReleases, address, () => this.inExcludedRelease(address));
  }

  /** A project's old releases are on its own site, so an address on another is not worth reading them all for. */
  private inExcludedRelease(address: string): Schema | undefined {
    const sites = new Set(Array.from(this.addresses, siteOf).filter((site) => site !== undefined));
    const site = siteOf(address);
    if (site && sites.size > 0 && !sites.has(site)) return undefined;
    for (const path of this.folders.flatMap((folder) => this.files.walkPassed(folder))) {
      const read = SCHEMA_EXTENSION.test(path) ? this.files.read(path) : undefined;
      const resources = read instanceof Document && read.text.includes(address) ? this.file(path)?.resources : [];
      const found = resources?.find((resource) => addressOf(resource) === address);
      if (found) return found;
    }
    return undefined;
  }
}

function pathsInBases(store: SchemaStore): string[] {
  return [...new Set(store.bases.flatMap((base) => store.pathsIn(base)))];
}

function namesIn(store: SchemaStore): string[] {
  return [...new Set(store.paths.map((path) => store.nameOf(path).replace(SCHEMA_EXTENSION, '')))];
}

/** YAML that has JSON of the same name beside it is that JSON's source, and would define everything twice. */
function filesIn(store: SchemaStore): SchemaFile[] {
  const paths = new Set(store.folders.flatMap((folder) => store.pathsIn(folder)));
  return [...paths].flatMap((path) =>
    !isJsonFile(path) && paths.has(path.replace(SCHEMA_EXTENSION, '.json')) ? [] : (store.file(path) ?? []),
  );
}

/** Of several with one address, the first in JSON has it. */
function resourcesByAddress(store: SchemaStore): Map<string, Schema> {
  const jsonFirst = store.allFiles.toSorted((a, b) => Number(isJsonFile(b.path)) - Number(isJsonFile(a.path)));
  return new Map(
    jsonFirst
      .flatMap((file) => file.resources)
      .reverse()
      .map((each) => [addressOf(each), each]),
  );
}
