import { childOf, dirname, isInside, isPage, join, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import { atOnce, type Steps } from '../../base/steps';
import { looksLikeApi } from '../../schema/load/dialect';
import { kindOf } from '../../schema/load/file-kind';
import { SchemaFile } from '../../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../../schema/load/store';
import { count, listOf } from '../../text/wording';
import type { Config } from '../../workspace/config';
import { publishedCopies, type Copies } from '../../workspace/published-copies';
import type { Workspace } from '../../workspace/workspace';
import { mapOfAddresses } from './published-addresses';
import { versionIn } from './marks';

const MAY_BE_SCHEMA = /json-schema\.org|\b(?:properties|\$defs|definitions|(?:all|any|one)Of)["']?\s*:/;
const MAY_HOLD_EXAMPLE =
  /(?:```|~~~)[^\n]{0,40}?(?:json|ya?ml|toml|http)|(?:```|~~~)\s*[{[]|\bcurl\s[^`]{0,400}?\s(?:-[dX]|--data|--json|--request)/i;
/** What lies here is a project's own only if it has nothing else. */
const ASIDE = /(?:^|\/)(?:\.[^/]+|tests?|__tests__|fixtures?|testdata|vendor|third[_-]party)\//i;
const MOST_PAGES_NAMED = 3;

/** What a folder holds, found by content. Paths are relative to it. */
export interface Survey {
  root: string;
  schemas: string[];
  apis: string[];
  pages: string[];
  copies: Copies;
  /** The `specimen.json` that would check them. */
  config: Config;
}

export function survey(workspace: Workspace, root: string): Survey {
  return atOnce(surveyInSteps(workspace, root));
}

export function* surveyInSteps({ files, bundled }: Workspace, root: string): Steps<Survey> {
  const found = { schemas: [] as string[], apis: [] as string[], pages: [] as string[] };
  const copies = yield* publishedCopies(files, root);
  const kinds = new Map<string, string>();
  for (const path of copies.originals.map((name) => childOf(root, name))) {
    yield;
    const document = isPage(path) || SCHEMA_EXTENSION.test(path) ? files.document(path) : undefined;
    if (!document) continue;
    const { text } = document;
    if (isPage(path)) {
      if (MAY_HOLD_EXAMPLE.test(text)) found.pages.push(relative(root, path));
    } else if (looksLikeApi(text)) found.apis.push(relative(root, path));
    else if (
      MAY_BE_SCHEMA.test(text) &&
      remember(kinds, text, () => kindOf(new SchemaFile(bundled, document))) === 'schema'
    )
      found.schemas.push(relative(root, path));
  }
  const bases = basesFor(preferred([...found.schemas, ...found.apis]));
  const docs = docsFor(preferred(found.pages));
  const within = (folders: string[], paths: string[]): string[] =>
    paths.filter((path) => folders.some((folder) => folder === '.' || isInside(folder, path)));
  const own = within(bases, [...found.schemas, ...found.apis]);
  const schemaMap = mapOfAddresses(
    new Map(own.map((path) => [path, files.document(join(root, path))?.text ?? ''])),
    found.schemas,
  );
  const config: Config = {
    // Only in a list is "." taken for a folder of all sorts of files.
    ...(bases.length > 0 && { schemaBase: bases.length === 1 && bases[0] !== '.' ? bases[0] : bases }),
    ...(Object.keys(schemaMap).length > 0 && { schemaMap }),
    docs: docs.length === 1 ? docs[0] : docs.length > 0 ? docs : '.',
    ...(copies.count > 0 && { exclude: copies.globs }),
    unannotated: 'infer',
  };
  return {
    root,
    config,
    copies,
    schemas: within(bases, found.schemas),
    apis: within(bases, found.apis),
    pages: within(docs, found.pages),
  };
}

export function describeSurvey({ schemas, apis, pages, config, copies }: Survey): string {
  const where = (folders: string | string[] = []): string =>
    listOf(
      [folders].flat().map((folder) => (folder === '.' ? 'this folder' : folder)),
      'and',
    );
  const kinds = [
    schemas.length > 0 && count(schemas.length, 'schema'),
    apis.length > 0 && count(apis.length, 'API document'),
  ];
  const ofSchemas = config.schemaBase
    ? `${kinds.filter(Boolean).join(' and ')} in ${where(config.schemaBase)}`
    : 'no schema or API document';
  const ofPages =
    pages.length > 0
      ? `${count(pages.length, 'page')} with code blocks in ${where(config.docs)}`
      : 'no page with a JSON, YAML, TOML or HTTP block';
  const ofCopies = ` Left out ${count(copies.count, 'folder')} of published copies in ${where(copies.folders)}.`;
  return `Found ${ofSchemas}, and ${ofPages}.${copies.count > 0 ? ofCopies : ''}`;
}

function preferred(paths: string[]): string[] {
  const own = paths.filter((path) => !ASIDE.test(path));
  return own.length > 0 ? own : paths;
}

function byTopFolder(paths: string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths)
    remember(groups, path.includes('/') ? (path.split('/')[0] ?? '') : '.', () => []).push(path);
  return groups;
}

/** The deepest folders that keep every schema's name distinct, and its version in that name. */
function basesFor(paths: string[]): string[] {
  const groups = [...byTopFolder(paths).values()].map((group) => {
    const steps = dirname(group[0] ?? '').split('/');
    const end = steps.findIndex(
      (step, i) =>
        versionIn(step) !== undefined || !group.every((path) => isInside(steps.slice(0, i + 1).join('/'), path)),
    );
    const base = join('.', ...(end < 0 ? steps : steps.slice(0, end)));
    return { base, names: group.map((path) => path.slice(base.length)) };
  });
  const names = groups.flatMap((group) => group.names);
  const bases = groups.map(({ base }) => base);
  return bases.includes('.') || new Set(names).size < names.length ? ['.'] : bases;
}

function docsFor(pages: string[]): string[] {
  const groups = byTopFolder(pages);
  const loose = groups.get('.') ?? [];
  groups.delete('.');
  return loose.length > MOST_PAGES_NAMED ? ['.'] : [...groups.keys(), ...loose];
}
