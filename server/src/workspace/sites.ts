import { isJsonFile } from '../base/paths';
import { holdsCommands } from '../notation/curl';
import { notationOfFile } from '../notation/notations';
import { parseFile } from '../notation/parse-file';
import { joinParsed, readBlock } from '../notation/read-block';
import { allFencesOf } from '../page/all-fences';
import { isJson } from '../page/fence-line';
import type { Fence, Page } from '../page/page';
import { readPage, withPlainLineBreaks } from '../page/read-page';
import type { Document } from '../text/document';
import { isCarrier, isLog, linesOfLog, supportByContent, withCarriers } from './carriers';
import { extensionOf, holdsData } from './data-files';
import type { Declaration } from './declaration';
import { fenceSite } from './fence-sites';
import type { FilePlace, FileSite, JsonSite, JsonSupport, Pause, Support } from './format';
import { ownDeclaration } from './own-schema';
import type { Workspace } from './workspace';

/** Where JSON stands in a file, and which format takes it. */

export function fileSite(workspace: Workspace, document: Document, pause?: Pause): FileSite {
  return { workspace, document, pause, path: document.path, project: workspace.projects.of(document.path) };
}

/** The fences of a page, or a data file as a whole. Nothing is parsed until it is asked for. */
export function jsonSites(file: FileSite): JsonSite[] {
  const { document, project, path } = file;
  if (file.workspace.isPage(path)) {
    const page = readPage(document);
    file.workspace.includes.note(path, document);
    const fences = project?.infers(path)
      ? withCommands(page)
      : project?.rules.reaching(path).length
        ? withCommands(page).filter((fence) => isJson(fence.language) || isAnnotated(fenceSite(file, fence)))
        : page.fences;
    return withCarriers(file, page, fences).map((fence) => fenceSite(file, fence));
  }
  const shown = file.workspace.includes.sitesIn(file);
  return [...shown.filter((site) => isAnnotated(site) || !isCheckedItself(file)), ...ownSites(file)];
}

function withCommands(page: Page): Fence[] {
  const commands = page.codeFences.filter(holdsCommands);
  return commands.length > 0
    ? [...allFencesOf(page), ...commands].sort((a, b) => a.start - b.start)
    : allFencesOf(page);
}

/** A schema, say, or a manifest. A page that shows it is no reason to guess what it is. */
export function isCheckedItself(file: FileSite): boolean {
  const [site] = ownSites(file);
  return (site ? !!jsonSupportFor(site) : !!notationOfFile(file.path)) || fileSupportsFor(file).length > 0;
}

function ownSites(file: FileSite): JsonSite[] {
  const { project, path } = file;
  const declared = declarationOfFile(file);
  if (declared) return [declaredFile(file, declared)];
  if (isLog(path)) return [...linesOfLog(file)];
  const isOwnInput =
    project && (project.holdsSchema(path) || project.holdsScaffold(path) || path === project.configFile?.path);
  return notationOfFile(path) && !isOwnInput ? [wholeFile(file)] : [];
}

/** What makes a data file an example: a rule, or else the schema that it names itself. */
export function declarationOfFile(file: FileSite): Declaration | undefined {
  const { project, path, document } = file;
  if (!project || !holdsData(path)) return undefined;
  const rule = project.ruleForFile(path);
  if (rule || isLog(path)) return rule;
  const own = ownDeclaration(project, document);
  // What a format knows by its content or place, such as a manifest, keeps that stricter check.
  const isTaken = (): boolean => project.holdsScaffold(path) || !!jsonSupportFor(wholeFile(file));
  return own && project.mayBeExample(path, true) && !isTaken() ? own : undefined;
}

/** Several YAML documents, a template, JSONC or a log is read as a fence would be. Plain JSON has to be JSON. */
function declaredFile(file: FileSite, declared: Declaration): JsonSite {
  const { document, path, project } = file;
  const whole = wholeFile(file, declared);
  if (isJsonFile(path) || whole.parsed.errors.length === 0) return whole;
  const block = {
    language: extensionOf(path),
    body: withPlainLineBreaks(document.text),
    bodyStart: 0,
  };
  const found = readBlock(block, document, project?.variables);
  const values: JsonSite[] = [];
  for (const { start, end, parsed } of found)
    values.push({ ...whole, span: { start, end }, parsed, root: parsed.root, values });
  const parsed = joinParsed(found);
  return { ...whole, values, parsed, root: parsed.root };
}

/** A file as one value, whatever its extension or folder. */
export function wholeFile(file: FileSite, declared?: Declaration): JsonSite {
  return {
    ...file,
    declared,
    span: { start: 0, end: file.document.text.trimEnd().length },
    get values() {
      return [this];
    },
    get parsed() {
      return parseFile(file.document);
    },
    get root() {
      return this.parsed.root;
    },
  };
}

/** Whether the author says what an example is, so that nothing is guessed. */
export function isAnnotated({ fence, declared }: JsonSite): boolean {
  return !!declared || !!fence?.annotations.length;
}

export function jsonSupportFor(site: JsonSite): JsonSupport | undefined {
  const { all, annotated } = site.workspace.formats;
  if (isAnnotated(site) || site.fence?.shownBy) return annotated?.json;
  const isInferred = site.fence && site.project?.infers(site.path);
  if (site.fence && holdsCommands(site.fence))
    return isInferred ? all.find(({ commands }) => commands)?.commands : undefined;
  if (isCarrier(site)) return supportByContent(site) ?? (isInferred ? annotated?.json : undefined);
  if (!site.fence && !isJsonFile(site.path)) return undefined;
  return all.find(({ json }) => json && (site.fence || json.hint?.test(site.document.text)) && json.claims(site))?.json;
}

/** The format that knows an annotated message by its content. */
export function messageSupportFor(site: JsonSite): JsonSupport | undefined {
  return site.workspace.formats.all.find((format) => !format.readsAnnotations && format.json?.claims(site))?.json;
}

export function fileSupportsFor(place: FilePlace): Support<FilePlace, FileSite>[] {
  return place.workspace.formats.all.flatMap(({ file }) => (file?.claims(place) ? file : []));
}
