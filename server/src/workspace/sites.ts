import { collect } from '../base/lists';
import { isJsonFile } from '../base/paths';
import { readHttpHead } from '../json/http';
import { parseJson, type ParsedJson } from '../json/parse';
import { parseFile } from '../json/parse-file';
import { joinParsed, readBlock } from '../json/read-block';
import { allFencesOf } from '../markdown/all-fences';
import { isLoose } from '../markdown/annotation-comment';
import { isJson } from '../markdown/fence-line';
import type { Fence } from '../markdown/page';
import { readPage } from '../markdown/read-page';
import type { Document } from '../text/document';
import type { FilePlace, FileSite, JsonSite, JsonSupport, Pause, Support } from './format';
import type { Workspace } from './workspace';

/** Where JSON stands in a file, and which format takes it. */

export function fileSite(workspace: Workspace, document: Document, pause?: Pause): FileSite {
  return { workspace, document, pause, path: document.path, project: workspace.projects.of(document.path) };
}

/** A fence, read as its annotation says. All who are handed one `file` share the parse. */
export function fenceSite(file: FileSite, fence: Fence): JsonSite {
  const known = file.fenceSites?.get(fence);
  if (known?.document === file.document) return known;
  const comment = fence.annotations.at(-1);
  const isLooseBlock = comment ? isLoose(comment) : file.project?.infers(file.path);
  const site = isLooseBlock ? looseSite(file, fence) : strictSite(file, fence);
  (file.fenceSites ??= new Map()).set(fence, site);
  return site;
}

/** Any fence of a page, read as `specimen:example` would read it. */
export function looseSite({ workspace, project, path, document, pause }: FileSite, fence: Fence): JsonSite {
  const place = { workspace, project, path, document, pause, fence };
  const read = (): { values: JsonSite[]; parsed: ParsedJson } => {
    const values: JsonSite[] = [];
    const found = readBlock(fence, document, project?.variables ?? workspace.formats.variables);
    for (const { start, end, http, parsed } of found)
      values.push({
        ...place,
        span: found.length > 1 ? { start, end } : fence,
        http,
        parsed,
        root: parsed.root,
        values,
      });
    return { values, parsed: joinParsed(found) };
  };
  let content: ReturnType<typeof read> | undefined;
  return {
    ...place,
    span: fence,
    get values() {
      return (content ??= read()).values;
    },
    get parsed() {
      return (content ??= read()).parsed;
    },
    get http() {
      return this.values[0]?.http;
    },
    get root() {
      return this.parsed.root;
    },
  };
}

/** A JSON fence, read as `ucp:example` would read it. */
export function strictSite(file: FileSite, fence: Fence): JsonSite {
  const { workspace, project, path, document, pause } = file;
  const http = readHttpHead(fence.body, fence.bodyStart, document);
  const skipped = http?.length ?? 0;
  const variables = project?.variables ?? workspace.formats.variables;
  let parsed: ParsedJson | undefined;
  return {
    workspace,
    project,
    path,
    document,
    pause,
    span: fence,
    fence,
    http,
    get values() {
      return [this];
    },
    get parsed() {
      return (parsed ??= parseJson(fence.body.slice(skipped), fence.bodyStart + skipped, { variables }));
    },
    get root() {
      return this.parsed.root;
    },
  };
}

/** The fences of a page, or a JSON file as a whole. Nothing is parsed until it is asked for. */
export function jsonSites(file: FileSite): JsonSite[] {
  const { document, project, path } = file;
  if (file.workspace.isPage(path)) {
    const page = readPage(document);
    return (project?.infers(path) ? allFencesOf(page) : page.fences).map((fence) => fenceSite(file, fence));
  }
  const isOwnInput =
    project && (project.holdsSchema(path) || project.holdsScaffold(path) || path === project.configFile?.path);
  if (!isJsonFile(path) || isOwnInput) return [];
  return [
    {
      ...file,
      span: { start: 0, end: document.text.trimEnd().length },
      get values() {
        return [this];
      },
      get parsed() {
        return parseFile(document);
      },
      get root() {
        return this.parsed.root;
      },
    },
  ];
}

/** A file that is named is read as JSON, whatever its extension or folder. */
export function wholeFile(file: FileSite): JsonSite {
  const parsed = parseFile(file.document);
  return {
    ...file,
    span: { start: 0, end: file.document.text.length },
    parsed,
    root: parsed.root,
    get values() {
      return [this];
    },
  };
}

export function jsonSupportFor(site: JsonSite): JsonSupport | undefined {
  const { all, annotated } = site.workspace.formats;
  if (site.fence && (site.fence.annotations.length > 0 || !isJson(site.fence.language))) return annotated?.json;
  return all.find(({ json }) => json && (site.fence || json.hint?.test(site.document.text)) && json.claims(site))?.json;
}

/** The format that knows an annotated message by its content. */
export function messageSupportFor(site: JsonSite): JsonSupport | undefined {
  return site.workspace.formats.all.find((format) => !format.readsAnnotations && format.json?.claims(site))?.json;
}

export function fileSupportsFor(place: FilePlace): Support<FilePlace, FileSite>[] {
  return collect(place.workspace.formats.all, ({ file }) => (file?.claims(place) ? file : undefined));
}
