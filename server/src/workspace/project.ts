import type { Finding } from '../base/finding';
import { basename, isInside, join, relative, resolve } from '../base/paths';
import { remember } from '../base/remember';
import { atOnce, type Steps } from '../base/steps';
import { parseJson } from '../notation/json/parse';
import type { ObjectNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import { kindOf } from '../schema/load/file-kind';
import { SchemaStore } from '../schema/load/store';
import { CONFIG_FILE, type Config } from './config';
import { ExampleRules, Rule } from './example-rules';
import type { Files } from './files';
import type { FormatList } from './format-list';
import { pathMatcher } from './globs';
import type { Listing } from './walk';

/** Absolute folders from the command line, which come before any configuration. */
export interface Overrides {
  workingFolder?: string;
  schemaBase?: string | string[];
  scaffolds?: string;
  docs?: string;
  /** Unannotated blocks are checked against the schemas inferred for them, in every page. */
  infer?: boolean;
  /** Settings that stand in for a `specimen.json` that a folder does not have. */
  assumed?: { root: string; config: Config };
}

/** A folder of pages and schemas with its settings. It is replaced whenever a file that it depends on changes. */
export class Project {
  readonly schemas: SchemaStore | undefined;
  /** Reads its API documents. It is `schemas`, if there are any. */
  readonly store: SchemaStore;
  /** The files and folders, beyond the schemas' own, in which it has API documents. */
  readonly apis: string[];
  readonly scaffolds: string;
  readonly docs: string[];
  readonly variables: ReadonlyMap<string, JsonValue>;
  /** Where schemas are looked for when no folder is named. */
  readonly usualSchemaFolders: string[];
  readonly rules: ExampleRules;
  /** When its configuration was last checked, some rule selected nothing. */
  hasIdleRules = false;
  private readonly namesDocs: boolean;
  private readonly isExcluded: (name: string) => boolean;
  private readonly unsearched: Set<string>;
  private readonly derived = new Map<string, unknown>();

  constructor(
    private readonly files: Files,
    formats: FormatList,
    readonly root: string,
    private readonly overrides: Overrides,
    workspaceFolders: () => string[],
    readonly config: Config = {},
    /** Its `specimen.json`, with what is wrong in it. */
    readonly configFile?: { path: string; findings: Finding[]; rules: ObjectNode[] },
  ) {
    const at = (path: string): string => resolve(root, path);
    this.usualSchemaFolders = [...formats.layouts.map(({ schemas }) => schemas), 'schemas'].map(at);
    const named = overrides.schemaBase ?? config.schemaBase;
    const bases = [named ?? this.usualSchemaFolders.find((path) => files.isFolder(path)) ?? []].flat().map(at);
    const layouts = formats.layouts.filter(({ schemas }) => bases.includes(at(schemas)));
    this.apis = [config.apis ?? [], ...layouts.map(({ apis = [] }) => apis)].flat().map(at);
    const mapped = new Map(Object.entries(config.schemaMap ?? {}).map(([prefix, folder]) => [prefix, at(folder)]));
    const wide = Array.isArray(named)
      ? bases.filter((base) => overrides.schemaBase !== undefined || isInside(base, root))
      : [];
    this.unsearched = new Set(wide);
    this.store = new SchemaStore(files, formats.conventions, bases, {
      mapped,
      wide,
      apiReach: () => [root, ...this.apis, ...workspaceFolders()],
    });
    this.schemas = bases.length > 0 ? this.store : undefined;
    this.scaffolds = at(overrides.scaffolds ?? config.scaffolds ?? 'scripts/scaffolds');
    this.docs = [overrides.docs ?? config.docs ?? 'docs'].flat().map(at);
    this.namesDocs = (overrides.docs ?? config.docs) !== undefined;
    this.variables = new Map([...formats.variables, ...Object.entries(config.variables ?? {})]);
    this.isExcluded = pathMatcher(config.exclude ?? []);
    const rules =
      configFile?.rules ?? config.examples?.map((rule) => parseJson(JSON.stringify(rule)).root as ObjectNode);
    const configPath = configFile?.path ?? join(root, CONFIG_FILE);
    this.rules = new ExampleRules(rules?.map((node) => new Rule(node, configPath, root)) ?? []);
  }

  /** Whether it excludes a folder, and takes nothing back in. */
  excludesAllOf(folder: string): boolean {
    return this.excludes(folder) && !this.config.exclude?.some((glob) => glob.startsWith('!'));
  }

  ruleForFile(path: string): Rule | undefined {
    return this.rules.all.findLast((rule) => this.ruleSelectsFile(rule, path));
  }

  ruleSelectsFile(rule: Rule, path: string): boolean {
    const isAmongDocs = this.docs.some((docs) => isInside(docs, path));
    return rule.selectsFile(path, isAmongDocs) && this.mayBeExample(path);
  }

  /** Specimen's own files are none, nor are the schemas, though data may lie among them. */
  mayBeExample(path: string, needsProof = false): boolean {
    if (/^specimen(-baseline)?\.json$/i.test(basename(path))) return false;
    const file = this.holdsSchema(path) ? this.store.file(path) : undefined;
    return !file || (needsProof ? kindOf(file) === 'data' : kindOf(file) !== 'schema');
  }

  excludes(path: string): boolean {
    return this.isExcluded(relative(this.root, path));
  }

  demandsAnnotations(page: string): boolean {
    if (this.schemas === undefined && this.config.docs === undefined) return false;
    return this.isInDocs(page);
  }

  isInDocs(page: string): boolean {
    return this.docs.some((docs) => isInside(docs, page)) || this.docsLinkTo(page);
  }

  infers(page: string): boolean {
    return this.overrides.infer ?? (this.config.unannotated === 'infer' && this.demandsAnnotations(page));
  }

  /** What is in one of its `docs`. Those that the user names are wanted even if git ignores them. */
  listingOf(docs: string): Listing {
    return atOnce(this.listingInSteps(docs));
  }

  listingInSteps(docs: string): Steps<Listing> {
    const reach = this.namesDocs && !isInside(docs, this.root) ? 'docs' : 'tracked';
    return this.files.listingInSteps(docs, reach, this.root);
  }

  /** A wide base may be a whole repository, which any check would otherwise search in one go. */
  *findSchemas(): Steps<void> {
    for (const base of this.unsearched) {
      for (const path of (yield* this.files.listingInSteps(base, 'tracked')).paths) {
        if (!this.unsearched.has(base)) break;
        this.store.holds(path);
        yield;
      }
      this.unsearched.delete(base);
    }
  }

  private docsLinkTo(page: string): boolean {
    const real = this.files.realPath(page);
    return this.docs.some((docs) =>
      this.listingOf(docs).links.some(
        ({ path, target }) => isInside(target, real) && !this.excludes(path + real.slice(target.length)),
      ),
    );
  }

  holdsSchema(path: string): boolean {
    const { store, files } = this;
    return store.baseOf(path) !== undefined && (store.holds(path) || files.isFolder(path));
  }

  holdsScaffold(path: string): boolean {
    return isInside(this.scaffolds, path);
  }

  /** The folders whose JSON and YAML files decide the verdicts on its examples. */
  get inputFolders(): string[] {
    return [...(this.schemas?.folders ?? []), ...this.apis, this.scaffolds];
  }

  /** Keeps a value for as long as this project lives. */
  derive<T>(key: string, compute: () => T): T {
    return remember(this.derived, key, compute) as T;
  }
}
